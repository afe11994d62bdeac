export const SECOND = 1e6;
export const HOUR = 3600 * SECOND;
export const DAY = 24 * HOUR;

/** Intervals as they came, hours and days (UTC). */
export const LEVELS = [0, 1, 2] as const;
export type Level = (typeof LEVELS)[number];

/** The microseconds between the possible beginnings of a level's summaries. */
export const GRAIN = [1, HOUR, DAY] as const;

/** Microseconds since 1970, `from` included and `to` not. */
export interface Span {
  readonly level: Level;
  readonly from: number;
  readonly to: number;
}

export function floorTo(time: number, step: number): number {
  return time - (time % step);
}

export function ceilTo(time: number, step: number): number {
  return floorTo(time + step - 1, step);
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
