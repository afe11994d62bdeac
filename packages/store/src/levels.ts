import { END_OF_TIME, ROUNDING } from '@coral/query/internal';

export { END_OF_TIME, ROUNDING };

export const SECOND = 1e6;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;
/** Clocks may differ by this much. An interval that begins further ahead of ours is stamped in the future. */
export const CLOCK_SLACK = 3600 * SECOND;

/** Intervals as they came, hours and days (UTC). */
export const LEVELS = [0, 1, 2] as const;
export type Level = (typeof LEVELS)[number];
export const LEVEL_NAMES = ['intervals', 'hours', 'days'] as const;

/** The microseconds between the possible beginnings of a level's summaries. */
export const GRAIN = [1, HOUR, DAY] as const;

/** Microseconds since 1970, `from` included and `to` not. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
}

/** One level's summaries whose `time` lies in the stretch. */
export interface Span extends Stretch {
  readonly level: Level;
  /** Only those that end after this. */
  readonly endsAfter?: number;
}

/** Every summary of a monitor. */
export const EVERYTHING: readonly Span[] = LEVELS.map((level) => ({ level, from: 0, to: END_OF_TIME }));

export function overlap(a: Stretch, b: Stretch): boolean {
  return a.from < b.to && b.from < a.to;
}

export function holds({ from, to }: Stretch, time: number): boolean {
  return from <= time && time < to;
}

export function floorTo(time: number, step: number): number {
  return time - (time % step);
}

export function ceilTo(time: number, step: number): number {
  return floorTo(time + step - 1, step);
}

/** The fewest stretches that cover the same time, in order. */
export function unite(stretches: readonly Stretch[]): Stretch[] {
  const united: { from: number; to: number }[] = [];
  for (const { from, to } of stretches.toSorted((a, b) => a.from - b.from)) {
    const last = united.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else if (from < to) united.push({ from, to });
  }
  return united;
}

/** The stretches that cover `length` from each of these times. */
export function stretchesOf(times: Iterable<number>, length: number): Stretch[] {
  return unite([...times].map((from) => ({ from, to: from + length })));
}

export function without(stretches: readonly Stretch[], hole: Stretch): Stretch[] {
  return stretches
    .flatMap(({ from, to }) => [
      { from, to: Math.min(to, hole.from) },
      { from: Math.max(from, hole.to), to },
    ])
    .filter(({ from, to }) => from < to);
}

/** By the multiple of `step` at or before each time, in first-seen order. */
export function groupByTime<Item extends { time: number }>(items: Iterable<Item>, step: number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const time = floorTo(item.time, step);
    if (!groups.get(time)?.push(item)) groups.set(time, [item]);
  }
  return groups;
}

/** For a message: `2026-01-06 00:05:00 UTC`. */
export function timeText(time: number): string {
  return `${new Date(time / 1000).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
}
