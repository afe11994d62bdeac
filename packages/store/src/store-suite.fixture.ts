// The one suite that every back end passes.
import { BYTES_FIRST } from './dimensions.ts';
import { Failures, openFailing } from './failures.fixture.ts';
import { DIMENSIONS, openStore } from './index.ts';
import { add, ALL, exporterHeardAt, open, openLogged, packetsAt, packetsByLevel } from './stores.fixture.ts';
import { AWKWARD, DAY, flowsWithin, HOUR, randomTraffic, START, sumOf, sumsByKey } from './traffic.fixture.ts';

const countsOf = ({ bytes, packets, flows }) => ({ bytes, packets, flows });

/** `fresh` gives the options of a store that does not exist yet. */
export function behavesAsAStore(fresh) {
  test('exporters are recorded before any interval, and are neither a monitor nor damage', async () => {
    const store = await open({ ...fresh(), now: () => 1000 * START });
    expect(await store.exporters()).toEqual([]);
    const edge = exporterHeardAt(START, '192.0.2.9', { interfaces: [{ index: 1, name: `'"\\é`, speed: 4e11 }] });
    await store.recordExporters("it's", [{ ...edge, datagrams: 1 }]);
    await store.recordExporters("it's", [exporterHeardAt(START, '192.0.2.10'), edge]);
    await store.recordExporters('a', [edge]);
    expect([await store.monitors(), await store.check()]).toEqual([[], []]);
    await add(store, [packetsAt(START, 1)], { monitor: 'a' });
    expect(await store.check({ repair: true })).toEqual([]);
    expect((await store.exporters()).map((it) => it.monitor)).toEqual(['a', "it's", "it's"]);
    expect(await store.exporters("it's")).toEqual(
      [edge, exporterHeardAt(START, '192.0.2.10')].map((it) => ({ ...it, monitor: "it's", recordedAt: START })),
    );
  });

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
        const flows = flowsWithin(traffic, point.from, point.to);
        expect(point.time).toBe(point.from);
        expect(point.to - point.from).toBe(point.seconds);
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
      for (const by of BYTES_FIRST) {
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
          for (const counter of BYTES_FIRST) {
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

  test('storing an interval twice changes nothing, whatever the look-ups and the top are by then', async () => {
    const traffic = randomTraffic({ count: 14 });
    const { store, warnings } = await openLogged(fresh());
    const answers = () =>
      Promise.all([
        store.totals({ ...ALL, points: 1 }),
        store.top({ ...ALL, dimension: 'src_as', by: 'bytes', limit: 9 }),
      ]);
    expect(await add(store, [...traffic, traffic[3]])).toEqual({ stored: 14, duplicates: 1, tooOld: 0 });
    const before = await answers();
    expect(await add(store, traffic, { lookups: {}, top: 1 })).toEqual({ stored: 0, duplicates: 14, tooOld: 0 });
    expect(warnings).toEqual([]);
    expect(await answers()).toEqual(before);
  });

  test("the parts of a collector's interval add up over the same time, and a replay of either adds nothing", async () => {
    const { store, warnings } = await openLogged(fresh());
    const parts = [100, 23].map((packets) => packetsAt(START, packets, { generatedBy: 'coral collect -O %s.t2' }));
    for (const part of [...parts, ...parts]) await add(store, [part]);
    for (const points of [288, 24, 1]) {
      const day = await store.totals({ from: START, to: START + DAY, points });
      expect(day.points).toMatchObject([{ time: START, seconds: 300, packets: 123 }]);
    }
    expect(warnings).toEqual([]);
  });

  test('a capture that is stored again with other intervals counts twice, with a warning', async () => {
    const { store, warnings } = await openLogged(fresh());
    await add(store, [packetsAt(START + HOUR - 100, 10)]);
    await add(store, [packetsAt(START + HOUR + 200, 10)]);
    expect(warnings).toEqual([]);
    await add(store, [packetsAt(START + HOUR + 50, 20, { seconds: 60 })]);
    expect(warnings).toEqual([
      expect.stringMatching(/^uplink: 1 new interval overlaps .* 01:00:50 UTC .* counts twice$/),
    ]);
    expect((await store.totals(ALL)).total.packets).toBe(40);
  });

  test('intervals that are not aligned stand at their own times, and a range widens to those that it touches', async () => {
    const store = await open(fresh());
    const begin = START + HOUR - 10.5;
    await add(store, [packetsAt(begin, 7), packetsAt(begin + 300, 5, { seconds: 20 })]);
    const asked = { from: START + HOUR + 60, to: START + HOUR + 120 };
    const widened = { from: begin, to: begin + 300, asked, total: { packets: 7 } };
    expect(await store.totals(asked)).toMatchObject({ ...widened, points: [{ time: begin, seconds: 300 }] });
    expect(await store.top({ ...asked, dimension: 'protocol', by: 'bytes', limit: 1 })).toMatchObject(widened);
    const before = await store.totals({ from: begin - 290, to: begin });
    expect(before).toMatchObject({ points: [], to: begin });
    expect(before.asked).toBeUndefined();
    expect((await store.totals({ from: START, to: START + DAY, points: 24 })).points).toMatchObject([
      { time: begin, to: begin + 300, packets: 7 },
      { time: begin + 300, to: begin + 320, packets: 5 },
    ]);
  });

  test.each([288, 24, 1])('the rate of all monitors is the sum of their rates, in %i points a day', async (points) => {
    const store = await open(fresh());
    await add(store, [packetsAt(START, 3000, { size: 100 })], { monitor: 'steady' });
    await add(store, [packetsAt(START, 60, { size: 1000, seconds: 30, protocol: 17 })], { monitor: 'stops' });
    const series = await store.series({ from: START, to: START + DAY, points, dimension: 'protocol', keys: ['17'] });
    const [point] = series.points;
    expect(point).toMatchObject({ packets: 3060, bytes: 360_000, rates: { packets: 12, bytes: 3000 } });
    expect(point.bytes / point.seconds).toBe(3000);
    expect(series.rates).toMatchObject({ entries: [[{ packets: 2, bytes: 2000 }]], other: [{ bytes: 1000 }] });
  });

  test('a long run of idle intervals counts as measured, however it arrives and however often', async () => {
    const store = await open(fresh());
    const idle = (n, repeats) => packetsAt(START + 300 * n, 0, { repeats });
    const run = [packetsAt(START, 5), idle(1, 599), packetsAt(START + 300 * 600, 5)];
    expect(await add(store, run)).toEqual({ stored: 601, duplicates: 0, tooOld: 0 });
    expect(await add(store, [...run, idle(7)])).toEqual({ stored: 0, duplicates: 602, tooOld: 0 });
    const days = await store.totals({ ...ALL, points: 3 });
    expect(days.points).toMatchObject([{ seconds: DAY, packets: 5 }, { seconds: DAY }, { seconds: 25 * 300 }]);
    const zoomed = await store.totals({ from: START + HOUR + 10, to: START + HOUR + 600 });
    expect(zoomed.points).toMatchObject([0, 300].map((at) => ({ time: START + HOUR + at, seconds: 300, packets: 0 })));
  });

  test('a monitor says when it last had traffic', async () => {
    const store = await open(fresh());
    await add(store, [packetsAt(START, 5), packetsAt(START + 300, 0)], { monitor: 'stopped' });
    await add(store, [packetsAt(START + 300, 0)], { monitor: 'mute' });
    expect(await store.monitors()).toMatchObject([
      { name: 'mute', to: START + 600, lastTraffic: 0 },
      { name: 'stopped', to: START + 600, lastTraffic: START + 300 },
    ]);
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
    // Day 5 is left as hours, each of which holds a whole interval of eight.
    for (const [day, grain] of [
      [2, DAY],
      [5, 8 * HOUR],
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

export function outlivesItsWriter(fresh, setVersion) {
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

  test('a writer that is told no settings keeps those of the store, and one that shortens them says what goes', async () => {
    const options = fresh();
    const days = (from, count) => randomTraffic({ from: START + from * DAY, seconds: DAY, count, flows: 9 });
    const one = (from) => [packetsAt(START + from * DAY, 1)];
    await add(await open({ ...options, retention: { intervalDays: 62 }, top: 2 }), days(0, 30));
    const plain = await openLogged(options);
    await add(plain.store, one(30));
    expect(await plain.store.settings()).toEqual({
      flows: { days: 14, gigabytes: 10 },
      retention: { intervalDays: 62, hourlyDays: 400, dailyDays: 3660 },
      top: 2,
    });
    expect(await add(plain.store, days(0, 1))).toMatchObject({ duplicates: 1 });
    expect(plain.warnings).toEqual([]);

    const told = await openLogged({ ...options, retention: { intervalDays: 7 } });
    await add(told.store, one(30.01));
    expect(told.warnings).toEqual([
      "the store's interval_days goes from 62 to 7, so its intervals before 2026-01-29 00:00:00 UTC will be deleted",
    ]);
    // Its hour still holds that time, and knows it for a repeat.
    expect(await add(plain.store, days(0, 1))).toMatchObject({ stored: 0, duplicates: 1 });
    expect((await plain.store.settings()).retention.intervalDays).toBe(7);
  });

  test('a write that stopped before its roll-ups is finished by the next, without a word', async () => {
    const [options, failures] = [fresh(), new Failures()];
    const dying = await openFailing(options, failures);
    await add(dying, [packetsAt(START, 1)]);
    // The state is saved in two steps, and the intervals are written in the third.
    failures.plan('full', 3);
    await expect(add(dying, [packetsAt(START + 300, 2)])).rejects.toThrow('no space left');
    await dying.close();
    const { store, warnings } = await openLogged(options);
    expect(await packetsByLevel(store, START, 1)).toEqual([3, 1, 1]);
    expect(await store.check()).toEqual([]);
    await add(store, [packetsAt(START + DAY, 4)]);
    expect(await packetsByLevel(store, START, 2)).toEqual([7, 7, 7]);
    expect(warnings).toEqual([]);
  });

  test('a newer format is refused by name', async () => {
    const options = fresh();
    await add(await open(options), randomTraffic({ count: 1 }));
    await setVersion(options, 3);
    for (const readOnly of [false, true]) {
      await expect(openStore({ ...options, readOnly })).rejects.toThrow(
        /format version 3, and this release reads up to version 2/,
      );
    }
  });
}
