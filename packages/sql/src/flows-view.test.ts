import { readdirSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import { join } from 'node:path';
import { tableFromRecords, tableType } from '@coral/table';
import { collect, scratchDir, scratchFile } from '@coral/testing';
import { FlowsView, isParquetFile } from './flows-view.ts';
import { ParquetWriter } from './parquet-writer.ts';

const FIRST = 1_767_657_600_000_000_007n;
const flow = { pro: 6, ok: 1, sport: 1024, dport: 80, pkts: 3, first: FIRST, latest: FIRST + 10n };
const tuples = (family, src, bytes) =>
  tableFromRecords(tableType('Tuple_Table', family), [{ ...flow, src, dst: src, bytes }]);
const intervalOf = (...tables) => ({
  ...{ begin: FIRST - 7n, duration: 60n * 10n ** 9n, pseudo: false, droppedPdus: 0, droppedPackets: 0 },
  sections: [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }],
});
const interval = intervalOf(tuples(4, '10.0.0.1', 2 ** 53 - 1), tuples(6, '2001:db8::1', 2));

let view, temporary;
beforeEach(async () => {
  temporary = scratchDir();
  jest.spyOn(os, 'tmpdir').mockReturnValue(temporary);
  view = await FlowsView.open();
});
afterEach(() => {
  jest.restoreAllMocks();
  view.close();
  expect(readdirSync(temporary).filter((name) => !name.startsWith('coral-test-'))).toEqual([]);
});

const rowsOf = async (sql) => (await collect((await view.query(sql)).batches)).flat();

async function fileOf(write, name = 'out.parquet') {
  const pieces = [];
  await write({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  return scratchFile(name, Buffer.concat(pieces));
}

async function writeAll(writer, ...intervals) {
  await writer.header();
  for (const each of intervals) await writer.write(each);
  await writer.end();
}

test('both families are rows of one view, with sums and nanoseconds exact', async () => {
  view.add(interval);
  expect(await rowsOf('SELECT src, first, latest - first FROM flows')).toEqual([
    ['10.0.0.1', '1767657600.000000007', '0.000000010'],
    ['2001:db8::1', '1767657600.000000007', '0.000000010'],
  ]);
  expect(await rowsOf('SELECT sum(bytes) FROM flows')).toEqual([[2n ** 53n + 1n]]);
});

test("the tuple table's columns are there with no rows, and null in the rows of another table", async () => {
  expect(await rowsOf('SELECT count(src), sum(dport) FROM flows')).toEqual([[0n, undefined]]);
  view.add(intervalOf(tableFromRecords(tableType('Proto_Table', 4), [{ pro: 17, pkts: 5, bytes: 500 }])));
  expect(await rowsOf('SELECT src, pro, pkts FROM flows')).toEqual([[undefined, 17n, 5n]]);
});

test('a Parquet file gives the rows of its intervals, whatever its name, and mixes with them', async () => {
  const path = await fileOf((output) => writeAll(new ParquetWriter(output), interval), "it's [a]*.parquet");
  view.add(interval);
  const staged = await rowsOf('FROM flows');
  view.addParquet(path);
  expect(await rowsOf('FROM flows')).toEqual([...staged, ...staged]);
});

test('a writer starts afresh for each file, and a file with no table still has columns', async () => {
  let pieces = [];
  const writer = new ParquetWriter({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  await writeAll(writer, interval);
  pieces = [];
  await writeAll(writer, intervalOf());
  const path = scratchFile('second.parquet', Buffer.concat(pieces));
  expect(await rowsOf(`SELECT count(src), count(bytes) FROM '${path}'`)).toEqual([[0n, 0n]]);
});

test.each([';\n', ' -- a comment'])('a query that ends in %j is written as Parquet', async (end) => {
  view.add(interval);
  const path = await fileOf((output) => view.writeParquet(`SELECT sum(pkts)::INT AS n FROM flows${end}`, output));
  expect(await rowsOf(`SELECT n FROM '${path}'`)).toEqual([[6]]);
});

test('a long result comes whole, and columns of one name are told apart', async () => {
  const { columns, batches } = await view.query('SELECT range::INT AS n, true AS n FROM range(5000)');
  expect(new Set(columns.map(({ name }) => name)).size).toBe(2);
  expect((await collect(batches)).flat()).toEqual(Array.from({ length: 5000 }, (_, n) => [n, true]));
});

test("mistakes are a user's errors, in DuckDB's words", async () => {
  const failure = (code, text) => ({ name: 'CoralError', code, message: expect.stringMatching(text) });
  await view.check('SELECT not_known_yet FROM flows');
  await expect(view.check('SELEC 1')).rejects.toMatchObject(failure('CORAL_MALFORMED', /^Parser Error: syntax/));
  await expect(view.query('SELECT nothing_such FROM flows')).rejects.toMatchObject(
    failure('CORAL_MALFORMED', 'nothing_such'),
  );
  view.addParquet(join(temporary, 'gone.parquet'));
  await expect(view.query('FROM flows')).rejects.toMatchObject(failure('CORAL_IO', 'gone.parquet'));
});

test('a Parquet file is told by its content', () => {
  const folder = scratchDir();
  for (const [name, text] of Object.entries({ plain: 'PAR1…', 'a.parquet': '# t2', short: 'PAR' })) {
    writeFileSync(join(folder, name), text);
  }
  const names = ['plain', 'a.parquet', 'short', 'absent', '.'];
  expect(names.filter((name) => isParquetFile(join(folder, name)))).toEqual(['plain']);
});
