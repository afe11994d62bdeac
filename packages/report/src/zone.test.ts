import { runTool, testWith } from '@coral/testing';
import fc from 'fast-check';
import { timeTicks } from './charts/time-ticks.ts';
import { formatPeriod, parseTimeIn } from './time.ts';
import { clockTime, findZone, timesShowing } from './zone.ts';

const ZONES = ['Europe/Berlin', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Kathmandu', 'America/St_Johns'];
const at = (text) => Date.parse(text) / 1000;
const labels = (from, to, zone) => timeTicks(at(from), at(to), zone).map(({ label }) => label);

testWith(['date'], "clocks show what the system's date shows, all through a year", () => {
  const times = Array.from({ length: 1500 }, (_, n) => at('2021-01-01T00:00Z') + 21_001 * n);
  for (const zone of ZONES) {
    const input = times.map((time) => `@${time}\n`).join('');
    const { stdout } = runTool('env', [`TZ=${zone}`, 'date', '-f', '-', '+%FT%T'], { input });
    expect(times.map((time) => clockTime(time, zone))).toEqual(stdout.trim().split('\n'));
  }
});

test('a time that is shown reads back as itself, and ticks lie in order inside their range', () => {
  const times = fc.integer({ min: 1e6, max: 2e9 });
  const check = (zone, time, power) => {
    expect(timesShowing(at(`${clockTime(time, zone)}Z`), zone)).toContain(time);
    const ticks = timeTicks(time, time + 10 ** power, zone).map((tick) => tick.time);
    expect(ticks.length).toBeGreaterThan(1);
    expect(ticks.filter((tick, n) => tick < time || tick > time + 10 ** power + 1e-6 || tick <= ticks[n - 1])).toEqual(
      [],
    );
  };
  fc.assert(fc.property(fc.constantFrom(...ZONES), times, fc.double({ min: -3, max: 9, noNaN: true }), check));
});

test('an axis leaves out the hour that the clocks skip, and has the repeated one twice', () => {
  const zone = 'Europe/Berlin';
  expect(labels('2026-03-28T23:00Z', '2026-03-29T04:00Z', zone).join()).toBe('29 Mar,01:00,03:00,04:00,05:00,06:00');
  expect(labels('2026-10-24T22:00Z', '2026-10-25T03:00Z', zone).join()).toBe('25 Oct,01:00,02:00,02:00,03:00,04:00');
  const days = timeTicks(at('2026-03-26T12:00Z'), at('2026-03-31T12:00Z'), zone);
  expect(days.slice(1).map(({ time }, n) => (time - days[n].time) / 3600)).toEqual([24, 24, 23, 24]);
  expect(timeTicks(at('2026-06-15T00:00Z'), at('2026-12-15T00:00Z'), zone)[0]).toEqual({
    time: at('2026-06-30T22:00Z'),
    label: 'Jul',
  });
});

test('a day whose midnight is skipped still has its tick', () => {
  expect(timeTicks(at('2021-09-05T01:00Z'), at('2021-09-05T07:00Z'), 'America/Santiago')).toContainEqual({
    time: at('2021-09-05T04:00Z'),
    label: '5 Sep',
  });
});

test('a period names both offsets where they differ, and a typed range takes in all of a repeated hour', () => {
  const ends = ['first', 'last'].map((which) => parseTimeIn('2026-10-25T02:30', 'Europe/Berlin', which));
  expect(formatPeriod(...ends, 'Europe/Berlin')).toBe('2026-10-25 02:30 UTC+2 – 02:30 UTC+1');
  expect(parseTimeIn('2026-10-25T02:30Z', 'Europe/Berlin', 'first')).toBe(at('2026-10-25T02:30Z'));
});

test.each([
  [' america/new york ', 'America/New_York'],
  ['europe/kyiv', 'Europe/Kyiv'],
  ['Etc/GMT+5', 'Etc/GMT+5'],
  ['Etc/UTC', 'UTC'],
  ['utc', 'UTC'],
  ['BST', undefined],
  ['+01:00', undefined],
  ['Europe/Atlantis', undefined],
])('the zone "%s" is %s', (text, zone) => {
  expect(findZone(text)).toBe(zone);
});
