import fc from 'fast-check';
import {
  convertTable,
  countedOnce,
  mergeIds,
  mergeTables,
  rankTable,
  tableType,
  totalsOf,
  TUPLE_TABLE,
} from '@coral/table';
import { convertSection, flattenFlows, parseTableTypes, TABLE_TYPE_NAMES } from '@coral/table/internal';
import { cellsOf, tableOf } from '../../../t2/src/index.ts';
import { keysOf } from '../../../t2/src/text/cells.ts';
import { intervalOf, lookups, tupleRows, tupleTables } from '../../../t2/src/tables.fixture.ts';
import { collect } from '@coral/testing';

const RUNS = { seed: 4, numRuns: 40 };
const lines = (table) => Array.from(cellsOf(table), (row) => row.join(' '));
const convert = (table, name) => convertTable(table, tableType(name, table.type.family), lookups);
const SOURCES = tableType('src_IP_Table');

test('every conversion keeps the totals, and leaves each key once', () => {
  fc.assert(
    fc.property(tupleTables, (table) => {
      for (const name of TABLE_TYPE_NAMES) {
        const converted = convert(table, name);
        expect(totalsOf(converted)).toEqual(totalsOf(table));
        expect(new Set(keysOf(converted).map(String)).size).toBe(converted.rows.count);
      }
    }),
    RUNS,
  );
});

test('two conversions in a row equal the direct one', () => {
  fc.assert(
    fc.property(tupleTables, (table) => {
      const direct = TABLE_TYPE_NAMES.map((name) => convert(table, name));
      for (const middle of direct) {
        for (const end of direct) {
          const twice = convertTable(middle, end.type, lookups);
          if (twice) expect([middle.type.name, ...lines(twice)]).toEqual([middle.type.name, ...lines(end)]);
        }
      }
    }),
    { ...RUNS, numRuns: 25 },
  );
});

test('a projection equals grouping the cells by hand', () => {
  fc.assert(
    fc.property(tupleRows(6), (rows) => {
      const sorted = (own, n) => own.map((row) => row[n]).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
      const expected = [...new Set(rows.map((row) => `${row[2]} ${row[3]} ${row[5]}`))].map((key) => {
        const own = rows.filter((row) => `${row[2]} ${row[3]} ${row[5]}` === key);
        const sums = [6, 7, 8].map((n) => own.reduce((sum, row) => sum + BigInt(row[n]), 0n));
        return [key, ...sums, sorted(own, 9)[0], sorted(own, 10).at(-1)].join(' ');
      });
      expect(lines(convert(tableOf(tableType('Tuple_Table', 6), rows), 'Proto_dst_Port_Table'))).toEqual(expected);
    }),
    RUNS,
  );
});

test.each([
  ['IP_Matrix', /^(?!Tuple|Proto|App|.*Port)/],
  ['src_IP_Table', /^src_(?!Port)/],
  ['Proto_Ports_Table', /Proto|Port|App/],
  ['Proto_src_Port_Table', /src_Port|Proto_Table/],
  ['Port_Matrix', /^(Port|src_Port|dst_Port)/],
  ['Prefix_Matrix', /Prefix|AS/],
  ['AS_Matrix', /AS/],
  ['dst_Country_Table', /dst_Country/],
  ['App_Table', /App/],
])('%s converts to just the types that its key determines', (name, pattern) => {
  const table = tableOf(tableType(name), []);
  expect(TABLE_TYPE_NAMES.filter((each) => convert(table, each))).toEqual(
    TABLE_TYPE_NAMES.filter((each) => pattern.test(each)),
  );
});

test('a name gives both families, unless it names one', () => {
  expect(parseTableTypes('Proto_Table').map(({ name }) => name)).toEqual(['Proto Table', 'IPv6 Proto Table']);
  expect(parseTableTypes('IPv6_src_IP_Table').map(({ name }) => name)).toEqual(['IPv6 src IP Table']);
  expect(() => parseTableTypes('Nothing')).toThrow('expected a table type');
});

test("a prefix has its own origin, though its first address is another's", () => {
  const table = tableOf(
    SOURCES,
    ['10.200.0.1', '10.1.0.1', '10.0.0.0', '9.9.9.9'].map((src) => [src, 1, 1, 1]),
  );
  const prefixes = convert(table, 'src_Prefix_Table');
  expect(keysOf(prefixes).flat()).toEqual(['10.0.0.0/8', '10.0.0.0/9', '10.0.0.0/32', '0.0.0.0/0']);
  expect(keysOf(convert(prefixes, 'src_AS_Table')).flat()).toEqual(['100', '{32,54}', '20_30', '0']);
});

test('overlapping types are not counted twice, tables of one type add up, and expired and active rows never mix', () => {
  const tables = [
    tableOf(tableType('Proto_src_Port_Table'), [[6, 1, 80, 5, 500, 1]]),
    tableOf(tableType('Proto_dst_Port_Table'), [[6, 1, 999, 5, 500, 1]]),
    tableOf(tableType('Proto_src_Port_Table'), [[6, 1, 81, 1, 40, 1]]),
    tableOf(tableType('Proto_Ports_Table'), [[6, 1, 1, 2, 7, 700, 1]], { state: 'active' }),
  ];
  const converted = convertSection(intervalOf(tables).sections[0], parseTableTypes('Proto_Table')).tables;
  expect(converted.map((table) => [table.state, ...lines(table)])).toEqual([
    ['expired', '6 6 540 2'],
    ['active', '6 7 700 1'],
  ]);
});

test("an estimator's other row, unknown flows and missing counters survive", () => {
  const rows = [
    [6, 2, 80, 1, 'overflow'],
    [6, 1, 81, 2, 3],
    [17, 1, 53, 4, 5],
    ['other', 'other', 'other', 8, 0],
  ];
  const table = convert(
    tableOf(tableType('Proto_src_Port_Table'), rows, { counters: ['packets', 'flows'] }),
    'Proto_Table',
  );
  expect(lines(table)).toEqual(['6 3 overflow', '17 4 5', 'other 8 0']);
  expect(lines(mergeTables([table, table]))).toEqual(['6 6 overflow', '17 8 10', 'other 16 0']);
  expect(lines(rankTable(table, { by: 'flows', limit: 1 }))).toEqual(['6 3 overflow', 'other 8 0']);
  expect(lines(flattenFlows(table))).toEqual(['6 3 1', '17 4 1', 'other 8 0']);
});

test('merging equals converting all the rows at once, whatever order the labels have', () => {
  fc.assert(
    fc.property(tupleRows(4), tupleRows(4), fc.constantFrom(...TABLE_TYPE_NAMES), (a, b, name) => {
      const parts = [a, b].map((rows) => tableOf(tableType(name), cellsOf(convert(tableOf(TUPLE_TABLE, rows), name))));
      expect(lines(mergeTables(parts))).toEqual(lines(convert(tableOf(TUPLE_TABLE, [...a, ...b]), name)));
    }),
    { ...RUNS, numRuns: 100 },
  );
});

test('merged IDs keep the totals, and an idle ID has no first time', () => {
  const section = (iface, subinterface, packets, first) => ({
    id: { iface, subinterface },
    unknownEncaps: 1,
    ipv4: { packets, bytes: 40 * packets, flows: 1, first, latest: first },
    tables: [tableOf(SOURCES, [['10.0.0.1', packets, 40 * packets, 1]])],
  });
  const interval = intervalOf([], {
    sections: [section(1, '0', 0, 0n), section(1, '5:32', 2, 9n), section(2, '7', 3, 8n)],
  });
  const summary = (options) =>
    mergeIds(interval, options).sections.map((it) => [it.id, it.unknownEncaps, it.ipv4, ...lines(it.tables[0])]);
  expect(summary()).toEqual([
    [{ iface: 1, subinterface: '0' }, 2, { packets: 2, bytes: 80, flows: 2, first: 9n, latest: 9n }, '10.0.0.1 2 80 2'],
    [
      { iface: 2, subinterface: '0' },
      1,
      { packets: 3, bytes: 120, flows: 1, first: 8n, latest: 8n },
      '10.0.0.1 3 120 1',
    ],
  ]);
  expect(summary({ interfaces: true })).toEqual([
    [
      { iface: 0, subinterface: '0' },
      3,
      { packets: 5, bytes: 200, flows: 3, first: 8n, latest: 9n },
      '10.0.0.1 5 200 3',
    ],
  ]);
});

test('a sum that would not be exact is refused', () => {
  const table = tableOf(SOURCES, [['10.0.0.1', 1, Number.MAX_SAFE_INTEGER, 1]]);
  expect(() => mergeTables([table, table])).toThrow('would not be exact');
});

test('a ranking is the start of a full sort, with ties by key', () => {
  const rows = fc.uniqueArray(fc.tuple(fc.nat(65535), fc.nat(9)), {
    selector: ([port]) => port,
    size: 'max',
    maxLength: 400,
  });
  fc.assert(
    fc.property(rows, fc.nat(20), (pairs, limit) => {
      const table = tableOf(
        tableType('src_Port_Table'),
        pairs.map(([port, bytes]) => [port, 1, bytes, 1]),
      );
      const expected = pairs.toSorted((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, limit);
      const ranked = rankTable(table, { by: 'bytes', limit });
      expect(lines(ranked)).toEqual(expected.map(([port, bytes]) => `${port} 1 ${bytes} 1`));
      expect(ranked.entries).toBe(pairs.length);
    }),
    RUNS,
  );
});

test('keys sort by value', () => {
  const sorted = (name, keys) =>
    keysOf(
      rankTable(
        tableOf(
          tableType(name),
          keys.map((key) => [key, 1, 1, 1]),
        ),
      ),
    ).flat();
  expect(sorted('src_IP_Table', ['100.0.0.1', '9.0.0.10', '9.0.0.9'])).toEqual(['9.0.0.9', '9.0.0.10', '100.0.0.1']);
  expect(sorted('src_AS_Table', ['100', '{32,54}', '9', '0', '9_7'])).toEqual(['0', '9', '9_7', '{32,54}', '100']);
  expect(sorted('App_Table', ['SSH', 'DNS'])).toEqual(['DNS', 'SSH']);
});

describe('summing over time', () => {
  const run = (rest) =>
    [1, 2].map((n) => {
      const tables = ['expired', 'active'].map((state) =>
        tableOf(SOURCES, [['10.0.0.1', state === 'active' ? 10 * n : n, 0, 1]], { state }),
      );
      return intervalOf(tables, { begin: BigInt(n) * 60_000_000_000n, ...rest });
    });
  const packets = async (intervals) =>
    (await collect(countedOnce(intervals))).flatMap(({ sections }) =>
      sections[0].tables.map((it) => totalsOf(it).packets),
    );

  test("takes the expired rows and each run's last active rows", async () => {
    expect(await packets([...run(), ...run()])).toEqual([1, 2, 20, 1, 2, 20]);
  });

  test('takes all rows where they count intervals', async () => {
    expect(await packets(run({ intervalCounts: true }))).toEqual([1, 10, 2, 20]);
  });
});
