import { intervalWith } from '../columns.fixture.ts';
import { recordsOf, tableFromRecords } from '../records.ts';
import { tableType, TUPLE_TABLE } from '../table-type.ts';
import { addLookups } from './add-lookups.ts';
import { convertTable } from './convert.ts';

/** By an address's first byte: 10 is ours and has no route, and 8 is far away. */
const isFar = (key, at) => Number(key[at] === 8);
const FILES = {
  asFinder: { origins: ['0', '15169'], find: isFar, prefixLength: () => 8 },
  countries: { codes: ['??', 'US'], find: isFar },
  appPorts: { names: ['UNKNOWN', 'DNS'], find: (_protocol, _ok, _sport, dport) => Number(dport === 53) },
  networks: { names: ['-', 'Campus'], find: (key, at) => Number(key[at] === 10) },
};
const BUNDLED = { asFinder: { ...FILES.asFinder, isDefault: true } };

const flow = (src, dst, more = {}) => ({ src, dst, pro: 17, ok: 1, sport: 9, dport: 9, pkts: 1, bytes: 40, ...more });
const lookedUp = (table, lookups) => [...recordsOf(addLookups(intervalWith(table), lookups).sections[0].tables[0])];
const tuples = (...records) => tableFromRecords(TUPLE_TABLE, records);

test('each row gets its ASes, countries, application and networks, and null for what is not found', () => {
  expect(lookedUp(tuples(flow('10.0.0.1', '8.8.8.8', { dport: 53, tos: 4 })), FILES)).toEqual([
    {
      ...flow('10.0.0.1', '8.8.8.8', { dport: 53, flows: 1, tos: 4 }),
      ...{ src_as: null, dst_as: '15169', src_country: null, dst_country: 'US', app: 'DNS' },
      ...{ src_net: 'Campus', dst_net: null, direction: 'out' },
    },
  ]);
});

test('the direction goes by the named networks, and is null without any', () => {
  const [ours, far] = ['10.0.0.1', '8.8.8.8'];
  const table = tuples(flow(far, ours), flow(ours, far), flow(ours, ours), flow(far, far));
  expect(lookedUp(table, FILES).map(({ direction }) => direction)).toEqual(['in', 'out', 'internal', 'transit']);
  expect(lookedUp(table, BUNDLED).map(({ direction }) => direction)).toEqual([null, null, null, null]);
});

test("an AS that the router exported wins over the bundled data, and a user's file over both", () => {
  const table = tuples(flow('8.0.0.1', '8.0.0.2', { src_as: '64500' }), flow('8.0.0.3', '10.0.0.1', { src_as: null }));
  const matrix = (lookups) => [...recordsOf(convertTable(table, tableType('AS_Matrix'), lookups))];
  for (const [lookups, first] of [
    [BUNDLED, '64500'],
    [FILES, '15169'],
  ]) {
    expect(lookedUp(table, lookups).map(({ src_as }) => src_as)).toEqual([first, '15169']);
    expect(matrix(lookups)).toMatchObject([
      { src_as: first, dst_as: '15169' },
      { src_as: '15169', dst_as: '0' },
    ]);
  }
});

test('a table gets only the look-ups that its key decides', () => {
  const table = tuples(flow('8.0.0.1', '10.0.0.1'));
  const names = (type) => Object.keys(lookedUp(convertTable(table, tableType(type), FILES), FILES)[0]).slice(-3);
  expect(names('dst_IP_Table')).toEqual(['dst_as', 'dst_country', 'dst_net']);
  expect(names('Net_Matrix')).toEqual(['pkts', 'bytes', 'flows']);
});

test('parts that take turns in one buffer each get their own values', () => {
  const shared = tuples(flow('0.0.0.0', '8.0.0.1')).rows;
  const partFrom = (firstByte) => {
    const get = () => shared.keys.fill(firstByte, 0, 1);
    return {
      type: TUPLE_TABLE,
      state: 'expired',
      continued: true,
      rows: Object.defineProperty({ ...shared }, 'keys', { get }),
    };
  };
  const { tables } = addLookups(intervalWith(partFrom(8), partFrom(10)), FILES).sections[0];
  expect(tables.flatMap((table) => [...recordsOf(table)])).toMatchObject([
    { src: '8.0.0.0', src_as: '15169' },
    { src: '10.0.0.0', src_as: null },
  ]);
});
