import { parseAddress } from '@coral/base';
import { Dice } from '@coral/testing';
import { csvLine, jsonLine, textLine } from './records.ts';
import { renderBatch } from './render-batch.ts';

const { CORAL_NATIVE = '1' } = process.env;
afterEach(() => void (process.env.CORAL_NATIVE = CORAL_NATIVE));

const rendered = (...args) => Buffer.concat(Array.from(renderBatch(...args), (piece) => Buffer.from(piece))).toString();
const COLUMNS = [
  { name: 'at', type: 'text' },
  { name: 'count', type: 'integer' },
  { name: 'mean', type: 'number', decimals: 9 },
  { name: 'a "name"', type: 'text' },
  { name: 'first', type: 'time' },
  { name: 'id', type: 'text' },
];
const LABELS = ['a', '=1+1', 'x,"y"', '\x1b[2J\t', 'é'.repeat(300)];

describe.each([CORAL_NATIVE, '0'])('with CORAL_NATIVE=%s', (native) => {
  beforeEach(() => void (process.env.CORAL_NATIVE = native));

  test.each([
    ['text', textLine],
    ['csv', csvLine],
    ['json', jsonLine],
  ])('%s is what the plain values give', (format, line) => {
    const dice = new Dice(1);
    const rows = Array.from({ length: 5000 }, () => [
      dice.pick('192.0.2.1', '2001:db8::1'),
      dice.pick(undefined, 0, dice.below(1e9), 2 ** 53 - 1),
      dice.pick(undefined, 0.9999999999, dice.below(1e9) / 1e9, dice.below(1e6) + 0.25),
      dice.pick(undefined, ...LABELS),
      BigInt(dice.below(2 ** 31)) * 2_000_000_001n,
      dice.pick('1:a', '1:b'),
    ]);
    const column = (n, change = (value) => value ?? NaN) => Float64Array.from(rows, (row) => change(row[n]));
    const address = (text) =>
      Buffer.concat([Buffer.concat([parseAddress(text)], 16), Buffer.of(text.includes(':') ? 6 : 4)]);
    const values = [
      { kind: 'ip', bytes: Buffer.concat(rows.map(([text]) => address(text))), stride: 17 },
      column(1),
      column(2),
      { labels: LABELS, places: column(3, (label) => (label ? LABELS.indexOf(label) : NaN)) },
      { seconds: column(4, (time) => Number(time / 10n ** 9n)), nanos: column(4, (time) => Number(time % 10n ** 9n)) },
      { kind: 'ascii', bytes: Buffer.from(rows.map((row) => row[5]).join()), stride: 4, width: 3 },
    ];
    expect(rendered(COLUMNS, { count: rows.length, values }, format).split('\n')).toEqual([
      ...rows.map((row) => line(COLUMNS, row)),
      '',
    ]);
  });

  test('a list is one cell, and a negative count is refused', () => {
    const batch = { count: 1, values: [{ offsets: Uint32Array.of(0, 2), items: Float64Array.of(40, -52) }] };
    const columns = [{ name: 'sizes', type: 'integer', list: true }];
    expect(['text', 'csv', 'json'].map((format) => rendered(columns, batch, format))).toEqual([
      '40,-52\n',
      '"40,-52"\n',
      '{"sizes":[40,-52]}\n',
    ]);
    expect(() => rendered([COLUMNS[1]], { count: 1, values: [Float64Array.of(-1)] }, 'text')).toThrow('out of range');
  });
});
