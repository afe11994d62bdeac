import { readFileSync } from 'node:fs';
import { describeSettings } from '@coral/config/internal';
import { corpusPath, testWith } from '@coral/testing';
import { libraryRecords } from './api-record.ts';
import { isDeprecated, loadEntries } from './entries.ts';
import { read } from './workspace.ts';

const rows = read('docs/libcoral.md')
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) =>
    line
      .split('|')
      .slice(1, 4)
      .map((cell) => cell.trim()),
  );

test('each row has a counterpart or a reason, and each counterpart exists', () => {
  const entries = loadEntries();
  const exports = new Map([...entries.exports].map(([name, all]) => [name, all.filter((it) => !isDeprecated(it))]));
  const exported = new Set(
    [...libraryRecords({ ...entries, exports })].flatMap(([name, lines]) =>
      lines.map((line) => `${name} ${/^(?:[a-z]+ )?([\w.]+)/.exec(line)[1]}`),
    ),
  );
  const exists = ([, name, owner = 'capture']) =>
    name.startsWith('-C') ? describeSettings([name.slice(2)]).length > 0 : exported.has(`${owner} ${name}`);
  const counterparts = rows.flatMap(([, cell]) => [...cell.matchAll(/`([^`]+)`(?: \((\w+)\))?/g)]);
  expect(counterparts.length).toBeGreaterThan(100);
  expect(counterparts.filter((match) => !exists(match)).map(([text]) => text)).toEqual([]);
  expect(rows.filter(([, counterpart, note]) => !counterpart && !note)).toEqual([]);
});

testWith(['corpus'], "each function in CoralReef's manuals has a row", () => {
  const namesIn = (manual, pattern) => readFileSync(corpusPath('../manuals', manual), 'utf8').match(pattern);
  const functions = [
    ...namesIn('libcoral-c.txt', /(?<=\bcoral_)\w+(?=\()/gi),
    ...namesIn('libcoral-perl.txt', /(?<=^|^coral_)(?!coral_)\w+(?=\()/gm),
  ];
  const listed = rows.map(([names]) => names).join();
  // The manual says coral_write() for the whole family.
  expect([...new Set(functions)].filter((name) => name !== 'write' && !listed.includes(`\`${name}\``))).toEqual([]);
});
