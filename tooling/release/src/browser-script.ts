import { buildSync } from 'esbuild';
import { root } from './workspace.ts';

/**
 * A module that holds the report's compiled script as text. It is checked in, so that tsc, the bundlers and jest
 * all read it as they do any other source, with no loader of their own.
 */
export function browserScriptModule(): string {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: ['packages/report/browser/main.ts'],
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    write: false,
  });
  const heading = '// Compiled from ../../browser by `npm run generate`. Change the source there.';
  return `${heading}\nexport const SCRIPT: string = ${JSON.stringify(outputFiles[0].text)};\n`;
}
