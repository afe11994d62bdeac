// npm run generate [-- --check]: the files that are made from the code and checked in.
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { loadDeclarations } from '../../../apps/cli/declarations.mjs';
import { apiPages } from './api-pages.ts';
import { brokenLines, newlyRequiredOptions } from './api-proof.ts';
import { commandRecord, libraryRecords } from './api-record.ts';
import { browserScriptModule } from './browser-script.ts';
import { commandReference } from './command-reference.ts';
import { loadEntries } from './entries.ts';
import { withConnectionFields, withFieldTable } from './field-table.ts';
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

async function formatted(path: string, text: string): Promise<[string, string]> {
  const filepath = join(root, path);
  return [path, await format(text, { ...(await resolveConfig(filepath)), filepath })];
}

const entries = loadEntries();
const today = new Map([...libraryRecords(entries), ['commands', commandRecord(commands)]]);
const recorded = (name: string): string[] => current(`api/${name}.txt`).split('\n').filter(Boolean);

// A line stays in the record for good. One that today's code would word differently has to be proved.
const changed = readdirSync(join(root, 'api')).flatMap((file) => {
  const library = file.replace(/\.txt$/, '');
  const lines = new Set(today.get(library));
  return recorded(library).flatMap((line) => (lines.has(line) ? [] : { library, line }));
});
const broken = [
  ...brokenLines(entries, changed, today),
  ...[...today].flatMap(([name, lines]) =>
    newlyRequiredOptions(recorded(name), lines).map((line) => `api/${name}.txt: ${line}\n  it is new, and required`),
  ),
];

function record(name: string, lines: readonly string[]): [string, string] {
  return [`api/${name}.txt`, `${[...new Set([...recorded(name), ...lines])].sort().join('\n')}\n`];
}

const { pages, undocumented } = apiPages(entries);
const files = new Map([
  ...[...today].map(([name, lines]) => record(name, lines)),
  ...(await Promise.all([...pages].map(([name, text]) => formatted(`docs/api/${name}.md`, text)))),
  await formatted('docs/fields.md', withFieldTable(read('docs/fields.md'))),
  await formatted('docs/connections.md', withConnectionFields(read('docs/connections.md'))),
  ['docs/commands.md', commandReference(commands)],
  ...turboConfigs(declarations),
  ['packages/report/src/assets/script.generated.ts', browserScriptModule()],
  withExecutables('apps/cli/package.json', 'dist/bin'),
  withExecutables('package.json', 'installed/dist/bin'),
]);
const stale = [...files].filter(([path, text]) => current(path) !== text);

if (broken.length > 0) {
  console.error(`These lines of the record no longer hold:\n${broken.join('\n')}`);
  console.error('Mend the code. Only a line that was never released may be taken out of api/, by hand.');
  process.exitCode = 1;
} else if (undocumented.length > 0) {
  console.error(`These exports need a doc comment, or a move to internal.ts:\n${undocumented.join('\n')}`);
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
