// Builds one executable per command into dist/bin/. What is typed as `coral NAME` goes to dist/lib/NAME.
import { build } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundling, cli, loadDeclarations, manifest } from './declarations.mjs';

const dist = join(cli, 'dist');
const quote = JSON.stringify;
const version = quote(manifest.version);

/** @type {Map<string, string>} the source of each executable, by its path in dist/ */
const entries = new Map();
const listed = (await loadDeclarations()).map(({ file, command: { name, summary } }) => {
  const path = name.startsWith('coral ') ? `lib/${name.slice('coral '.length)}` : `bin/${name}`;
  entries.set(path, `import { main } from '@coral/command'; import it from ${quote(file)}; main(it, ${version});`);
  return `{ ...${quote({ name, summary })}, start: () => load(${quote(`../${path}`)}) }`;
});
entries.set(
  'bin/coral',
  `import { createRequire } from 'node:module'; import { coral } from './src/coral.ts';
  const load = createRequire(__filename); coral([${listed}], ${version});`,
);

const built = await Promise.all(
  [...entries].map(async ([path, contents]) => {
    const { outputFiles } = await build({ ...bundling, stdin: { contents, resolveDir: cli }, write: false });
    return { path: join(dist, path), text: `#!/usr/bin/env node\n${outputFiles[0].text}` };
  }),
);
for (const folder of ['bin', 'lib']) rmSync(join(dist, folder), { recursive: true, force: true });
for (const { path, text } of built) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}
writeFileSync(join(dist, 'package.json'), '{ "type": "commonjs" }\n');
