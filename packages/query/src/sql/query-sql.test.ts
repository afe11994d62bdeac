import { openStore, storeIntervals } from '@coral/store';
import { answerOf, intervalOf, randomFlows } from '../flows.fixture.ts';
import { parseFilter, parseGroupings } from '../index.ts';

const interval = intervalOf(randomFlows(300));
let store;
beforeAll(async () => {
  store = await openStore({ flows: { days: Infinity }, retention: { intervalDays: Infinity } });
  await storeIntervals(store, [interval], { monitor: 'm' });
});
afterAll(() => store.close());

const sorted = (rows, names) => rows.map((row) => names.map((name) => String(row[name])).join()).sort();

test.each([
  ['host 10.0.2.1 or net 2001:db8:2::/48', { by: 'src/16,dst_port' }],
  ['proto tcp and flags S and not flags A', { by: 'src_as', distinct: 'dst' }],
  ['as in [ 15169 3320 ] and bpp > 500', { by: 'bytes/log', times: true }],
  ['vlan = null and duration < 10', { by: 'pro', step: 2 }],
  ['next_hop = 10.9.9.1 and port > 1023', { sort: 'bytes', limit: 5 }],
])("DuckDB's answer is that of rows in memory: %s", async (where, { by, distinct, ...rest }) => {
  const query = {
    ...rest,
    where: parseFilter(where),
    by: by && parseGroupings(by),
    distinct: distinct && parseGroupings(distinct),
  };
  const [{ rows, source }, expected] = [await store.query(query), answerOf(query, interval)];
  const names = Object.keys(expected[0]);
  expect([source, sorted(rows, names)]).toEqual(['flows', sorted(expected, names)]);
});
