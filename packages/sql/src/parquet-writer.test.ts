// The judge is DuckDB: it parses the same rows as CSV, and writes a Parquet file of its own.
import { exactCsvLine, unitedColumns } from '@coral/t2/internal';
import { tableFromRecords, tableType } from '@coral/table';
import { TABLE_TYPE_NAMES } from '@coral/table/internal';
import { scratchFile } from '@coral/testing';
import { openDatabase, ParquetWriter } from './index.ts';
import { ParquetRecords } from './internal.ts';
import { StagedRows, writeStaged } from './staged-rows.ts';

let database;
beforeAll(async () => (database = await openDatabase()));
afterAll(() => database.close());

/** The columns and rows of the file that `write` makes. */
async function contentOf(write) {
  const pieces = [];
  await write({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  const path = `'${scratchFile('out.parquet', Buffer.concat(pieces))}'`;
  const columns = await database.rows(`SELECT column_name, column_type FROM (DESCRIBE ${path})`);
  return { columns, rows: await database.rows(`SELECT COLUMNS(*)::VARCHAR FROM ${path}`) };
}

const BEGIN = 1_767_657_600_000_001_999n;
const intervalOf = (tables) => ({ begin: BEGIN, sections: [{ id: { iface: 1, subinterface: '2' }, tables }] });

function written(intervals, options?) {
  return contentOf(async (output) => {
    const writer = new ParquetWriter(output, options);
    for (const tables of intervals) await writer.write(intervalOf(tables));
    await writer.end();
  });
}

async function expectAsFromCsv(...intervals) {
  const staged = new StagedRows();
  for (const tables of intervals) staged.addInterval(intervalOf(tables));
  const expected = await contentOf((output) => writeStaged(staged, unitedColumns(intervals[0]), output));
  const { columns, rows } = await written(intervals);
  expect(columns).toEqual(expected.columns);
  expect(rows.map(String).sort()).toEqual(expected.rows.map(String).sort());
}

/** Its keys are arbitrary bytes, but for the labels. */
function tableOf(type, extra = {}, count = 3) {
  const keyStride = 40;
  const hasLabels = type.fields.some(({ kind }) => kind === 'label');
  const keys = new Uint8Array(count * keyStride).map((_, n) => (hasLabels ? Number(n % 12 === 3) : (n * n + 7) % 251));
  const counter = (factor) => new Float64Array(count).map((_, n) => factor * (n + 1));
  const times = new Uint32Array(4 * count).map((_, n) => (n % 2 ? 999_999_999 - n : 2 ** 32 - 1 - n));
  const rows = { count, keyStride, keys, packets: counter(1), bytes: counter(2 ** 33), flows: counter(3), times };
  return { type, state: 'expired', labels: ['', 'a,"é"'], rows, ...extra };
}

const TUPLES = tableType('Tuple_Table');
const unknown = (...names) => ({ name: 'Odd', family: 4, fields: names.map((name) => ({ name, kind: 'label' })) });

test('every type of table, in both families', async () => {
  await expectAsFromCsv(TABLE_TYPE_NAMES.flatMap((name) => [4, 6].map((family) => tableOf(tableType(name, family)))));
});

test("conversations, an estimator's other row, missing counters and an unknown count of flows", async () => {
  const conversations = tableOf(TUPLES, {}, 9000);
  const overflowed = tableOf(TUPLES);
  overflowed.rows.flows[1] = NaN;
  const estimated = tableOf(TUPLES, { counters: ['bytes'], other: { packets: 0, bytes: 77, flows: 0 } });
  const { packets, bytes, flows } = conversations.rows;
  await expectAsFromCsv([
    { ...conversations, reverse: { packets: flows, bytes: packets, flows: bytes } },
    overflowed,
    estimated,
  ]);
});

test('columns that come with a later interval follow those of the first', async () => {
  const flagged = tableFromRecords(tableType('Proto_Table'), [{ pro: 6, tcp_flags: 2, rate: 0.5 }]);
  await expectAsFromCsv([tableOf(tableType('dst_Port_Table'))], [flagged], [tableOf(TUPLES)]);
});

test('where an unknown table has text under the name of a column of integers, the column is text', async () => {
  const protocols = tableOf(tableType('Proto_Table'), { other: { packets: 1, bytes: 1, flows: 1 } });
  await expectAsFromCsv([tableOf(unknown('pro')), protocols]);
});

test('text that comes too late for that, or a name that a table has twice, gets a column of its own', async () => {
  const log = { warn: jest.fn() };
  const { columns, rows } = await written([[tableOf(tableType('Proto_Table'))], [tableOf(unknown('pro', 'ID'))]], {
    log,
  });
  expect(columns.slice(-2).flat()).toEqual(['pro_1', 'VARCHAR', 'ID_1', 'VARCHAR']);
  expect(rows[3].slice(-2)).toEqual(['a,"é"', '']);
  expect(log.warn).toHaveBeenCalledWith('two columns are named pro, so one is written as pro_1');
});

test('records have the values that CSV shows', async () => {
  const columns = [
    { name: 'text', type: 'text' },
    { name: 'count', type: 'integer' },
    { name: 'rate', type: 'number', decimals: 2 },
    { name: 'time', type: 'time', decimals: 6 },
    { name: 'exact', type: 'time' },
  ];
  const rows = [
    ['', 2n ** 63n - 1n, 1 / 3, BEGIN, BEGIN],
    [7, -5, 4n, -BEGIN, '12.5'],
    [true, 'overflow', NaN, undefined, 3],
    [undefined, '42', '-1.5', '-2.25', '-'],
    [8n, 2.75, Infinity, 0n, 0n],
  ];
  const staged = new StagedRows();
  staged.add(
    columns,
    rows.map((row) => Buffer.from(`${exactCsvLine(columns, row)}\n`)),
  );
  const ours = await contentOf(async (output) => {
    const records = new ParquetRecords(output, columns);
    await records.write(rows);
    await records.end();
  });
  expect(ours).toEqual(await contentOf((output) => writeStaged(staged, columns, output)));
});
