import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import fc from 'fast-check';
import { openDatabase, quoteText, type Database } from './index.ts';
import { quoteFile, quoteName } from './quote.ts';

let database: Database;
beforeAll(async () => void (database = await openDatabase()));
afterAll(() => database.close());

const awkward = fc.string({ unit: fc.constantFrom(...'\'"`\\\0\n;-$?%é😀 a') });

test('any text comes back from DuckDB as it was', async () => {
  const texts = fc.sample(awkward, { seed: 5, numRuns: 200 });
  expect(await database.rows(`SELECT ${texts.map((text) => quoteText(text)).join()}`)).toEqual([texts]);
});

test('a name keeps its quotes', async () => {
  const name = 'a" FROM b; --';
  expect((await database.connection.run(`SELECT 1 AS ${quoteName(name)}`)).columnNames()).toEqual([name]);
});

test('a file name is not a pattern', async () => {
  const folder = scratchDir();
  const names = ['a*.txt', 'a?.txt', 'a[b].txt', 'ab.txt', "it's.txt"];
  for (const name of names) writeFileSync(join(folder, name), name);
  for (const name of names)
    expect(await database.rows(`SELECT content FROM read_text(${quoteFile(join(folder, name))})`)).toEqual([[name]]);
});

test('extensions are never fetched, and a mistake is a CoralError', async () => {
  expect(await database.rows("SELECT current_setting('autoinstall_known_extensions')")).toEqual([[false]]);
  await expect(database.rows('SELEC 1')).rejects.toMatchObject({ name: 'CoralError', code: 'CORAL_MALFORMED' });
});
