import { joinBiflows, tableType, TUPLE_TABLE } from '@coral/table';
import { cellsOf, CsvWriter, JsonWriter, tableOf } from '../index.ts';
import { csvLine, jsonLine, textLine } from './records.ts';
import { intervalOf, written } from '../tables.fixture.ts';

const csv = async (intervals, options) =>
  String(await written(intervals, (out) => new CsvWriter(out, options)))
    .trimEnd()
    .split('\n');
const json = async (intervals) =>
  String(await written(intervals, (out) => new JsonWriter(out)))
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
const apps = (...names) =>
  tableOf(
    tableType('App_Table'),
    names.map((name) => [name, 1, 2, 3]),
  );
const tuples = tableOf(TUPLE_TABLE, [
  [
    '10.0.0.1',
    '10.0.0.2',
    6,
    1,
    80,
    99,
    7,
    Number.MAX_SAFE_INTEGER,
    'overflow',
    '1573830016.444223380',
    '1573830017.000000001',
  ],
  [...Array(6).fill('other'), 4, 5, 0],
]);

test('JSON has exact numbers and times, and null for what is unknown', async () => {
  const place = { table: 'Tuple Table (expired)', interval: '60.000000', id: '0[0]' };
  const key = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport: 80, dport: 99 };
  const others = Object.fromEntries(Object.keys(key).map((name) => [name, 'other']));
  expect(await json([intervalOf([tuples])])).toEqual([
    {
      ...place,
      ...key,
      pkts: 7,
      bytes: 2 ** 53 - 1,
      flows: null,
      first: '1573830016.444223380',
      latest: '1573830017.000000001',
    },
    { ...place, ...others, pkts: 4, bytes: 5, flows: 0, first: null, latest: null },
  ]);
});

test('CSV has one line of headings for tables of several types', async () => {
  expect(await csv([intervalOf([]), intervalOf([apps('DNS'), tuples]), intervalOf([apps('SSH')])])).toEqual([
    'table,interval,id,src,dst,pro,ok,sport,dport,app,pkts,bytes,flows,first,latest',
    'App Table (expired),60.000000,0[0],,,,,,,DNS,1,2,3,,',
    'Tuple Table (expired),60.000000,0[0],10.0.0.1,10.0.0.2,6,1,80,99,,7,9007199254740991,,1573830016.444223380,1573830017.000000001',
    'Tuple Table (expired),60.000000,0[0],other,other,other,other,other,other,,4,5,0,,',
    'App Table (expired),60.000000,0[0],,,,,,,SSH,1,2,3,,',
  ]);
});

test('CSV with no rows has its headings, and new columns bring new ones and a warning', async () => {
  expect(await csv([], { sample: [apps()] })).toEqual(['table,interval,id,app,pkts,bytes,flows']);
  const warnings = [];
  const lines = await csv([intervalOf([apps('DNS')]), intervalOf([tuples])], {
    log: { warn: (it) => warnings.push(it) },
  });
  expect([lines[2], warnings.length]).toEqual([expect.stringMatching(/^table,interval,id,src,/), 1]);
});

test.each([
  ['=1+1', "'=1+1"],
  ['+SUM(A1)', "'+SUM(A1)"],
  ['-2+3', "'-2+3"],
  [' @x', "' @x"],
  ['\t=x', "'\\x09=x"],
  ['x;=1', `"x;'=1"`],
  ['=A("b",1)', `"'=A(""b"",1)"`],
  ['a\nb\x1b[2J', 'a\\x0ab\\x1b[2J'],
  ['Überweisung', 'Überweisung'],
])('the text %j stays text', async (text, cell) => {
  expect((await csv([intervalOf([apps(text)])]))[1]).toBe(`App Table (expired),60.000000,0[0],${cell},1,2,3`);
  expect(csvLine([{ name: 'a', type: 'text' }], [text])).toBe(cell);
  expect((await json([intervalOf([apps(text)])]))[0].app).toBe(text);
});

test('a label cannot pass for a comment or a second cell of t2 text', () => {
  expect([...cellsOf(apps('# end trace interval', 'a\tb'))].map(([name]) => name)).toEqual([
    '\\x23 end trace interval',
    'a\\x09b',
  ]);
});

test('plain values keep their decimals, and a missing one is marked', () => {
  const columns = [
    { name: 'time', type: 'time', decimals: 6 },
    { name: 'rate', type: 'number', decimals: 2 },
    { name: 'sum', type: 'integer' },
    { name: 'note', type: 'text' },
  ];
  const values = [1573830016444223380n, -1.5, 2n ** 64n, undefined];
  expect(textLine(columns, values)).toBe('1573830016.444223\t-1.50\t18446744073709551616\t-');
  expect(csvLine(columns, values)).toBe('1573830016.444223,-1.50,18446744073709551616,');
  expect(jsonLine(columns, values)).toBe(
    '{"time":"1573830016.444223","rate":-1.50,"sum":18446744073709551616,"note":null}',
  );
});

test('a conversation is one row, from the side that began it', () => {
  const rows = [
    '10.0.0.2 10.0.0.1 6 1 80 999 3 3000 1 2 9',
    '10.0.0.1 10.0.0.2 6 1 999 80 2 100 1 1 3',
    '10.0.0.1 10.0.0.2 6 1 999 80 1 40 1 5 5',
    '10.0.0.1 10.0.0.2 1 1 8 0 1 84 1 1 1',
    '10.0.0.2 10.0.0.1 1 1 0 0 1 85 1 1 1',
    '10.0.0.3 10.0.0.3 17 1 7 7 1 28 1 4 4',
    '10.0.0.2 10.0.0.1 17 1 80 999 1 29 1 4 4',
  ];
  const [table] = joinBiflows(
    intervalOf([
      tableOf(
        TUPLE_TABLE,
        rows.map((row) => row.split(' ')),
      ),
    ]),
  ).sections[0].tables;
  expect([...cellsOf(table)].map((row) => row.join(' ').replaceAll('.000000000', ''))).toEqual([
    '10.0.0.1 10.0.0.2 6 1 999 80 3 140 2 1 9 3 3000 1',
    '10.0.0.1 10.0.0.2 1 1 8 0 1 84 1 1 1 1 85 1',
    '10.0.0.3 10.0.0.3 17 1 7 7 1 28 1 4 4 0 0 0',
    '10.0.0.2 10.0.0.1 17 1 80 999 1 29 1 4 4 0 0 0',
  ]);
});
