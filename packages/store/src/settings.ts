// Settings belong to the store, so that a writer which was told none cannot undo another's.
import { usageError } from '@coral/base/internal';
import { LEVELS } from './levels.ts';

/** For how many days each level of detail is kept. */
export interface Retention {
  readonly intervalDays: number;
  readonly hourlyDays: number;
  readonly dailyDays: number;
}

export interface Settings {
  /** The retention, by level. */
  readonly days: readonly number[];
  /** How many keys a summary keeps by each counter. */
  readonly top: number;
}

/** What a writer was told in so many words. */
export interface GivenSettings {
  readonly retention?: Partial<Retention>;
  readonly top?: number;
}

export const DEFAULT_DAYS = [14, 400, 3660];
/** Longer than there have been packets. It stands for Infinity, which JSON lacks. */
export const FOR_EVER = 100_000;

/** The days of each level. One that is not given is never shorter than the level below it. */
export function retentionDays(given: Partial<Retention> = {}): number[] {
  const { intervalDays = DEFAULT_DAYS[0] } = given;
  const { hourlyDays = Math.max(intervalDays, DEFAULT_DAYS[1]) } = given;
  const { dailyDays = Math.max(hourlyDays, DEFAULT_DAYS[2]) } = given;
  if (!(1 <= intervalDays && intervalDays <= hourlyDays && hourlyDays <= dailyDays))
    throw usageError('expected to keep intervals for a day or more, hours at least as long, and days longer still');
  return [intervalDays, hourlyDays, dailyDays];
}

/** A level that was not given keeps its days, unless that would make a finer level outlast a coarser one. */
export function withGiven(settings: Settings, { retention = {}, top = settings.top }: GivenSettings): Settings {
  const given = [retention.intervalDays, retention.hourlyDays, retention.dailyDays];
  const days: number[] = [];
  for (const level of LEVELS) {
    const atMost = Math.min(...given.slice(level).map((coarser) => coarser ?? Infinity));
    const kept = given[level] ?? Math.max(days.at(-1) ?? 0, Math.min(settings.days[level], atMost));
    days.push(Math.min(kept, FOR_EVER));
  }
  return { days, top };
}
