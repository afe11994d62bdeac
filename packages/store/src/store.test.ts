// The one suite that every back end passes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, scratchDir, startClickHouse, waitFor } from '@coral/testing';
import { COUNTERS, DIMENSIONS, openStore, storeIntervals } from './index.ts';
import { AWKWARD, DAY, flowsWithin, HOUR, lookups, randomTraffic, START, sumOf, sumsByKey } from './traffic.fixture.ts';

const ALL = { from: -Infinity, to: Infinity };
const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((store) => store.close())));

async function open(options) {
  opened.push(await openStore(options));
  return opened.at(-1);
}

function add(store, traffic, options = {}) {
  const intervals = traffic.map(({ interval }) => interval);
  return storeIntervals(store, intervals, { monitor: 'uplink', lookups, ...options });
}

const countsOf = ({ bytes, packets, flows }) => ({ bytes, packets, flows });

/** `fresh` gives the options of a store that does not exist yet. */
function behavesAsAStore(fresh) {
  test('totals are exact at every roll-up, in whatever order and batches the intervals come', async () => {
    const traffic = randomTraffic({ from: START + 22 * HOUR + 17.25, seconds: 1200, count: 85, flows: 12 });
    const store = await open({ ...fresh(), top: 3 });
    for (const part of [traffic.slice(40, 41), traffic.slice(41), traffic.slice(0, 40).reverse()]) {
      await add(store, part, { top: 3 });
    }
    const range = { from: START, to: START + 3 * DAY };
    for (const [points, step] of [
      [1000, 1800],
      [72, HOUR],
      [12, 6 * HOUR],
      [3, DAY],
    ]) {
      const totals = await store.totals({ ...range, points });
      expect(totals.step).toBe(step);
      expect(totals.total).toEqual(sumOf(flowsWithin(traffic, 0, Infinity)));
      for (const point of totals.points) {
        const flows = flowsWithin(traffic, point.time, point.time + step);
        expect(countsOf(point)).toEqual(sumOf(flows));
        expect(point.ipv6).toEqual(sumOf(flows.filter(({ family }) => family === 6)));
        expect(point.seconds).toBe(1200 * (flows.length / 12));
      }
    }
  });

  test("an interval's rankings are exact, by each counter and in each dimension", async () => {
    const traffic = randomTraffic({ count: 3, flows: 200 });
    const store = await open(fresh());
    await add(store, traffic, { top: 4 });
    const { time, flows } = traffic[1];
    for (const dimension of DIMENSIONS) {
      const truth = sumsByKey(flows, dimension);
      for (const by of COUNTERS) {
        const { entries, total, other } = await store.top({ from: time, to: time + 300, dimension, by, limit: 4 });
        const greatest = [...truth.values()].map((counts) => counts[by]).sort((a, b) => b - a);
        expect(entries.map((entry) => entry[by])).toEqual(greatest.slice(0, 4));
        for (const { key, ...entry } of entries) {
          expect(entry).toEqual({ ...truth.get(key), shortfall: { bytes: 0, packets: 0, flows: 0 } });
        }
        expect(total).toEqual(sumOf(flows));
        expect(other).toEqual(sumOf(flows.filter(({ keys }) => !entries.some(({ key }) => key === keys[dimension]))));
      }
    }
  });

  test('over longer ranges no key, listed or not, is short by more than its bound', async () => {
    const traffic = randomTraffic({ from: START + 21 * HOUR, seconds: 1800, count: 130, flows: 20 });
    // The first day is left as one summary, the second as hours, and the rest as intervals.
    const store = await open({ ...fresh(), top: 3, retention: { intervalDays: 1, hourlyDays: 2 } });
    await add(store, traffic, { top: 3 });
    let short = 0;
    for (const [from, to] of [
      [0, 24],
      [25, 26],
      [24, 48],
      [40, 60.5],
      [50, 70],
      [0, 96],
    ].map((hours) => hours.map((it) => START + it * HOUR))) {
      for (const dimension of ['src_address', 'as_pair', 'application']) {
        const ranking = await store.top({ from, to, dimension, by: 'bytes', limit: 1000 });
        const flows = flowsWithin(traffic, from, to);
        expect(ranking.total).toEqual(sumOf(flows));
        for (const [key, truth] of sumsByKey(flows, dimension)) {
          const entry = ranking.entries.find((it) => it.key === key);
          for (const counter of COUNTERS) {
            const missing = truth[counter] - (entry?.[counter] ?? 0);
            expect(missing).toBeGreaterThanOrEqual(0);
            expect(missing).toBeLessThanOrEqual((entry ?? ranking).shortfall[counter]);
            if (entry && missing > 0) short++;
          }
        }
      }
    }
    expect(short).toBeGreaterThan(50);
  });

  test('a series and its "other" add up to the totals', async () => {
    const traffic = randomTraffic({ count: 30 });
    const store = await open(fresh());
    await add(store, traffic);
    const { points, entries, other } = await store.series({ ...ALL, dimension: 'protocol', keys: ['17', '99'] });
    const isUdp = ({ keys }) => keys.protocol === '17';
    expect(points.map(({ time }) => time)).toEqual(traffic.map(({ time }) => time));
    expect(entries[0].points).toEqual(traffic.map(({ flows }) => sumOf(flows.filter(isUdp))));
    expect(entries[1].points).toEqual(traffic.map(() => sumOf([])));
    expect(other).toEqual(traffic.map(({ flows }) => sumOf(flows.filter((flow) => !isUdp(flow)))));
  });

  test('storing an interval twice changes nothing, and another at its time is refused with a warning', async () => {
    const traffic = randomTraffic({ count: 14 });
    const warnings = [];
    const store = await open({ ...fresh(), log: { warn: (line) => warnings.push(line) } });
    const answers = () =>
      Promise.all([
        store.totals({ ...ALL, points: 1 }),
        store.top({ ...ALL, dimension: 'src_as', by: 'bytes', limit: 9 }),
      ]);
    expect(await add(store, [...traffic, traffic[3]])).toEqual({ stored: 14, duplicates: 1, tooOld: 0 });
    const before = await answers();
    expect(await add(store, traffic)).toEqual({ stored: 0, duplicates: 14, tooOld: 0 });
    expect(warnings).toEqual([]);
    await add(store, randomTraffic({ seed: 9, count: 1 }));
    expect(warnings).toEqual(['uplink already has another interval at 2026-01-06T00:00:00.000Z; the first one stays']);
    expect(await answers()).toEqual(before);
  });

  test('monitors are kept apart and add up, and their names and keys stay text', async () => {
    const names = [...AWKWARD, '../up', '*'];
    const store = await open(fresh());
    const traffic = names.map((_, n) => randomTraffic({ seed: n + 1, count: 2 }));
    for (const [n, monitor] of names.entries()) await add(store, traffic[n], { monitor });
    expect((await store.monitors()).map(({ name }) => name)).toEqual(names.toSorted());
    for (const [n, monitor] of names.entries()) {
      const truth = sumsByKey(flowsWithin(traffic[n], 0, Infinity), 'application');
      const { entries } = await store.top({
        ...ALL,
        monitor,
        dimension: 'application',
        by: 'flows',
        limit: 9,
        keys: AWKWARD,
      });
      expect(new Map(entries.map((it) => [it.key, countsOf(it)]))).toEqual(
        new Map(AWKWARD.map((key) => [key, truth.get(key)])),
      );
    }
    const together = await store.totals(ALL);
    expect(together.total).toEqual(sumOf(flowsWithin(traffic.flat(), 0, Infinity)));
    expect(together.points.map(({ seconds }) => seconds)).toEqual([300, 300]);
  });

  test('old intervals live on as hours and then days, and late ones are counted', async () => {
    const traffic = randomTraffic({ seconds: 8 * HOUR, count: 24, flows: 5 });
    const store = await open({ ...fresh(), retention: { intervalDays: 1, hourlyDays: 3, dailyDays: 6 } });
    for (let day = 0; day < 8; day += 2) await add(store, traffic.slice(3 * day, 3 * day + 6));
    expect(await store.monitors()).toMatchObject([{ from: START + DAY, to: START + 8 * DAY, interval: 8 * HOUR }]);
    expect((await store.totals(ALL)).total).toEqual(sumOf(flowsWithin(traffic, START + DAY, Infinity)));
    for (const [day, grain] of [
      [2, DAY],
      [5, HOUR],
    ]) {
      const from = START + day * DAY;
      const answer = await store.totals({ from: from + 60, to: from + 120 });
      expect(answer).toMatchObject({ from, to: from + grain, total: sumOf(flowsWithin(traffic, from, from + grain)) });
    }
    expect(await add(store, traffic.slice(6, 7))).toEqual({ stored: 0, duplicates: 0, tooOld: 1 });
  });

  test('an empty store answers with nothing', async () => {
    const store = await open(fresh());
    expect(await store.monitors()).toEqual([]);
    expect((await store.totals(ALL)).points).toEqual([]);
    expect((await store.top({ ...ALL, dimension: 'protocol', by: 'bytes', limit: 5 })).entries).toEqual([]);
  });
}

function outlivesItsWriter(fresh, setVersion) {
  test('a reader sees what a writer adds, and may not add', async () => {
    const options = fresh();
    await expect(openStore({ ...options, readOnly: true })).rejects.toThrow('there is no store here yet');
    const traffic = randomTraffic({ count: 3 });
    const [writer, reader] = [await open(options), await open({ ...options, readOnly: true })];
    for (const [n, one] of traffic.entries()) {
      await add(writer, [one]);
      expect((await reader.totals({ ...ALL, points: 1 })).total).toEqual(
        sumOf(flowsWithin(traffic.slice(0, n + 1), 0, Infinity)),
      );
    }
    await expect(add(reader, traffic)).rejects.toThrow('read-only');
  });

  test('a newer format is refused by name', async () => {
    const options = fresh();
    await add(await open(options), randomTraffic({ count: 1 }));
    await setVersion(options, 2);
    for (const readOnly of [false, true]) {
      await expect(openStore({ ...options, readOnly })).rejects.toThrow(
        /format version 2, and this release reads version 1/,
      );
    }
  });
}

describe('in memory', () => behavesAsAStore(() => ({})));

describe('in Parquet files', () => {
  const fresh = () => ({ directory: join(scratchDir(), "it's [a] store*") });
  behavesAsAStore(fresh);
  outlivesItsWriter(fresh, ({ directory }, version) => {
    const path = join(directory, '@store.json');
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), version }));
  });
});

describeWith(['clickhouse-server'], 'in two shards of ClickHouse', () => {
  let servers;
  let made = 0;
  beforeAll(async () => void (servers = await startClickHouse(2, scratchDir())));
  afterAll(() => servers.stop());
  const fresh = () => ({ clickhouse: { urls: servers.urls, cluster: servers.cluster, database: `store_${made++}` } });
  behavesAsAStore(fresh);
  outlivesItsWriter(fresh, ({ clickhouse }, version) =>
    servers.shards[0].query(`INSERT INTO ${clickhouse.database}.store_format VALUES (${version})`),
  );

  test('each monitor lies on one shard, and expired rows leave it', async () => {
    const options = fresh();
    const store = await open({ ...options, retention: { intervalDays: 1 } });
    const ask = (what) =>
      Promise.all(
        servers.shards.map((it) =>
          it.query(`SELECT ${what} FROM ${options.clickhouse.database}.summaries WHERE level = 0`),
        ),
      );
    for (const from of [START, START + 5 * DAY]) {
      for (const monitor of 'abcdef') await add(store, randomTraffic({ from, count: 1 }), { monitor });
    }
    const monitors = (await ask('uniqExact(monitor)')).map(Number);
    expect(Math.min(...monitors)).toBeGreaterThan(0);
    expect(monitors[0] + monitors[1]).toBe(6);
    await waitFor(async () => (await ask('min(time)')).every((time) => Number(time) === (START + 5 * DAY) * 1e6));
  });

  test('a URL that is left out of the cluster is refused', async () => {
    const { clickhouse } = fresh();
    await expect(openStore({ clickhouse: { ...clickhouse, urls: servers.urls.slice(1) } })).rejects.toThrow(
      'has 2 shards',
    );
  });
});
