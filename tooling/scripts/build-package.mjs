// Builds the package in the current folder: tsc writes its types, and esbuild its code.
// Further arguments are entry points beside src/index.ts and src/internal.ts.
import { build } from 'esbuild';
import { existsSync, rmSync } from 'node:fs';
import { exitUnlessZero, run } from './workspace.mjs';

rmSync('dist', { recursive: true, force: true });
exitUnlessZero(run(['tsc', '-p', 'tsconfig.build.json', '--emitDeclarationOnly'], { cwd: '.' }));
// One file, since Node takes a millisecond to load each. What `import()` loads stays apart.
await build({
  entryPoints: ['src/index.ts', ...['src/internal.ts'].filter(existsSync), ...process.argv.slice(2)],
  outdir: 'dist',
  tsconfig: 'tsconfig.build.json',
  bundle: true,
  splitting: true,
  packages: 'external',
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
