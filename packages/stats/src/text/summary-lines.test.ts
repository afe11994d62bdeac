import { labelledLines, statistics } from './summary-lines.ts';

test('each statistic takes its own family, and flows can be left out', () => {
  const summary = { ipv4: { sources: 4 }, ipv6: { sources: 6 } };
  const sources = statistics({ flows: true }).filter(({ name }) => name.endsWith('_sources'));
  expect(sources.map(({ label, of }) => [label, of(summary)])).toEqual([
    ['Unique IPv4 source addresses', 4],
    ['Unique IPv6 source addresses', 6],
  ]);
  const flowsIn = (flows) => statistics({ flows }).filter(({ name }) => name.endsWith('flows')).length;
  expect([flowsIn(true), flowsIn(false)]).toEqual([2, 0]);
});

test('values are plain for scripts, and for people have grouped digits and dates', () => {
  const lines = [
    ['First', 1_000_000_000_000n],
    ['Bytes', 3200],
    ['Last', undefined],
  ];
  expect(labelledLines(lines)).toBe('First: 1000.000000000\nBytes: 3200\nLast: unknown');
  expect(labelledLines(lines, true).split('\n')).toEqual([
    'First: 1000.000000000 (1970-01-01 00:16:40 UTC)',
    'Bytes:                3,200',
    'Last:               unknown',
  ]);
});
