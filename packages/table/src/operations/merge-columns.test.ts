import fc from 'fast-check';
import { flowRecords, intervalWith } from '../columns.fixture.ts';
import { fieldNamed, undeclaredField } from '../find-fields.ts';
import { recordsOf, tableFromRecords } from '../records.ts';
import { withoutTimes } from '../table-rows.ts';
import { tableType, TUPLE_TABLE } from '../table-type.ts';
import { joinBiflows } from './biflow.ts';
import { convertTable } from './convert.ts';
import { withHostNames } from './host-names.ts';
import { mergeTables } from './merge.ts';
import { rankTable } from './rank.ts';

const KEY = ['src', 'dst', 'pro', 'ok', 'sport', 'dport'];
const tuples = (records) => tableFromRecords(TUPLE_TABLE, records);
const keyOf = (record, names = KEY) => names.map((name) => record[name]).join(' ');
const byKey = (records, names?) => new Map([...records].map((record) => [keyOf(record, names), record]));
const FLOW = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport: 1024, dport: 443, pkts: 1, bytes: 40 };

const RULES = {
  sum: (a, b) => a + b,
  min: (a, b) => (b < a ? b : a),
  max: (a, b) => (b > a ? b : a),
  or: (a, b) => a | b,
  first: (a) => a,
};

/** Of a record's names: a server's name counts most, and then an application. No random text is a kind of evidence. */
const worth = ({ server_name, app }) => (server_name ? 2 : 0) + (app ? 1 : 0);

/** The rules as they are documented, on plain objects. */
function model(records, keys, names) {
  const merged = new Map();
  const ofNames = names.filter((name) => fieldNamed(name).group === 'names' && name !== 'rtt');
  const together = ofNames.length > 0 ? [...ofNames, 'app'] : [];
  for (const record of records.toSorted((a, b) => Number(a.first - b.first))) {
    const old = merged.get(keyOf(record, keys)) ?? {};
    const named = 'pkts' in old && worth(old) >= worth(record) ? old : record;
    const values = names.map((name) => {
      if (together.includes(name)) return [name, named[name] ?? null];
      const [a, b] = [old[name] ?? null, record[name] ?? null];
      return [name, a === null || b === null || keys.includes(name) ? (a ?? b) : RULES[fieldNamed(name).merge](a, b)];
    });
    merged.set(keyOf(record, keys), Object.fromEntries(values));
  }
  return merged;
}

test('merging in any order and any grouping gives the same sums, extremes, flags and earliest values', () => {
  const parts = fc.array(flowRecords(), { minLength: 1, maxLength: 4 }).map((all) =>
    // Distinct times, so that one row is the earliest.
    all.map((records, n) =>
      records.map((it, row) => ({ ...it, first: (it.first / 1000n) * 1000n + BigInt(40 * n + row) })),
    ),
  );
  fc.assert(
    fc.property(parts, fc.nat(), (all, turn) => {
      const expected = model(all.flat(), KEY, [...new Set(all.flat().flatMap(Object.keys))]);
      const tables = all.map(tuples);
      const turned = [...tables.slice(turn % tables.length), ...tables.slice(0, turn % tables.length)];
      const reversed = all.map((records) => tuples(records.toReversed())).reverse();
      for (const order of [tables, turned, reversed]) expect(byKey(recordsOf(mergeTables(order)))).toEqual(expected);

      // A merged row has one time for all its values, so `first` fields may depend on the grouping.
      const inSteps = byKey(recordsOf(turned.reduce((sum, table) => mergeTables([sum, table]), tuples([]))));
      for (const [key, record] of expected) {
        const names = Object.keys(record).filter((name) => fieldNamed(name).merge !== 'first');
        expect(inSteps.get(key)).toMatchObject(Object.fromEntries(names.map((name) => [name, record[name]])));
      }
    }),
    { seed: 16, numRuns: 60 },
  );
});

test('without times, the first row that has a value gives it', () => {
  const table = withoutTimes(tuples([null, 8, 16].map((tos) => ({ ...FLOW, tos }))));
  expect([...recordsOf(mergeTables([table]))]).toMatchObject([{ pkts: 3, tos: 8 }]);
});

test('a field whose rule is `sum` adds up', () => {
  const field = { ...undeclaredField('retries'), type: 'integer', merge: 'sum' };
  const table = tuples([FLOW, FLOW, FLOW]);
  const columns = [{ field, values: Float64Array.of(2, NaN, 3) }];
  expect([...recordsOf(mergeTables([{ ...table, rows: { ...table.rows, columns } }]))]).toMatchObject([{ retries: 5 }]);
});

test('a conversion keeps what merges, and of the rest only what its key decides', () => {
  const more = { tos: 8, in_if: 3, src_as: '64500', dst_as: '64501', app: 'HTTPS' };
  const table = tuples([
    { ...FLOW, ...more, tcp_flags: 2, ttl_min: 60 },
    { ...FLOW, ...more, dport: 53, tcp_flags: 16, ttl_min: 50, app: 'DNS' },
  ]);
  expect([...recordsOf(convertTable(table, tableType('src_IP_Table')))]).toEqual([
    { src: '10.0.0.1', pkts: 2, bytes: 80, flows: 2, tcp_flags: 18, ttl_min: 50, src_as: '64500' },
  ]);
  expect([...recordsOf(convertTable(table, TUPLE_TABLE))]).toEqual([...recordsOf(table)]);
  expect([...recordsOf(convertTable(table, tableType('AS_Matrix')))]).toMatchObject([
    { src_as: '64500', dst_as: '64501' },
  ]);
});

test('ranking and host names leave each value with its row', async () => {
  const table = tuples([1, 3, 2].map((n) => ({ ...FLOW, sport: n, bytes: n, in_if: n, exporter: `192.0.2.${n}` })));
  const ranked = rankTable(table, { by: 'bytes', limit: 2 });
  const named = await withHostNames(intervalWith(ranked), async () => new Map([['10.0.0.1', 'a.example']]));
  expect([...recordsOf(named.sections[0].tables[0])]).toMatchObject([
    { src: 'a.example', in_if: 3, exporter: '192.0.2.3' },
    { src: 'a.example', in_if: 2, exporter: '192.0.2.2' },
  ]);
});

test.each([false, true])("a conversation has each direction's own flags (rows paired beforehand: %s)", (isPaired) => {
  const reply = { src: FLOW.dst, dst: FLOW.src, sport: FLOW.dport, dport: FLOW.sport };
  const parts = [
    [{ ...FLOW, first: 1n, latest: 1n, tcp_flags: 2, in_if: 1 }],
    [
      { ...FLOW, ...reply, first: 2n, latest: 2n, tcp_flags: 18, in_if: 2 },
      { ...FLOW, sport: 9, first: 3n, latest: 3n, tcp_flags: 4, in_if: 3 },
    ],
  ].map((records, n) => ({ ...tuples(records), ...(isPaired && { replies: Uint8Array.of(n, 0).subarray(0, n + 1) }) }));
  expect([...recordsOf(joinBiflows(intervalWith(...parts)).sections[0].tables[0])]).toMatchObject([
    { tcp_flags: 2, rev_tcp_flags: 18, in_if: 1, rev_pkts: 1 },
    { tcp_flags: 4, rev_tcp_flags: null, in_if: 3, rev_pkts: 0 },
  ]);
});
