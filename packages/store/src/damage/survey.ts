// Working out a monitor's state from its summaries, where the saved one is damaged, of format 1, or misled by a clock.
import type { Backend } from '../backend.ts';
import { headOf, headsIn, type Head } from '../summaries/heads.ts';
import {
  ceilTo,
  CLOCK_SLACK,
  DAY,
  END_OF_TIME,
  EVERYTHING,
  floorTo,
  groupByTime,
  HOUR,
  LEVELS,
  stretchesOf,
  unite,
} from '../levels.ts';
import type { DataClock, Extent, MonitorState, StoredMonitor } from '../state.ts';
import { clockAfter, NEW_CLOCK } from '../writing/age.ts';
import { extend, headsOfRun } from '../writing/extent.ts';
import { diagnose } from './diagnose.ts';

/** A longer time without data, between today and what is stamped later, is taken for a jump of the clock. */
const LONGEST_PAUSE = 7 * DAY;

/** By level, the heads of what begins in this time. Each time is given only at the finest level that holds it. */
async function finestHeads(backend: Backend, state: MonitorState, from: number, to: number): Promise<Head[][]> {
  const { name, horizons } = state;
  const heads: Head[][] = [];
  for (const level of LEVELS) {
    const span = { level, from: Math.max(from, horizons[level]), to: Math.min(to, horizons[level - 1] ?? to) };
    await backend.files?.faults(state, [span]);
    heads.push(await headsIn(backend, name, [span]));
  }
  return heads;
}

function extentOf([intervals, ...coarser]: readonly (readonly Head[])[]): Extent | undefined {
  const older = coarser.flat();
  const whole = older.length > 0 ? extend(undefined, older) : undefined;
  const hours = [
    ...groupByTime(
      intervals.toSorted((a, b) => a.time - b.time),
      HOUR,
    ).values(),
  ];
  const recent = hours.reduce<Extent | undefined>(extend, undefined);
  if (!recent || !whole) return recent ?? whole;
  return {
    ...recent,
    first: Math.min(whole.first, recent.first),
    lastTraffic: recent.lastTraffic || whole.lastTraffic,
  };
}

/** The extent of what is not stamped in the future, with every field. It is the whole one if there is nothing else. */
export async function presentExtent(backend: Backend, state: StoredMonitor, now: number): Promise<Extent> {
  const { extent, quiet = [] } = state;
  const until = Math.min(extent.end, now + CLOCK_SLACK);
  const isAhead = extent.latest.time >= until;
  if (extent.first >= until || !isAhead) {
    if (extent.lastTraffic !== undefined) return extent;
    if (extent.latest.packets + extent.latest.bytes > 0) return { ...extent, lastTraffic: extent.end };
  }
  // A run that reaches into the future was made up to fill the time before a wrong stamp, and shows no sign of life.
  const runs = quiet.filter(({ from, to, length }) => from + length <= now && to <= now + CLOCK_SLACK);
  const idle = runs.flatMap((run) =>
    headsOfRun({ ...run, to: Math.min(run.to, now - ((now - run.from) % run.length)) }),
  );
  let found: Extent | undefined;
  // The last day usually settles it.
  for (const from of [floorTo(Math.max(0, until - DAY), DAY), 0]) {
    const [intervals, ...coarser] = await finestHeads(backend, state, from, until);
    found = extentOf([[...intervals, ...idle], ...coarser]);
    if (found?.lastTraffic) break;
  }
  if (found && isAhead) return { ...found, first: extent.first, longest: extent.longest };
  return { ...extent, lastTraffic: found?.lastTraffic ?? 0 };
}

/** A level has expired up to its first summary, if a coarser one goes back further. */
async function horizonsShown(backend: Backend, state: MonitorState, until: number): Promise<number[]> {
  const faults = (await backend.files?.faults(state, EVERYTHING)) ?? [];
  const days: number[][] = [];
  for (const level of LEVELS) {
    const heads = await headsIn(backend, state.name, [{ level, from: 0, to: until }]);
    const damaged = faults.filter((fault) => fault.level === level && level < 2).map(({ from }) => from);
    days.push([...new Set([...heads.map(({ time }) => time), ...damaged].map((time) => floorTo(time, DAY)))]);
  }
  const horizons = [0, 0, 0];
  for (const level of [1, 0]) {
    const coarser = days.slice(level + 1).flat();
    // What a finer level still holds has not expired, and nor has the newest day.
    const first = Math.min(...days.slice(0, level + 1).flat(), Math.max(...coarser));
    const expired = coarser.filter((day) => day < first);
    horizons[level] = Math.max(horizons[level + 1], ...expired.map((day) => day + DAY));
  }
  return horizons;
}

/** The clock that the stored data would have given, had it come in order. */
export async function clockShown(backend: Backend, state: MonitorState, now: number): Promise<DataClock> {
  const heads = (await finestHeads(backend, state, 0, now + CLOCK_SLACK)).reverse().flat();
  const rules = { now, intervalDays: state.settings?.days[0] ?? Infinity };
  return heads.reduce((clock, head) => clockAfter(clock, head, rules), NEW_CLOCK);
}

/**
 * Whether a clock that was ahead has left the horizons in the future, so that all right data is refused. In format 1 one
 * reading did that. It may also be the host's clock that is now behind, but then the data goes on from today.
 */
export async function isShutOut(backend: Backend, state: MonitorState, now: number): Promise<boolean> {
  if (state.horizons[0] <= now + CLOCK_SLACK) return false;
  const days = await headsIn(backend, state.name, [{ level: 2, from: 0, to: END_OF_TIME }]);
  const next = days.findIndex(({ time }) => time >= ceilTo(now, DAY));
  if (next < 0) return true;
  // A host that is behind all that the monitor ever had is no reason to doubt what has expired.
  return days[next].time > now + LONGEST_PAUSE && (next > 0 || days[next].time >= state.horizons[0]);
}

/** What the state would say if it were sound and of today's format, but for the clock that a writer adds. */
export async function surveyed(backend: Backend, given: MonitorState, now: number, top: number): Promise<MonitorState> {
  let state = given;
  if (state.damage) state = { ...state, horizons: await horizonsShown(backend, state, END_OF_TIME) };
  if (await isShutOut(backend, state, now)) {
    const horizons = await horizonsShown(backend, state, now);
    state = { ...state, horizons: horizons.map((horizon) => Math.min(horizon, floorTo(now, DAY))) };
  }
  if (!backend.files && !state.damage) return state;

  // With no list of files, only the other levels can tell that one is missing.
  const { writes } = await diagnose(backend, state, EVERYTHING, top);
  const unsettledDays = new Set(state.unsettled.map((hour) => floorTo(hour, DAY)));
  const files = writes.map((summaries, level) => {
    const times = summaries.map(({ time }) => time).filter((time) => !unsettledDays.has(floorTo(time, DAY)));
    return unite([...(state.files?.[level] ?? []), ...stretchesOf(times, 1)]);
  });
  if (!state.damage) return { ...state, files };
  const heads = await finestHeads(backend, state, 0, END_OF_TIME);
  return { ...state, files, extent: extentOf(heads.map((some, level) => [...some, ...writes[level].map(headOf)])) };
}
