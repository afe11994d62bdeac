import { NOTHING } from '../dimensions.ts';
import type { Head } from '../summaries/heads.ts';
import type { Extent, QuietRun } from '../state.ts';

/** A quiet run's first and last intervals, which are all that an extent needs of it. */
export function headsOfRun({ from, to, length }: QuietRun): Head[] {
  return [from, to - length].map((time) => {
    return { time, duration: length, intervals: 1, begins: time, ends: time + length, total: NOTHING };
  });
}

/** The extent with these intervals in it: one hour's, or the ends of a quiet run. */
export function extend(extent: Extent | undefined, heads: readonly Head[]): Extent {
  const most = (valueOf: (head: Head) => number, start = 0): number =>
    heads.reduce((greatest, head) => Math.max(greatest, valueOf(head)), start);
  const inOrder = heads.toSorted((a, b) => a.time - b.time);
  const last = inOrder.findLast(({ duration }) => duration > 0) ?? inOrder[0];
  const isNewest = !extent || last.time >= extent.latest.time;
  // What stands in for a damaged file's intervals is longer than any of them was.
  const usual =
    most(({ duration, intervals }) => (intervals === 1 ? duration : 0)) || extent?.interval || last.duration;
  // An hour's only interval may have been cut short.
  const interval = heads.length > 2 ? usual : Math.max(usual, extent?.interval ?? 0);
  return {
    first: Math.min(extent?.first ?? Infinity, inOrder[0].begins),
    end: most(({ time, ends }) => Math.max(ends, time + 1), extent?.end),
    interval: isNewest ? interval : extent.interval,
    latest: isNewest ? { time: last.time, duration: last.duration, ...last.total } : extent.latest,
    longest: most(({ time, ends }) => ends - time, extent?.longest ?? extent?.interval),
    lastTraffic: most(({ total, ends }) => (total.packets + total.bytes > 0 ? ends : 0), extent?.lastTraffic),
  };
}
