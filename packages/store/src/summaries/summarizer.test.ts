import { tableOf } from '@coral/t2';
import { tableType } from '@coral/table';
import { openStore, storeIntervals } from '../index.ts';
import { intervalOf, lookups, randomTraffic, START } from '../traffic.fixture.ts';

const ALL = { from: -Infinity, to: Infinity };
const sectionWith = (...tables) => ({ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables });

test("an estimator's tables count once, its other row widens the bound, and an overflow is 0 flows", async () => {
  const other = ['other', 5, 500, 2];
  const section = sectionWith(
    tableOf(tableType('src_IP_Table'), [['10.0.0.1', 10, 1000, 'overflow'], other]),
    tableOf(tableType('dst_IP_Table'), [['10.0.0.2', 15, 1500, 7]]),
  );
  const [store, warnings] = [await openStore(), []];
  const log = { warn: (line) => warnings.push(line) };
  await storeIntervals(
    store,
    [0, 60].map((time) => intervalOf(START + time, 60, [section])),
    { monitor: 'm', lookups, log },
  );
  const top = (dimension) => store.top({ ...ALL, dimension, by: 'bytes', limit: 5 });
  expect((await store.totals(ALL)).total).toEqual({ packets: 30, bytes: 3000, flows: 14 });
  expect(await top('src_as')).toMatchObject({
    entries: [{ key: '64500', bytes: 2000, flows: 0, shortfall: { bytes: 1000 } }],
    other: { bytes: 1000 },
  });
  expect((await top('dst_address')).entries).toMatchObject([{ key: '10.0.0.2', bytes: 3000, shortfall: { bytes: 0 } }]);
  expect(await top('protocol')).toMatchObject({ entries: [], other: { bytes: 3000 }, shortfall: { bytes: 3000 } });
  expect(warnings).toEqual(['flow counts that overflowed are stored as 0']);
});

test('two runs over the same time are kept apart on request, each with the flows that outlived it', async () => {
  const [first, second] = randomTraffic({ count: 2, flows: 5 }).map(({ interval }) => interval);
  const run = [first, second, { ...intervalOf(START + 600, 0, first.sections), pseudo: true }];
  const store = await openStore();
  const added = await storeIntervals(store, [...run, ...run], { monitor: 'm', separateOverlaps: true });
  expect(added).toEqual({ stored: 6, duplicates: 0, tooOld: 0 });
  for (const monitor of ['m', 'm (2)']) {
    expect((await store.totals({ ...ALL, monitor })).points).toMatchObject([
      { flows: 5, seconds: 300 },
      { flows: 10, seconds: 300 },
    ]);
  }
});

test('what was read before an input failed is stored', async () => {
  async function* failing() {
    yield randomTraffic({ count: 1, flows: 5 })[0].interval;
    throw new Error('cut short');
  }
  const store = await openStore();
  await expect(storeIntervals(store, failing(), { monitor: 'm' })).rejects.toThrow('cut short');
  expect((await store.totals(ALL)).total.flows).toBe(5);
});
