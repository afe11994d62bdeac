import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { openStore, storeIntervals } from './index.ts';
import { DAY, flowsWithin, HOUR, lookups, randomTraffic, START, sumOf } from './traffic.fixture.ts';

const ALL = { from: -Infinity, to: Infinity };

async function add(options, traffic) {
  const store = await openStore(options);
  const intervals = traffic.map(({ interval }) => interval);
  return storeIntervals(store, intervals, { monitor: 'm', lookups }).finally(() => store.close());
}

async function total(directory, points) {
  const store = await openStore({ directory, readOnly: true });
  return (await store.totals({ from: START, to: START + DAY, points }).finally(() => store.close())).total;
}

test('files that have expired are removed', async () => {
  const options = { directory: scratchDir(), retention: { intervalDays: 1, hourlyDays: 2, dailyDays: 3 } };
  for (const day of [0, 40, 41, 42]) await add(options, randomTraffic({ from: START + day * DAY + HOUR, count: 1 }));
  const counts = ['intervals', 'hours', 'days'].map(
    (folder) => readdirSync(join(options.directory, 'm', folder)).length,
  );
  expect(counts).toEqual([2, 3, 1]);
});

test('a write that stopped before its roll-ups, with its lock left behind, is finished by the next', async () => {
  const [directory, earlier] = [scratchDir(), scratchDir()];
  const traffic = randomTraffic({ seconds: 1800, count: 3 });
  await add({ directory }, traffic.slice(0, 1));
  cpSync(directory, earlier, { recursive: true });
  await add({ directory }, traffic.slice(1, 2));
  for (const folder of ['hours', 'days'])
    cpSync(join(earlier, 'm', folder), join(directory, 'm', folder), { recursive: true });
  const state = JSON.parse(readFileSync(join(earlier, 'm/state.json'), 'utf8'));
  writeFileSync(join(directory, 'm/state.json'), JSON.stringify({ ...state, unsettled: [START * 1e6] }));
  symlinkSync('4194304', join(directory, 'm/.lock'));

  await add({ directory }, traffic.slice(2));
  for (const points of [48, 24, 1])
    expect(await total(directory, points)).toEqual(sumOf(flowsWithin(traffic, 0, Infinity)));
});

test('two writers of one monitor take turns', async () => {
  const directory = scratchDir();
  const traffic = randomTraffic({ count: 4 });
  await Promise.all([add({ directory }, traffic.slice(0, 3)), add({ directory }, traffic.slice(2))]);
  expect(await total(directory, 1)).toEqual(sumOf(flowsWithin(traffic, 0, Infinity)));
});

test('a damaged file is named', async () => {
  const directory = scratchDir();
  await add({ directory }, randomTraffic({ count: 1 }));
  truncateSync(join(directory, `m/hours/${START}.parquet`), 100);
  await expect(total(directory, 24)).rejects.toMatchObject({
    name: 'CoralError',
    message: expect.stringContaining(`${START}.parquet`),
  });
  mkdirSync(join(directory, 'other'));
  writeFileSync(join(directory, 'other/state.json'), '{}');
  await expect((await openStore({ directory })).totals(ALL)).rejects.toThrow('other/state.json: is damaged');
});
