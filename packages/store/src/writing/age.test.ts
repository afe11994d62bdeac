import { scratchDir } from '@coral/testing';
import { add, ALL, openLogged, packetsAt, packetsIn } from '../stores.fixture.ts';
import { DAY, HOUR, START } from '../traffic.fixture.ts';

const YEAR = 365 * DAY;
const hourly = (from, count) =>
  Array.from({ length: count }, (_, n) => packetsAt(from + n * HOUR, 10, { seconds: HOUR }));
const NOTHING_REFUSED = { duplicates: 0, tooOld: 0 };

describe.each([
  ['in memory', () => ({})],
  ['in Parquet files', () => ({ directory: scratchDir() })],
])('%s', (_, fresh) => {
  /** `addAt` sets the host's clock, and then adds. */
  async function openWithClock(retention = { intervalDays: 2, hourlyDays: 3, dailyDays: 4 }) {
    let host;
    const opened = await openLogged({ ...fresh(), retention, now: () => 1000 * host });
    return { ...opened, addAt: (time, traffic) => ((host = time), add(opened.store, traffic)) };
  }
  const firstHour = (store) => store.totals({ from: START, to: START + HOUR });
  const TWO_DAYS_ON = START + 2 * DAY;

  test.each([
    ['host and data two years ahead', 2 * YEAR, 2 * YEAR],
    ['host and data twenty years ahead', 20 * YEAR, 20 * YEAR],
    ['the host two years ahead', 2 * YEAR, 0],
    ['the host ten years behind', -10 * YEAR, 0],
    ['host and data ten years behind', -10 * YEAR, -10 * YEAR],
    ['the data ten years behind', 0, -10 * YEAR],
  ])('one interval with %s costs nothing', async (_, hostError, dataError) => {
    const { store, addAt } = await openWithClock();
    await addAt(TWO_DAYS_ON, hourly(START, 48));
    await addAt(TWO_DAYS_ON + hostError, [packetsAt(TWO_DAYS_ON + dataError, 0, { droppedPackets: 1 })]);
    expect(await addAt(TWO_DAYS_ON + 2 * HOUR, hourly(TWO_DAYS_ON + HOUR, 1))).toMatchObject(NOTHING_REFUSED);
    expect(await packetsIn(store, { from: START, to: START + 3 * DAY })).toBe(490);
    expect(await firstHour(store)).toMatchObject({ to: START + HOUR, total: { packets: 10 } });
    expect(await addAt(TWO_DAYS_ON + 2 * HOUR, hourly(START, 1))).toMatchObject({ duplicates: 1 });
    expect(await store.monitors()).toMatchObject([{ to: TWO_DAYS_ON + 2 * HOUR }]);
  });

  test('a monitor whose very first interval is two years ahead takes the right ones, and ages by them', async () => {
    const { store, addAt } = await openWithClock();
    await addAt(START + 2 * YEAR, [packetsAt(START + 2 * YEAR, 3)]);
    for (let day = 0; day < 6; day++) {
      const from = START + day * DAY;
      expect(await addAt(from + DAY, hourly(from, 24))).toMatchObject(NOTHING_REFUSED);
    }
    expect(await store.monitors()).toMatchObject([{ from: START + DAY, to: START + 6 * DAY }]);
  });

  test('an interval five years ahead is stored with a warning, and is not the latest until its time', async () => {
    const { store, warnings, addAt } = await openWithClock();
    const [end, later] = [START + 20 * HOUR, START + 5 * YEAR];
    await addAt(end, [...hourly(START, 10), packetsAt(later, 3), ...hourly(START + 10 * HOUR, 10)]);
    expect(warnings).toEqual([expect.stringContaining('uplink: 1 interval is stamped in the future, from 2031-01-05')]);
    expect(await store.monitors()).toMatchObject([
      { to: end, lastTraffic: end, interval: HOUR, latest: { packets: 10 }, ahead: later + 300 },
    ]);
    expect(await packetsIn(store, { from: end - DAY, to: end })).toBe(200);
    expect(await packetsIn(store, ALL)).toBe(203);
    await addAt(later + 300, []);
    expect(await store.monitors()).toMatchObject([{ to: later + 300, latest: { packets: 3 } }]);
  });

  test('after a real outage the older data stays for interval_days, and then goes', async () => {
    const { store, addAt } = await openWithClock();
    await addAt(START + 3 * DAY, hourly(START, 72));
    const back = START + YEAR;
    await addAt(back + HOUR, hourly(back, 1));
    expect(await packetsIn(store, ALL)).toBe(730);
    await addAt(back + 3 * DAY, hourly(back + HOUR, 49));
    expect(await packetsIn(store, ALL)).toBe(500);
  });

  test.each(['an hour', 'a repair'])('a clock that was ahead for days shuts right data out until %s', async (end) => {
    const { store, addAt } = await openWithClock({ intervalDays: 1, hourlyDays: 2 });
    await addAt(START + DAY, hourly(START, 24));
    await addAt(START + 2 * YEAR + 3 * DAY, hourly(START + 2 * YEAR, 72));
    const right = hourly(START + 4 * DAY, 24);
    expect(await addAt(START + 5 * DAY, right)).toMatchObject({ tooOld: 24 });
    if (end === 'a repair') await store.check({ repair: true });
    expect(await addAt(START + 5 * DAY + (end === 'an hour' ? HOUR : 0), right)).toMatchObject(NOTHING_REFUSED);
    expect(await packetsIn(store, { from: START, to: START + 5 * DAY })).toBe(480);
    expect(await packetsIn(store, ALL)).toBe(1200);
  });

  test('a host that is behind does not bring back what has expired', async () => {
    const { store, addAt } = await openWithClock({ intervalDays: 1 });
    await addAt(START + 5 * DAY, hourly(START, 120));
    expect(await addAt(START + DAY, hourly(START + DAY, 1))).toMatchObject({ tooOld: 1 });
    expect(await addAt(START + DAY + 2 * HOUR, hourly(START + DAY, 1))).toMatchObject({ tooOld: 1 });
    expect((await store.monitors())[0].gaps).toBeUndefined();
  });
});
