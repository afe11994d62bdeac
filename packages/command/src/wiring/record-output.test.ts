import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoralError } from '@coral/base';
import { openDatabase } from '@coral/sql';
import { scratchDir, scratchFile } from '@coral/testing';
import { invoke } from '../running.fixture.ts';
import { FORMAT_OPTION, OUTPUT_OPTION } from './format-option.ts';
import { withRecords } from './record-output.ts';

const COLUMNS = [
  { name: 'name', type: 'text' },
  { name: 'count', type: 'integer' },
];

async function writeTwo(out) {
  await out.text('# a comment\n');
  await out.headings();
  await out.rows([['a,b', 1]]);
  await out.rows([['c', 2]], ([name, count]) => `${name} has ${count}`);
}

function records(args, work = writeTwo) {
  const options = { ...FORMAT_OPTION, ...OUTPUT_OPTION };
  const run = (context) => withRecords(context, COLUMNS, work);
  return invoke({ options, operands: 'SOURCE…', settings: ['source', 'anonymize'], run }, args);
}

test.each([
  ['text', '# a comment\n#name\tcount\na,b\t1\nc has 2\n'],
  ['CSV', 'name,count\n"a,b",1\nc,2\n'],
  ['json', '{"name":"a,b","count":1}\n{"name":"c","count":2}\n'],
])('--format %s', async (format, stdout) => {
  expect(await records(['--format', format])).toEqual({ status: 0, stdout, stderr: '' });
});

test('--format parquet', async () => {
  const path = join(scratchDir(), 'out');
  await records(['--format', 'parquet', '-o', path]);
  const database = await openDatabase();
  expect(
    await database.rows(`SELECT name, count FROM read_parquet('${path}')`).finally(() => database.close()),
  ).toEqual([
    ['a,b', 1n],
    ['c', 2n],
  ]);
});

test('another format is refused', async () => {
  expect((await records(['--format=xml'])).stderr).toBe('it: --format xml: expected text, csv, json or parquet\n');
});

test.each([
  ['an input that cannot be read leaves an old file alone', 'CORAL_IO', 'old'],
  ['one that is cut short before its first row gives an empty result', 'CORAL_TRUNCATED', 'name,count\n'],
])('%s', async (_, code, content) => {
  const path = scratchFile('out', 'old');
  const { status } = await records(['--format=csv', '-o', path], () => Promise.reject(new CoralError(code, 'no')));
  expect([status, readFileSync(path, 'utf8')]).toEqual([1, content]);
});

test('neither a source nor a key file is written over, under any name', async () => {
  const path = scratchFile('precious', 'old');
  linkSync(path, `${path}2`);
  for (const arg of [path, `-Canon=cryptopan,keyfile=${path}`]) {
    expect(await records(['-o', `${path}2`, arg])).toMatchObject({
      status: 2,
      stderr: `it: ${path}2: is also an input; choose another name for the output\n`,
    });
  }
  expect(readFileSync(path, 'utf8')).toBe('old');
});
