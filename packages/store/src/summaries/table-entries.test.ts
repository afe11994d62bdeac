import { recordsOf, tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { topEntries, trafficOf } from './table-entries.ts';

const FLOW = { dst: '8.8.4.4', pro: 6, ok: 1, sport: 1024, dport: 80, pkts: 1, tcp_flags: 2, src_net: 'Lab' };
const table = tableFromRecords(TUPLE_TABLE, [
  { ...FLOW, src: '10.0.0.1', bytes: 30, src_as: '64999', dst_as: '7', src_country: 'CH', app: 'ZOOM' },
  { ...FLOW, src: '8.8.8.8', bytes: 20 },
  { ...FLOW, src: '10.0.0.2', bytes: 10 },
]);

function trafficBy(isDefault) {
  const special = { labels: ['', 'private'], find: (key, at) => Number(key[at] === 10) };
  const finder = { isDefault, special, find: (key, at) => Number(key[at] === 8) };
  const lookups = {
    asFinder: { ...finder, origins: ['0', '15169'] },
    countries: { ...finder, codes: ['??', 'US'] },
    appPorts: { isDefault, names: ['HTTP'], find: () => 0 },
  };
  return trafficOf({ id: { iface: 0, subinterface: '0' }, tables: [table] }, lookups, () => {});
}

test.each([
  ['src_as', ['15169', '64999', 'private'], ['15169', 'private']],
  ['dst_as', ['15169', '7'], ['15169']],
  ['src_country', ['CH', 'US', 'private'], ['US', 'private']],
  ['application', ['HTTP', 'ZOOM'], ['HTTP']],
])("a row's own %s wins over the bundled data, and loses to a user's file", (dimension, bundled, own) => {
  const keysBy = (isDefault) => topEntries(trafficBy(isDefault), dimension, 10).keys.filter(Boolean).sort();
  expect(keysBy(true)).toEqual(bundled);
  expect(keysBy(false)).toEqual(own);
});

test('no other column is carried through the conversions', () => {
  for (const made of Object.values(trafficBy(true)[0].tables)) {
    const names = [...made.type.fields.map(({ name }) => name), 'pkts', 'bytes', 'flows'];
    expect(Object.keys([...recordsOf(made)][0])).toEqual(names);
  }
});
