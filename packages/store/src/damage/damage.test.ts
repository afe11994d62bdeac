import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchDir } from '@coral/testing';
import { parseState } from '../backends/records.ts';
import { sealOf } from '../backends/seal.ts';
import { DAMAGE, killAt, storedFiles } from '../failures.fixture.ts';
import { add, ALL, open, openLogged, packetsAt, packetsByLevel, packetsIn } from '../stores.fixture.ts';
import { DAY, HOUR, seeded, START } from '../traffic.fixture.ts';

/** Two intervals in each of two hours of two days: 255 packets, with a bit for each interval. */
const TRAFFIC = [0, DAY]
  .flatMap((day) => [0, 300, HOUR, HOUR + 300].map((at) => START + day + at))
  .map((time, n) => packetsAt(time, 2 ** n));
const FILES = {
  intervals: `uplink/intervals/${START}.parquet`,
  hours: `uplink/hours/${START}.parquet`,
  days: 'uplink/days/1766707200.parquet',
  state: 'uplink/state.json',
  settings: '@store.json',
};
const NEXT = packetsAt(START + 600, 256);
const WAYS = Object.keys(DAMAGE);

let sound;
beforeAll(async () => {
  sound = scratchDir();
  await add(await open({ directory: sound, retention: { intervalDays: 62 } }), TRAFFIC);
});

function damaged(names, way = 'cut', { random = seeded(7), original = sound } = {}) {
  const directory = scratchDir();
  cpSync(original, directory, { recursive: true });
  for (const name of names) DAMAGE[way](join(directory, FILES[name] ?? name), random);
  return directory;
}

const contentsOf = (directory) => storedFiles(directory).map((file) => readFileSync(join(directory, file)));
const lostIn = (findings) => findings.map(({ lost }) => lost);

describe.each(Object.keys(FILES).flatMap((name) => WAYS.map((way) => [name, way])))('%s %s', (name, way) => {
  const lost = name === 'intervals' ? 'detail' : 'nothing';

  test('a reader has the right totals, names the file, and changes nothing', async () => {
    const directory = damaged([name], way);
    const before = contentsOf(directory);
    const { store, warnings } = await openLogged({ directory, readOnly: true });
    expect(await packetsByLevel(store, START, 2)).toEqual([255, 255, 255]);
    expect(await store.monitors()).toMatchObject([{ from: START, to: START + DAY + HOUR + 600 }]);
    const top = await store.top({ ...ALL, dimension: 'protocol', by: 'packets', limit: 1 });
    expect(top.entries).toMatchObject([{ key: '6', packets: 255 }]);
    const gap = { monitor: 'uplink', from: START, to: START + 600, lost };
    expect((await store.totals({ from: START, to: START + HOUR })).gaps).toEqual(lost === 'detail' ? [gap] : undefined);
    // A reader has no need of the settings.
    expect(warnings).toEqual(name === 'settings' ? [] : [expect.stringContaining(join(directory, FILES[name]))]);
    expect(await store.check()).toMatchObject([{ place: join(directory, FILES[name]), lost }]);
    expect(contentsOf(directory)).toEqual(before);
  });

  test('a writer mends it, keeps the settings, and still knows a replay', async () => {
    const directory = damaged([name], way);
    const { store, warnings } = await openLogged({ directory });
    expect(await add(store, [...TRAFFIC, NEXT])).toEqual({ stored: 1, duplicates: 8, tooOld: 0 });
    expect(await packetsByLevel(store, START, 2)).toEqual([511, 511, 511]);
    expect(warnings).toEqual([expect.stringContaining(`mended ${join(directory, FILES[name])}: `)]);
    expect(existsSync(join(directory, 'uplink/damaged'))).toBe(way !== 'deleted' && name !== 'settings');
    expect((await store.settings()).retention.intervalDays).toBe(62);
    expect(await store.check()).toEqual([]);
  });
});

test.each(Object.keys(FILES))('a writer that is running when its %s file is cut mends it', async (name) => {
  const directory = damaged([]);
  const { store, warnings } = await openLogged({ directory });
  await add(store, TRAFFIC);
  DAMAGE.cut(join(directory, FILES[name]), seeded(1));
  await add(store, [NEXT]);
  expect(await packetsByLevel(store, START, 2)).toEqual([511, 511, 511]);
  expect(warnings).toEqual([expect.stringContaining('mended')]);
});

test.each([
  [['intervals', 'hours'], 255, 'detail'],
  [['intervals', 'days'], 255, 'detail'],
  [['hours', 'days'], 255, undefined],
  [['intervals', 'state'], 255, 'detail'],
  [['hours', 'state'], 255, undefined],
  [['days', 'state', 'settings'], 255, undefined],
  [['intervals', 'hours', 'days'], 252, 'all'],
])('with %j damaged at once, %i packets are left', async (names, packets, lost) => {
  for (const way of ['cut', 'deleted']) {
    const store = await open({ directory: damaged(names, way) });
    for (const faults of [names.length, 0]) {
      expect(await packetsByLevel(store, START, 2)).toEqual([packets, packets, packets]);
      expect((await store.totals({ from: START, to: START + HOUR })).gaps?.map((gap) => gap.lost)).toEqual(
        lost && [lost],
      );
      expect(await store.check({ repair: true })).toHaveLength(faults);
    }
    expect(await add(store, [NEXT])).toMatchObject({ stored: 1 });
    expect(await packetsIn(store, ALL)).toBe(packets + 256);
  }
});

test('the last level that holds a time loses its traffic, and answers say so for good', async () => {
  const original = scratchDir();
  const days = Array.from({ length: 30 }, (_, n) => packetsAt(START + n * DAY, 1, { seconds: DAY }));
  await add(await open({ directory: original, retention: { intervalDays: 1, hourlyDays: 2 } }), days);
  const store = await open({ directory: damaged(['days'], 'flipped', { original }) });
  const left = { total: { packets: 9 }, gaps: [{ from: START, to: START + 21 * DAY, lost: 'all' }] };
  expect(await store.totals(ALL)).toMatchObject(left);
  expect(lostIn(await store.check({ repair: true }))).toEqual(['all']);
  expect(await store.totals(ALL)).toMatchObject(left);
  expect(await store.check()).toEqual([]);
});

test('a gap shows among the monitors before it is mended, and closes as its intervals are stored again', async () => {
  const directory = damaged(['intervals', 'hours', 'days']);
  const reader = await open({ directory, readOnly: true });
  const gaps = async () => (await reader.monitors())[0].gaps;
  await reader.totals(ALL);
  expect(await gaps()).toMatchObject([{ from: START, to: START + HOUR, lost: 'all' }]);
  const writer = await open({ directory });
  await add(writer, TRAFFIC.slice(0, 1));
  expect(await gaps()).toMatchObject([{ from: START + 300, to: START + HOUR }]);
  await add(
    writer,
    Array.from({ length: 11 }, (_, n) => packetsAt(START + 300 * (n + 1), 1)),
  );
  expect(await gaps()).toBeUndefined();
});

test("one monitor's damage leaves another's answers alone", async () => {
  const directory = damaged(['intervals', 'hours', 'days', 'state']);
  const { store, warnings } = await openLogged({ directory });
  await add(store, TRAFFIC, { monitor: 'other' });
  expect(await store.totals({ ...ALL, monitor: 'other' })).toMatchObject({ total: { packets: 255 } });
  expect(warnings).toEqual([]);
});

test('no flipped bit changes a total or goes unnoticed', async () => {
  const [random, directory] = [seeded(3), damaged([])];
  for (let flip = 0; flip < 40; flip++) {
    const place = join(directory, Object.values(FILES)[flip % 4]);
    const bytes = readFileSync(place);
    DAMAGE.flipped(place, random);
    const { store, warnings } = await openLogged({ directory, readOnly: true });
    expect(await packetsIn(store, { from: START, to: START + DAY, points: [288, 24, 1, 1][flip % 4] })).toBe(15);
    expect(warnings).toEqual([expect.stringContaining(place)]);
    await store.close();
    DAMAGE.deleted(place);
    writeFileSync(place, bytes);
  }
});

test('every single flipped bit in a file is noticed', () => {
  const file = readFileSync(join(sound, FILES.intervals));
  const text = readFileSync(join(sound, FILES.state));
  const flips = (bytes) => Array.from({ length: 8 * bytes.length }, (_, bit) => bit);
  const flipped = (bytes, bit) => Buffer.from(bytes).fill(bytes[bit >> 3] ^ (1 << (bit % 8)), bit >> 3, (bit >> 3) + 1);
  expect(flips(file).filter((bit) => sealOf(flipped(file, bit)) === 'sound')).toEqual([]);
  const isSound = (bytes) => !parseState('uplink', String(bytes), 'state').damage;
  expect([sealOf(file), isSound(text)]).toEqual(['sound', true]);
  expect(flips(text.subarray(0, -1)).filter((bit) => isSound(flipped(text, bit)))).toEqual([]);
});

test.each(['', '{}', 'null', '[1]', '{"version":0}'])('the records may be %j', async (text) => {
  for (const name of ['state', 'settings']) {
    const directory = damaged([]);
    writeFileSync(join(directory, FILES[name]), text);
    expect(lostIn(await (await open({ directory })).check({ repair: true }))).toEqual(['nothing']);
  }
});

test('a sound file from an old backup is found by the other levels', async () => {
  const directory = damaged([]);
  const store = await open({ directory });
  await add(store, [NEXT]);
  cpSync(join(sound, FILES.hours), join(directory, FILES.hours));
  expect(await store.check({ repair: true })).toMatchObject([{ place: 'the monitor uplink', lost: 'nothing' }]);
  expect(await packetsByLevel(store, START, 2)).toEqual([511, 511, 511]);
});

test('a state that is lost while the clock is two years ahead costs no history', async () => {
  const [directory, ahead] = [damaged([]), START + 730 * DAY];
  const store = await open({ directory, now: () => 1000 * ahead });
  await add(store, [packetsAt(ahead, 1)]);
  DAMAGE.deleted(join(directory, FILES.state));
  await add(store, [packetsAt(ahead + 300, 1)]);
  expect(await store.totals({ from: START, to: START + 300 })).toMatchObject({ total: { packets: 1 } });
});

test('a repair that is killed at any step is finished by the next, and sets each file aside once', async () => {
  for (let step = 0, wasKilled = true; wasKilled; step++) {
    const directory = damaged(['intervals', 'hours']);
    wasKilled = await killAt(step, { directory }, (dying) => dying.check({ repair: true }));
    const store = await open({ directory });
    await store.check({ repair: true });
    expect(await packetsByLevel(store, START, 2)).toEqual([255, 255, 255]);
    expect((await store.monitors())[0].gaps).toMatchObject([{ lost: 'detail' }]);
    expect(readdirSync(join(directory, 'uplink/damaged'))).toHaveLength(2);
  }
});
