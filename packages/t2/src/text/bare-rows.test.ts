import { inputFrom } from '@coral/io';
import { textVariants } from '@coral/testing';
import { totalsOf } from '@coral/table';
import { isT2 } from '../read-intervals.ts';
import { read } from '../tables.fixture.ts';

const ROWS = [
  '10.0.0.1 10.0.0.2 6 1 1024 80 2 100 1 20.5 30.25',
  '2001:db8::1 2001:db8::2 17 1 53 53 1 70 1 10.5 10.5',
  '10.0.0.3 10.0.0.2 6 1 1025 80 3 200 1 15 16',
].map((row) => row.replaceAll(' ', '\t'));
const text = (lines) => `${lines.join('\n')}\n`;
const bytesOf = ({ sections }) => sections[0].tables.map((table) => [table.type.name, totalsOf(table).bytes]);
const BYTES = [
  ['Tuple Table', 300],
  ['IPv6 Tuple Table', 70],
];

test.each([
  ['tabs', text(ROWS)],
  ['spaces', text(ROWS).replaceAll('\t', ' ')],
  [
    'the comments that a test on a column lets through',
    text([
      '# crl_flow output version: 1.2 (text format)',
      '#src dst',
      ROWS[0],
      '# begin IPv6 Tuple Table (expired) ID: 0[0]',
      ...ROWS.slice(1),
    ]),
  ],
  ...textVariants(text(ROWS)),
])('rows without headers, with %s, are one interval that spans their times', async (_, content) => {
  expect(await isT2(await inputFrom('in', Buffer.from(content)))).toBe(true);
  for (const options of [{}, { step: 7 }, { times: false }]) {
    const { intervals, warnings, error } = await read(content, options);
    expect([intervals.map(bytesOf), warnings, error]).toEqual([[BYTES], [], undefined]);
    expect(intervals[0]).toMatchObject({ begin: 10_500_000_000n, duration: 19_750_000_000n });
    expect(intervals[0].sections[0].tables[0].rows.times === undefined).toBe(options.times === false);
  }
});

test('without times, the interval is at 0', async () => {
  const { intervals } = await read(text(ROWS.map((row) => row.split('\t', 9).join(' '))));
  expect(intervals.map((each) => [each.begin, each.duration, bytesOf(each)])).toEqual([[0n, 0n, BYTES]]);
});

test('a bad row is named and counted, and the rest are read', async () => {
  const { intervals, warnings, error } = await read(text([ROWS[0], '10.0.0.1 5 6 7', ...ROWS.slice(1)]));
  expect([intervals.map(bytesOf), error.message]).toEqual([[BYTES], 'in.t2: skipped 1 bad line']);
  expect(warnings).toEqual([expect.stringContaining('in.t2:2: expected the columns src dst')]);
});

test('a file that has lost its beginning gets a warning, and keeps its other intervals apart', async () => {
  const rest = ['# end trace interval', '# begin trace interval: 60', '# end trace interval'];
  const { intervals, warnings } = await read(text([...ROWS, ...rest]));
  expect(intervals.map(({ begin }) => begin)).toEqual([10_500_000_000n, 60_000_000_000n]);
  expect(warnings).toEqual([expect.stringContaining('in.t2:5: the rows before this have no headers')]);
});

test.each([
  ['10.0.0.1 10.0.0.2 2 100 1 20.5 30.25\n', 'only rows of src dst pro'],
  ['PAR1\x15\x04\n', 'is a Parquet file'],
])('%j is not taken for them', async (content, message) => {
  expect((await read(content)).error.message).toContain(message);
});
