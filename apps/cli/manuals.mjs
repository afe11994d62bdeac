// Writes the manual pages into dist/man/ and the completion scripts into dist/completions/.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, evaluate, manifest } from './declarations.mjs';

/** @param {string} folder @param {[string, string][]} files */
function writeFolder(folder, files) {
  rmSync(join(cli, 'dist', folder), { recursive: true, force: true });
  mkdirSync(join(cli, 'dist', folder), { recursive: true });
  for (const [name, text] of files) writeFileSync(join(cli, 'dist', folder, name), text);
}

/** @param {import('@coral/command').Command[]} commands */
export async function writeManuals(commands) {
  /** @type {typeof import('@coral/command') & typeof import('./src/coral.ts')} */
  const { completionScripts, coralCommand, manPage } = await evaluate(
    `{ ...require('@coral/command'), ...require('./src/coral.ts') }`,
  );
  const all = [coralCommand(commands), ...commands];
  writeFolder(
    'man',
    all.map((command) => [`${command.name.replace(' ', '-')}.1`, manPage(command, manifest.version)]),
  );
  writeFolder(
    'completions',
    Object.entries(completionScripts(commands)).map(([shell, script]) => [`coral.${shell}`, script]),
  );
}
