// Settings belong to the store, so that a writer which was told none cannot undo another's.
import { countOf, usageError } from '@coral/base/internal';
import { DAY, floorTo, LEVEL_NAMES, LEVELS, timeText } from './levels.ts';
import type { MonitorState } from './state.ts';
import { checkTop } from './top.ts';

/** How many days back each level reaches. */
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

const DEFAULT_DAYS = [14, 400, 3660];
/** Longer than there have been packets. It stands for Infinity, which JSON lacks. */
const FOR_EVER = 100_000;
const SETTING_NAMES = ['interval_days', 'hourly_days', 'daily_days'];

/** The days of each level. One that is not given is never shorter than the level below it. */
export function retentionDays(given: Partial<Retention> = {}): number[] {
  const { intervalDays = DEFAULT_DAYS[0] } = given;
  const { hourlyDays = Math.max(intervalDays, DEFAULT_DAYS[1]) } = given;
  const { dailyDays = Math.max(hourlyDays, DEFAULT_DAYS[2]) } = given;
  if (!(1 <= intervalDays && intervalDays <= hourlyDays && hourlyDays <= dailyDays))
    throw usageError('expected to keep intervals for a day or more, hours at least as long, and days longer still');
  return [intervalDays, hourlyDays, dailyDays];
}

/** Format 1 did not record its retention, but its horizons stand at least that far behind its newest interval. */
function daysShownBy({ extent, horizons, damage }: MonitorState): number[] {
  if (damage) return LEVELS.map(() => FOR_EVER);
  const newest = extent?.latest.time ?? 0;
  return LEVELS.map((level) => Math.max(DEFAULT_DAYS[level], Math.floor((newest - horizons[level]) / DAY)));
}

/** For a store that has no record of its settings: the longest that any monitor shows, or else the defaults. */
export function settingsShownBy(states: readonly MonitorState[]): Settings {
  const shown = states.map((state) => state.settings ?? { days: daysShownBy(state), top: checkTop() });
  if (shown.length === 0) return { days: DEFAULT_DAYS, top: checkTop() };
  return {
    days: LEVELS.map((level) => Math.max(...shown.map(({ days }) => days[level]))),
    top: Math.max(...shown.map(({ top }) => top)),
  };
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

/** What a change of settings takes away from these monitors. */
export function describeCuts(before: Settings, after: Settings, states: readonly MonitorState[]): string[] {
  const newest = states.reduce((most, { extent, clock }) => Math.max(most, clock?.at ?? extent?.latest.time ?? 0), 0);
  if (newest === 0) return [];
  const cuts = LEVELS.filter((level) => after.days[level] < before.days[level]).map((level) => {
    const horizon = floorTo(Math.max(0, newest - after.days[level] * DAY), DAY);
    const change = `the store's ${SETTING_NAMES[level]} goes from ${before.days[level]} to ${after.days[level]}`;
    return `${change}, so its ${LEVEL_NAMES[level]} before ${timeText(horizon)} will be deleted`;
  });
  if (after.top >= before.top) return cuts;
  return [...cuts, `the store's top goes from ${before.top} to ${countOf(after.top, 'entry', 'entries')} from now on`];
}
