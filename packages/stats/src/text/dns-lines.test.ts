import { dnsTable, dnsTotals } from './dns-lines.ts';

const kinds = new Map([[0, { opcode: 0, type: 28, class: 1, queries: 5 }]]);
const rows = [{ src: '192.0.2.1', dst: undefined, queries: 5, messages: 4, multiple: 1, zero: 0, unknown: 0, kinds }];

function linesOf(style, names?) {
  const { heading, cells, line } = dnsTable(rows, style, names);
  return [heading, ...cells.map((row) => line(row))];
}

test('a pair of hosts has a total, then a row for each kind of query', () => {
  expect(linesOf({}).slice(1)).toEqual([
    '192.0.2.1\t-\t-\t-\t-\t5\t4\tmultiple=1',
    '192.0.2.1\t-\tQUERY\tAAAA\tIN\t5\t-\t-',
  ]);
  expect(linesOf({ numeric: true })[2]).toContain('\t0\t28\t1\t');
});

test('for people the columns are lined up, and hosts may have names', () => {
  expect(linesOf({ human: true, totalsOnly: true }, new Map([['192.0.2.1', 'a.example']]))).toEqual([
    '#src       dst  op  type  class  queries  msgs  notes',
    'a.example  -    -   -     -            5     4  multiple=1',
  ]);
});

test('the totals have rates, which are 0 for an interval of no length', () => {
  expect(dnsTotals(rows, 2_000_000_000n)).toBe('DNS messages: 4 (2.000000/s); DNS queries: 5 (2.500000/s)');
  expect(dnsTotals(rows, 0n)).toBe('DNS messages: 4 (0.000000/s); DNS queries: 5 (0.000000/s)');
});
