// How old a monitor's data is. Age is counted from its newest interval, so that an old trace can be stored. But one
// interval with a wrong stamp would then make all the rest look years old, and the host's clock is no witness: it may
// be the one that was wrong. So a leap forward does not count as age until the data has gone on from there for as long
// as intervals are kept. If data from before the leap comes again, the leap is forgotten.
import { CLOCK_SLACK, DAY, floorTo, HOUR, type Stretch } from '../levels.ts';
import type { DataClock } from '../state.ts';

/** Only the longest are doubted. Otherwise a monitor that measures once a week would never age. */
const MAX_LEAPS = 3;

/** A monitor's first interval is a leap from here, since its stamp may be wrong too. */
export const NEW_CLOCK: DataClock = { at: 0, leaps: [] };

function lengthOf(leaps: readonly Stretch[]): number {
  return leaps.reduce((sum, { from, to }) => sum + to - from, 0);
}

function withLeap(leaps: readonly Stretch[], leap: Stretch): Stretch[] {
  const all = [...leaps, leap];
  if (all.length <= MAX_LEAPS) return all;
  const shortest = all.reduce((least, it) => (lengthOf([it]) < lengthOf([least]) ? it : least));
  return all.filter((it) => it !== shortest);
}

/** The clock after an interval has arrived. `now` is the host's time, and `intervalDays` the store's setting. */
export function clockAfter(
  clock: DataClock,
  { time, duration }: { readonly time: number; readonly duration: number },
  { now, intervalDays }: { readonly now: number; readonly intervalDays: number },
): DataClock {
  if (time > now + CLOCK_SLACK) return clock;
  let { at, leaps } = clock;
  const undone = leaps.findIndex(({ to }) => time < to - HOUR);
  if (undone >= 0) [at, leaps] = [leaps[undone].from, leaps.slice(0, undone)];
  if (time <= at) return { at, leaps };

  if (time - at > Math.min(duration, DAY) + HOUR) leaps = withLeap(leaps, { from: at, to: time });
  const isDoubted = (leap: Stretch, n: number): boolean =>
    time - leap.to - lengthOf(leaps.slice(n + 1)) < intervalDays * DAY;
  return { at: time, leaps: leaps.filter(isDoubted) };
}

/** By level, the midnight before which data is too old to keep. */
export function cutoffsOf({ at, leaps }: DataClock, days: readonly number[], now: number): number[] {
  const believed = Math.min(at - lengthOf(leaps), now);
  return days.map((kept) => floorTo(Math.max(0, believed - kept * DAY), DAY));
}

/** The time that lies so many days back, where a leap that is still doubted takes no time. */
export function ageCutoff({ at, leaps }: DataClock, days: number, now: number): number {
  let [time, left] = [Math.min(at, now), days * DAY];
  for (const { from, to } of leaps.toReversed()) {
    const since = Math.max(0, time - to);
    if (since >= left) break;
    [time, left] = [Math.min(time, from), left - since];
  }
  return Math.max(0, time - left);
}
