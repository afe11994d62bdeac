import { scratchDir } from '@coral/testing';
import { describeEngine, ENGINES } from '../engines.fixture.ts';
import { killAt } from '../failures.fixture.ts';
import { ask } from '../flows/flows-suite.fixture.ts';
import { add, open, packetsAt, packetsIn } from '../stores.fixture.ts';
import { DAY, HOUR, START } from '../traffic.fixture.ts';

const retention = { intervalDays: 1, hourlyDays: 4, dailyDays: 40 };
const NOW = START + 3 * DAY;
const running = Array.from({ length: 6 }, (_, n) => packetsAt(START + (n * DAY) / 2, 1, { seconds: DAY / 2 }));
const [hours, days] = [START - DAY, START - 30 * DAY];
const history = [hours, hours + 300, days, days + HOUR].map((time, n) => packetsAt(time, 10 ** (n + 1)));

async function expectHistory(store) {
  expect(await packetsIn(store, { from: hours, to: hours + HOUR })).toBe(110);
  expect(await packetsIn(store, { from: hours, to: hours + DAY, points: 1 })).toBe(110);
  expect(await store.totals({ from: days, to: days + 60 })).toMatchObject({
    to: days + DAY,
    total: { packets: 11_000 },
  });
  expect(await packetsIn(store, { from: 0, to: NOW })).toBe(11_116);
  expect(await store.check()).toEqual([]);
}

function takesHistory(fresh) {
  test('history goes into the levels that still hold its time, and only once', async () => {
    const store = await open({ ...fresh(), retention });
    await add(store, running);
    expect(await add(store, [history[0], history[2]])).toEqual({ stored: 2, duplicates: 0, tooOld: 0 });
    expect(await add(store, [...history, packetsAt(START - 50 * DAY, 1)])).toEqual({
      stored: 2,
      duplicates: 2,
      tooOld: 1,
    });
    expect(await add(store, running)).toEqual({ stored: 0, duplicates: 6, tooOld: 0 });
    await expectHistory(store);
    expect((await store.monitors())[0]).toMatchObject({ from: days, latest: { packets: 1 } });
    if (store.hasSeries) {
      const { rows } = await ask(store, { by: '', from: hours, to: hours + HOUR, step: 300, intervals: true });
      expect(rows.map(({ pkts }) => pkts)).toEqual([10, 100]);
    }
  });
}

describe('in memory', () => takesHistory(() => ({})));
describe('in Parquet', () => takesHistory(() => ({ directory: scratchDir() })));
describeEngine(ENGINES.server, ({ fresh }) => takesHistory(fresh));

test('a day that no longer knows its intervals refuses others of its time', async () => {
  const store = await open({ retention: { intervalDays: 1, hourlyDays: 1 } });
  await add(store, running);
  expect(await add(store, running.slice(0, 1))).toEqual({ stored: 0, duplicates: 0, tooOld: 1 });
  expect(await packetsIn(store, { from: 0, to: NOW })).toBe(6);
});

test('a kill while history is loaded loses nothing, and counts nothing twice', async () => {
  for (let steps = 2, isCut = true; isCut; steps += 9) {
    const options = { directory: scratchDir(), retention };
    const store = await open(options);
    await add(store, running);
    isCut = await killAt(steps, options, (failing) => add(failing, history));
    await add(store, history);
    await expectHistory(store);
  }
}, 120_000);
