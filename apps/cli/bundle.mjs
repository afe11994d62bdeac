// Builds each command into dist/lib/, and an executable that starts it into dist/bin/.
// Given names, such as crl_flow or coral-query, it rebuilds only those.
import { build } from 'esbuild';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { copyData } from './data.mjs';
import { cacheStamp, executable } from './launcher.mjs';
import { trainCodeCaches } from './train-caches.mjs';
import { writeManuals } from './manuals.mjs';
import { bundling, cli, loadDeclarations, manifest } from './declarations.mjs';

const dist = join(cli, 'dist');
const quote = JSON.stringify;
const version = quote(manifest.version);

/** @param {string} name @param {string} contents */
async function buildLibrary(name, contents) {
  const options = { stdin: { contents, resolveDir: cli }, minifyWhitespace: true, lineLimit: 200, write: false };
  const { outputFiles = [] } = await build({ ...bundling, ...options });
  // Escaped to ASCII, which is the quickest to load.
  const ascii = outputFiles[0].text.replace(/[^\0-~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return { name, source: `(function (require, __filename, launch) {${ascii}\n})` };
}

/**
 * Compiled code for every function, which spares a command most of its start-up.
 * @param {string} source
 * @param {string} filename
 */
function codeCache(source, filename) {
  setFlagsFromString('--no-lazy');
  const script = new Script(source, { filename });
  setFlagsFromString('--lazy');
  return Buffer.concat([script.createCachedData(), Buffer.from(cacheStamp)]);
}

const declarations = await loadDeclarations();
const commands = declarations.map(({ file, command: { name, summary } }) => {
  return { file, name, summary, library: name.replace(' ', '-') };
});
const listed = commands.map(
  ({ name, summary, library }) => `{ ...${quote({ name, summary })}, start: () => launch(${quote(library)}) }`,
);
const entries = [
  ['coral', `import { coral } from './src/coral.ts'; coral([${listed}], ${version});`],
  ...commands.map(({ file, library }) => [
    library,
    `import { main } from '@coral/command'; import it from ${quote(file)}; main(it, ${version});`,
  ]),
];
const only = process.argv.slice(2);
const unknown = only.find((name) => !entries.some(([known]) => known === name));
if (unknown) {
  console.error(`${unknown}: expected a command's name, such as crl_flow or coral-query`);
  process.exit(2);
}
const wanted = entries.filter(([name]) => only.length === 0 || name === 'coral' || only.includes(name));
const libraries = await Promise.all(wanted.map(([name, contents]) => buildLibrary(name, contents)));

for (const folder of ['bin', 'lib']) {
  if (only.length === 0) rmSync(join(dist, folder), { recursive: true, force: true });
  mkdirSync(join(dist, folder), { recursive: true });
}
writeFileSync(join(dist, 'package.json'), '{ "type": "commonjs" }\n');
for (const { name, source } of libraries) {
  writeFileSync(join(dist, 'lib', `${name}.js`), source);
  writeFileSync(join(dist, 'lib', `${name}.js.cache`), codeCache(source, `${name}.js`));
  // What is typed as `coral NAME` has no executable of its own.
  if (name.startsWith('coral-')) continue;
  writeFileSync(join(dist, 'bin', name), executable(name), { mode: 0o755 });
}
trainCodeCaches(dist, libraries);
await copyData();
if (only.length === 0) await writeManuals(declarations.map(({ command }) => command));
