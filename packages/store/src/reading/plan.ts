import { usageError } from '@coral/base/internal';
import {
  ceilTo,
  DAY,
  END_OF_TIME,
  floorTo,
  GRAIN,
  HOUR,
  LEVELS,
  ROUNDING,
  SECOND,
  type Level,
  type Span,
} from '../levels.ts';
import type { StoredMonitor } from '../state.ts';

/** Which summaries answer a question, in microseconds. */
export interface Plan {
  readonly from: number;
  readonly to: number;
  readonly step: number;
  readonly spans: readonly Span[];
}

/** From an hour up they are whole hours, and beyond the last, whole days. */
const STEPS = [
  ...[0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30],
  ...[1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3600),
].map((seconds) => Math.round(seconds * SECOND));
/** Summaries: a day of five-minute intervals, or a fortnight of hours. */
const MAX_RANKED = 400;

/** The finest level of which no monitor has lost anything in the range. */
function finestLevel(monitors: readonly StoredMonitor[], from: number, to: number): Level {
  const isWhole = (level: Level): boolean =>
    monitors.every(
      ({ extent, horizons }) => Math.max(from, floorTo(extent.first, DAY)) >= Math.min(to, horizons[level]),
    );
  return LEVELS.find(isWhole) ?? 2;
}

/** Each roll-up drops some keys, so a ranking reads the finest level that is whole and not too long to read. */
function rankingLevel(monitors: readonly StoredMonitor[], { from, to }: { from: number; to: number }): Level {
  const count = (level: Level): number =>
    monitors.reduce((sum, { extent }) => {
      const length = Math.min(to, extent.end) - Math.max(from, extent.first);
      return sum + Math.max(0, length) / Math.max(GRAIN[level], extent.interval);
    }, 0);
  return LEVELS.find((level) => level >= finestLevel(monitors, from, to) && count(level) <= MAX_RANKED) ?? 2;
}

/** The fewest summaries that make up the range: coarse ones in the middle, and finer ones towards its ends. */
function tile(from: number, to: number, level: Level): Span[] {
  if (from >= to) return [];
  if (level === 0) return [{ level, from, to }];
  const finer = (level - 1) as Level;
  const inner = { level, from: ceilTo(from, GRAIN[level]), to: floorTo(to, GRAIN[level]) };
  if (inner.from >= inner.to) return tile(from, to, finer);
  return [...tile(from, inner.from, finer), inner, ...tile(inner.to, to, finer)];
}

/** The summaries that begin before this time and reach past it. */
function leadIn(monitors: readonly StoredMonitor[], time: number): Span {
  const level = finestLevel(monitors, time - 1, time);
  // What stands in for a damaged file's intervals may last an hour.
  const longest = Math.max(HOUR, ...monitors.map(({ extent }) => extent.longest ?? extent.interval));
  const from = floorTo(Math.max(0, time - longest), GRAIN[level]);
  return { level, from, to: time, endsAfter: time + ROUNDING };
}

/** `range` is in seconds, and an infinite end means that of the data. Without `points`, there is no step. */
export function plan(monitors: readonly StoredMonitor[], range: { from: number; to: number }, points?: number): Plan {
  if (!(range.from <= range.to)) throw usageError('expected a time range that does not end before it begins');
  const first = Math.min(END_OF_TIME, ...monitors.map(({ extent, horizons }) => Math.max(extent.first, horizons[2])));
  const end = Math.max(0, ...monitors.map(({ extent }) => extent.end));
  const micros = (seconds: number): number => Math.min(END_OF_TIME, Math.max(0, Math.round(seconds * SECOND)));
  let from = range.from === -Infinity ? Math.min(first, end) : micros(range.from);
  let to = range.to === Infinity ? Math.max(from, end) : micros(range.to);
  if (from < to) {
    from = floorTo(from, GRAIN[finestLevel(monitors, from, from + 1)]);
    to = ceilTo(to, GRAIN[finestLevel(monitors, to - 1, to)]);
  }

  let step = 0;
  if (points !== undefined) {
    const lengths = monitors.map(({ extent }) => extent.interval);
    // A little under, so that a range or an interval that is slightly over a step still gets it.
    const least = 0.98 * Math.max((to - from) / points, GRAIN[finestLevel(monitors, from, to)], ...lengths);
    step = STEPS.find((candidate) => candidate >= least) ?? Math.ceil(least / DAY) * DAY;
  }
  const stored = { from: Math.max(from, floorTo(first, DAY)), to: Math.min(to, ceilTo(end, DAY)) };
  const coarsest = step > 0 ? LEVELS.findLast((level) => step % GRAIN[level] === 0) : rankingLevel(monitors, stored);
  const lead = first < from && from < Math.min(to, end) ? [leadIn(monitors, from)] : [];
  return { from, to, step, spans: [...lead, ...tile(stored.from, stored.to, coarsest ?? 0)] };
}
