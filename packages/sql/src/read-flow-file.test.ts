import { CsvWriter, JsonWriter } from '@coral/t2';
import { fieldNamed, recordsOf, tableFromRecords, tableType } from '@coral/table';
import { collect, scratchFile } from '@coral/testing';
import { FlowsView } from './flows-view.ts';
import { ParquetWriter } from './parquet-writer.ts';
import { readFlowFile } from './read-flow-file.ts';

const FIRST = 1_767_657_600_999_999_999n;
const common = { pro: 6, ok: 1, sport: 65535, dport: 80, pkts: 3, flows: 1, first: FIRST, latest: FIRST + 10n };
const nulls = { tcp_flags: null, exporter: null, rate: null, src_as: null, server_name: null, domain: null };
const RECORDS = [
  {
    ...common,
    ...nulls,
    src: '255.0.0.1',
    dst: '10.0.0.2',
    bytes: 2 ** 53 - 1,
    tcp_flags: 0,
    server_name: '=a;+b,"c"',
  },
  { ...common, ...nulls, src: '10.0.0.2', dst: '10.0.0.3', bytes: 1, exporter: '2001:db8::9', rate: 2.5, src_as: '7' },
  { ...common, ...nulls, src: 'ff02::1', dst: '::ffff:1.2.3.4', bytes: 2, server_name: 'b.example' },
];
const TUPLES = [4, 6].map((family) =>
  tableFromRecords(tableType('Tuple_Table', family), family === 4 ? RECORDS.slice(0, 2) : RECORDS.slice(2)),
);
const BY_PROTOCOL = tableFromRecords(tableType('Proto_Table', 4), [{ pro: 6, pkts: 9, bytes: 9 }]);
const WRITERS = { parquet: ParquetWriter, csv: CsvWriter, json: JsonWriter };

async function fileOf(format, tables) {
  const pieces = [];
  const writer = new WRITERS[format]({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  await writer.header();
  await writer.write({ begin: 0n, duration: 1n, sections: [{ id: { iface: 0, subinterface: '0' }, tables }] });
  await writer.end?.();
  return scratchFile('flows', Buffer.concat(pieces));
}

const read = async (path, format) =>
  (await collect(readFlowFile(path, format))).flatMap(({ sections }) =>
    sections[0].tables.flatMap((table) => [...recordsOf(table)]),
  );

test.each(Object.keys(WRITERS))('%s gives back the flows, and no row of another table', async (format) => {
  expect(await read(await fileOf(format, [BY_PROTOCOL, ...TUPLES]), format)).toEqual(RECORDS);
});

test.each([
  ['1.2.3,1.2.3.4,6,1,1,1,1,1,1,5', 'src: expected an address, and found 1.2.3'],
  ['1.2.3.4,::1,6,1,1,1,1,1,1,5', "dst: expected an address of the source's family"],
  ['1.2.3.4,1.2.3.4,6,1,65536,1,1,1,1,5', 'sport: expected a number, whole and at most 65535, and found 65536'],
  ['1.2.3.4,1.2.3.4,6,1,1,1,1.5,1,1,5', 'pkts: expected a number'],
  ['1.2.3.4,1.2.3.4,6,1,1,1,1,,1,5', 'found nothing'],
  ['1.2.3.4,1.2.3.4,6,1,1,1,1,1,1,soon', 'first: expected seconds since 1970, and found soon'],
])('the row %s is refused', async (row, message) => {
  const path = scratchFile('bad.csv', `src,dst,pro,ok,sport,dport,pkts,bytes,flows,first\n${row}\n`);
  await expect(read(path, 'csv')).rejects.toMatchObject({
    code: 'CORAL_MALFORMED',
    message: expect.stringContaining(message),
  });
});

describe('in a view', () => {
  let view;
  beforeEach(async () => (view = await FlowsView.open()));
  afterEach(() => view.close());
  const rowsOf = async (sql) => (await collect((await view.query(sql)).batches)).flat();
  const COLUMNS = [
    { name: 'src', type: 'text' },
    { name: 'first', type: 'time', timestamp: true },
    { name: 'sizes', type: 'integer', list: true },
  ];

  test("a Parquet file's rows are looked up where their keys allow, and keep their own values", async () => {
    view.addParquet(await fileOf('parquet', [TUPLES[1], BY_PROTOCOL, TUPLES[0]]));
    const asFinder = { isDefault: true, origins: ['0', '4', '6'], find: (_, __, family) => family / 2 - 1 };
    view.lookUpInFiles('flows', ['src_as', 'dst_as'].map(fieldNamed), { asFinder });
    expect(await view.sharedParquetColumns()).toContain('src_as');
    expect(await rowsOf('SELECT src, src_as, dst_as FROM flows')).toEqual([
      ['ff02::1', '6', '6'],
      [undefined, undefined, undefined],
      ['255.0.0.1', '4', '4'],
      ['10.0.0.2', '7', '4'],
    ]);
  });

  test('connections in CSV get their types, and a file with other columns is not taken', async () => {
    const add = (text) => view.addConnectionFile(scratchFile('c', text), 'csv', COLUMNS);
    expect([await add('src,first,sizes\n::1,60.25,"1,-2"\n'), await add('src,flows\n::1,1\n')]).toEqual([true, false]);
    expect(await rowsOf(`SELECT epoch(first), sizes[2] FROM connections WHERE in_net(src, '::/8')`)).toEqual([
      [60.25, -2n],
    ]);
  });

  test.each([
    ['SELECT dport AS app, count(*) AS connections FROM flows GROUP BY app', [], true, false],
    [`SELECT upper(f.APP) AS app, 'domain' FROM flows f WHERE src_as = '1'`, ['src_as', 'app'], true, false],
    ['SELECT src FROM connections', [], false, true],
    ['SELECT domain FROM flows JOIN connections USING (src)', ['domain'], true, true],
    ['CREATE TABLE connections AS FROM flows; SELECT dst_as FROM connections', ['dst_as'], true, false],
  ])('what %s needs', async (sql, names, flows, connections) => {
    expect(await view.needsOf(sql, COLUMNS)).toEqual({ fields: names.map(fieldNamed), flows, connections });
  });
});
