// npm run generate [-- --check | --accept]: the files that are made from the code and checked in.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadDeclarations } from '../../../apps/cli/declarations.mjs';
import { commandRecord, libraryRecords } from './api-record.ts';
import { browserScriptModule } from './browser-script.ts';
import { commandReference } from './command-reference.ts';
import { turboConfigs } from './task-inputs.ts';
import { read, root } from './workspace.ts';

const declarations = await loadDeclarations();
const commands = declarations.map(({ command }) => command);
const current = (path: string): string => (existsSync(join(root, path)) ? read(path) : '');

function withExecutables(path: string, folder: string): [string, string] {
  const names = ['coral', ...commands.map(({ name }) => name).filter((name) => !name.includes(' '))];
  const bin = Object.fromEntries(names.map((name) => [name, `${folder}/${name}`]));
  return [path, `${JSON.stringify({ ...JSON.parse(read(path)), bin }, null, 2)}\n`];
}

const records = [...libraryRecords(), ['commands', commandRecord(commands)] as const];
const files = new Map([
  ...records.map(([name, lines]) => [`api/${name}.txt`, `${[...new Set(lines)].sort().join('\n')}\n`] as const),
  ['docs/commands.md', commandReference(commands)],
  ...turboConfigs(declarations),
  ['packages/report/src/assets/script.generated.ts', browserScriptModule()],
  withExecutables('apps/cli/package.json', 'dist/bin'),
  withExecutables('package.json', 'installed/dist/bin'),
]);

const broken = (existsSync(join(root, 'api')) ? readdirSync(join(root, 'api')) : []).flatMap((name) => {
  const kept = new Set(files.get(`api/${name}`)?.split('\n'));
  return read('api', name)
    .split('\n')
    .filter((line) => line && !kept.has(line))
    .map((line) => `api/${name}: ${line}`);
});
const stale = [...files].filter(([path, text]) => current(path) !== text);

if (broken.length > 0 && !process.argv.includes('--accept')) {
  console.error(`These were released, and are now removed or changed:\n${broken.join('\n')}`);
  console.error('If every old use still works, as with a new optional parameter, run `npm run generate -- --accept`.');
  process.exitCode = 1;
} else if (process.argv.includes('--check')) {
  for (const [path] of stale) console.error(`${path} is out of date; run \`npm run generate\``);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  for (const [path, text] of stale) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
}
