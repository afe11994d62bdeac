// fixtures/format-N holds what a release with that format wrote. Never change one: every later release must read it.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDir } from '@coral/testing';
import { Server } from './backends/clickhouse-server.ts';
import { describeEngine, ENGINES } from './engines.fixture.ts';
import { DAMAGE, killAt } from './failures.fixture.ts';
import { add, ALL, open, openLogged, packetsAt, packetsByLevel, packetsIn } from './stores.fixture.ts';
import { DAY, randomTraffic, seeded, START } from './traffic.fixture.ts';

const fixture = (name) => fileURLToPath(new URL(`../fixtures/format-1/${name}`, import.meta.url));
/** That release put each five-minute point under the round time before its interval, which begins 0.5 s later. */
function atOwnTimes({ answer, ...question }) {
  if (answer.step !== 300) return { ...question, answer };
  return { ...question, answer: { ...answer, points: answer.points.map((it) => ({ ...it, time: it.time + 0.5 })) } };
}

const recorded = JSON.parse(readFileSync(fixture('answers.json'), 'utf8')).map(atOwnTimes);
const MONITOR = { monitor: 'up/link' };
/** What the release was given. */
const [TRAFFIC, PACKETS] = [randomTraffic({ from: START + 600.5, count: 2, flows: 12 }), 10_532];
const MORE = [packetsAt(START + 3000, 7)];

async function expectRecordedAnswers(store) {
  for (const { method, query, answer } of recorded) expect(await store[method](query)).toMatchObject(answer);
}

async function expectToGrow(options) {
  const { store, warnings } = await openLogged(options);
  await add(store, [...TRAFFIC, ...MORE], MONITOR);
  expect(await packetsByLevel(store, START, 1)).toEqual(Array(3).fill(PACKETS + 7));
  expect([await store.check(), warnings]).toEqual([[], []]);
}

/** `released` makes a copy of the fixture, and gives its options. */
function opensFormat1(released) {
  test('it gives the recorded answers before, during and after its upgrade, and grows', async () => {
    const options = await released();
    const reader = await openLogged({ ...options, readOnly: true });
    await expectRecordedAnswers(reader.store);
    expect(await reader.store.check()).toEqual([]);
    const writer = await open(options);
    await expectRecordedAnswers(writer);
    expect(await add(writer, TRAFFIC, MONITOR)).toEqual({ stored: 0, duplicates: 2, tooOld: 0 });
    for (const store of [writer, reader.store]) await expectRecordedAnswers(store);
    expect((await writer.settings()).retention).toEqual({ intervalDays: 14, hourlyDays: 400, dailyDays: 3660 });
    await expectToGrow(options);
    expect([await packetsIn(reader.store, ALL), reader.warnings]).toEqual([PACKETS + 7, []]);
  });

  test('an upgrade that is killed at any step loses nothing', async () => {
    for (let step = 0, wasKilled = true; wasKilled; step++) {
      const options = await released();
      wasKilled = await killAt(step, options, (dying) => dying.check({ repair: true }));
      await expectRecordedAnswers(await open({ ...options, readOnly: true }));
      await expectToGrow(options);
    }
  }, 600_000);
}

function copyOf(name) {
  const directory = scratchDir();
  cpSync(fixture(name), directory, { recursive: true });
  return { directory };
}

describe('in Parquet files', () => {
  opensFormat1(() => copyOf('parquet'));

  test("a lock that the release left is no obstacle, though its process's ID is in use", async () => {
    const options = copyOf('parquet');
    symlinkSync(String(process.ppid), join(options.directory, 'up%2Flink/.lock'));
    await expectToGrow(options);
    expect(readdirSync(join(options.directory, 'up%2Flink'))).not.toContain('.lock');
  });

  test('the retention is never shorter than the horizons show', async () => {
    const options = copyOf('parquet');
    const path = join(options.directory, 'up%2Flink/state.json');
    const state = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(path, JSON.stringify({ ...state, horizons: state.horizons.with(0, (START - 62 * DAY) * 1e6) }));
    const store = await open(options);
    const days = Array.from({ length: 40 }, (_, n) => packetsAt(START + (n + 1) * DAY, 1, { seconds: DAY }));
    await add(store, days, MONITOR);
    expect((await store.settings()).retention.intervalDays).toBe(62);
    expect(await add(store, TRAFFIC, MONITOR)).toMatchObject({ duplicates: 2 });
  });

  test.each(['intervals/1767657600.parquet', 'hours/1767657600.parquet', 'days/1766707200.parquet', 'state.json'])(
    'the totals outlive %s, cut or deleted before the upgrade',
    async (file) => {
      for (const way of ['cut', 'deleted']) {
        const options = copyOf('parquet');
        DAMAGE[way](join(options.directory, 'up%2Flink', file), seeded(5));
        const store = await open(options);
        for (const faults of [1, 0]) {
          expect(await packetsByLevel(store, START, 1)).toEqual(Array(3).fill(PACKETS));
          expect(await store.check({ repair: true })).toHaveLength(faults);
        }
      }
    },
  );

  // The release got 1 packet, 2 a day later, and 4 with its clock two years ahead. It then refused all that was right.
  test.each([0, 5])('a store that a wrong clock wrecked takes data again %i days later', async (days) => {
    const now = START + (1 + days) * DAY + 900;
    const options = { ...copyOf('parquet-clock-ahead'), now: () => 1000 * now };
    const reader = await open({ ...options, readOnly: true });
    expect(await packetsIn(reader, ALL)).toBe(7);
    const store = await open(options);
    expect(await add(store, [packetsAt(now - 300, 8)])).toEqual({ stored: 1, duplicates: 0, tooOld: 0 });
    expect(await packetsIn(store, { from: START, to: now })).toBe(11);
    const [{ from, latest, gaps }] = await store.monitors();
    expect([from, latest.packets]).toEqual([START, 8]);
    // Of the last right day's traffic only the day's summary was left.
    expect(gaps).toEqual([{ monitor: 'uplink', from: START + DAY, to: START + 2 * DAY, lost: 'detail' }]);
    expect(await store.check()).toEqual([]);
  });
});

for (const engine of Object.values(ENGINES)) {
  describeEngine(engine, ({ fresh, query }) => {
    async function released() {
      const options = fresh();
      const statements = readFileSync(fixture('clickhouse.sql'), 'utf8').trim().split('\n');
      for (const statement of statements) await query(statement.replace('coral', options.clickhouse.database));
      return options;
    }
    opensFormat1(released);

    test('a change of the tables that is killed at any statement loses nothing', async () => {
      for (let step = 0, wasKilled = true; wasKilled; step++) {
        const options = await released();
        const { run } = Server.prototype;
        let left = step;
        const dying = jest.spyOn(Server.prototype, 'run').mockImplementation(async function (statement) {
          await run.call(this, statement);
          if (left-- === 0) throw new Error('killed');
        });
        await open(options).catch((error) => expect(error.message).toBe('killed'));
        dying.mockRestore();
        wasKilled = left < 0;
        await expectRecordedAnswers(await open({ ...options, readOnly: true }));
        await expectToGrow(options);
      }
    }, 600_000);
  });
}
