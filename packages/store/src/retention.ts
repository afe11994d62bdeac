import { usageError } from '@coral/base';
import { DAY, floorTo } from './levels.ts';

/** How many days back each level reaches. */
export interface Retention {
  readonly intervalDays: number;
  readonly hourlyDays: number;
  readonly dailyDays: number;
}

const DEFAULT_RETENTION: Retention = { intervalDays: 14, hourlyDays: 400, dailyDays: 3660 };

/** The days of each level. One that is not given is never shorter than the level below it. */
export function retentionDays(given: Partial<Retention> = {}): number[] {
  const { intervalDays = DEFAULT_RETENTION.intervalDays } = given;
  const { hourlyDays = Math.max(intervalDays, DEFAULT_RETENTION.hourlyDays) } = given;
  const { dailyDays = Math.max(hourlyDays, DEFAULT_RETENTION.dailyDays) } = given;
  if (!(1 <= intervalDays && intervalDays <= hourlyDays && hourlyDays <= dailyDays))
    throw usageError('expected to keep intervals for a day or more, hours at least as long, and days longer still');
  return [intervalDays, hourlyDays, dailyDays];
}

/**
 * The midnight before which each level has expired. Age is counted from the newest data, so an old trace is kept,
 * but never from the future, so one wrong clock cannot empty the store.
 */
export function horizonsAt(newest: number, days: readonly number[], before: readonly number[]): number[] {
  const now = Math.min(newest, Date.now() * 1000);
  return days.map((kept, level) => Math.max(before[level], floorTo(Math.max(0, now - kept * DAY), DAY)));
}
