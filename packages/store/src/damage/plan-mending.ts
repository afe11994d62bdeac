// The levels vouch for each other: an hour holds as many intervals as lie in it, and a day as many as its hours.
// Where they differ, the side that has more is right, and the other is made again from it.
import type { Backend, Fault } from '../backend.ts';
import { headsIn, intervalsOf, type Head } from '../summaries/heads.ts';
import {
  ceilTo,
  DAY,
  floorTo,
  groupByTime,
  HOUR,
  LEVELS,
  overlap,
  unite,
  type Level,
  type Stretch,
} from '../levels.ts';
import { rollUp } from '../summaries/roll-up.ts';
import type { Loss, MonitorState } from '../state.ts';
import type { StoredSummary } from '../summaries/summary.ts';
import { standIn } from './stand-in.ts';

export interface Mending {
  /** By level, the summaries to write. */
  readonly writes: readonly StoredSummary[][];
  readonly losses: Loss[];
}

export interface Patient {
  readonly backend: Backend;
  readonly state: MonitorState;
  /** They must be all those of the days that are looked at. */
  readonly faults: readonly Fault[];
  readonly top: number;
}

export function wholeDays(stretches: readonly Stretch[]): Stretch[] {
  return unite(stretches.map(({ from, to }) => ({ from: floorTo(from, DAY), to: ceilTo(to, DAY) })));
}

function byTime(summaries: readonly StoredSummary[]): Map<number, StoredSummary> {
  return new Map(summaries.map((summary) => [summary.time, summary]));
}

/** One day's summaries at every level, as they become while they are mended. */
class Day {
  readonly #patient: Patient;
  readonly #span: Stretch;
  readonly #mending: Mending;
  readonly #levels: Map<number, StoredSummary>[] = [];

  constructor(patient: Patient, from: number, mending: Mending) {
    this.#patient = patient;
    this.#span = { from, to: from + DAY };
    this.#mending = mending;
  }

  /** `heads` are the day's, by level. */
  async mend(heads: readonly (readonly Head[])[]): Promise<void> {
    const [intervalsByHour, hours] = [groupByTime(heads[0], HOUR), groupByTime(heads[1], HOUR)];
    const differing = [...new Set([...intervalsByHour.keys(), ...hours.keys()])].filter(
      (hour) => this.#isHeld(0) && intervalsOf(intervalsByHour.get(hour)) !== intervalsOf(hours.get(hour)),
    );
    if (!this.#isHeld(1) || (differing.length === 0 && intervalsOf(heads[1]) === intervalsOf(heads[2]))) return;

    const { backend, state } = this.#patient;
    const needsIntervals = this.#isHeld(0) && (differing.length > 0 || intervalsOf(heads[1]) < intervalsOf(heads[2]));
    for (const level of LEVELS) {
      const isNeeded = level > 0 || needsIntervals;
      this.#levels[level] = byTime(isNeeded ? await backend.read(state.name, [{ level, ...this.#span }]) : []);
    }
    for (const hour of differing) this.#mendHour(hour);
    this.#mendDay();
  }

  #mendHour(time: number): void {
    const intervals = [...this.#levels[0].values()].filter((it) => floorTo(it.time, HOUR) === time);
    const hour = this.#levels[1].get(time);
    if (!hour || hour.intervals < intervalsOf(intervals)) return this.#put(1, intervals);
    const stretch = { from: hour.begins, to: hour.ends };
    this.#add(0, standIn(hour, intervals, stretch));
    this.#mending.losses.push({ ...stretch, level: 0, lost: 'detail' });
  }

  #mendDay(): void {
    const hours = [...this.#levels[1].values()];
    const day = this.#levels[2].get(this.#span.from);
    if (intervalsOf(hours) > (day?.intervals ?? 0)) return this.#put(2, hours);
    if (!day || intervalsOf(hours) === day.intervals) return;
    const suspects = this.#patient.faults.filter((fault) => fault.level === 0 && overlap(fault, this.#span));
    const from = Math.max(day.begins, suspects.length > 0 ? Math.min(...suspects.map((it) => it.from)) : 0);
    const to = Math.min(day.ends, suspects.length > 0 ? Math.max(...suspects.map((it) => it.to)) : Infinity);
    const stretch = from < to ? { from, to } : { from: day.begins, to: day.ends };
    const rest = standIn(day, hours, stretch);
    if (this.#isHeld(0)) this.#add(0, rest);
    this.#add(1, { ...rest, time: floorTo(rest.time, HOUR) });
    // Where the state was lost too, the suspects are only a guess, so the gap is the whole day's.
    this.#mending.losses.push({ from: day.begins, to: day.ends, level: 1, lost: 'detail' });
  }

  #add(level: Level, summary: StoredSummary): void {
    const earlier = this.#levels[level].get(summary.time);
    this.#put(level, earlier ? [earlier, summary] : [summary]);
  }

  #put(level: Level, summaries: readonly StoredSummary[]): void {
    const summary = rollUp(summaries, level, this.#patient.top);
    const writes = this.#mending.writes[level];
    const at = writes.findIndex(({ time }) => time === summary.time);
    writes[at < 0 ? writes.length : at] = summary;
    this.#levels[level].set(summary.time, summary);
  }

  #isHeld(level: Level): boolean {
    return this.#span.from >= this.#patient.state.horizons[level];
  }
}

/** The times of a damaged file for which neither a finer level nor a coarser one can speak. */
function lostWith(fault: Fault, { state, faults }: Patient): Stretch[] {
  const { horizons, extent } = state;
  const coarser = LEVELS.filter((level) => level > fault.level);
  const finerFrom = fault.level > 0 ? horizons[fault.level - 1] : Infinity;
  const from = Math.max(fault.from, horizons[fault.level], extent?.first ?? 0);
  const to = Math.min(fault.to, finerFrom, extent?.end ?? Infinity);
  const areDamagedToo = coarser.every((level) => faults.some((it) => it.level === level && overlap(it, fault)));
  return areDamagedToo && from < to ? [{ from, to }] : [];
}

/** Works out what would make the levels agree again over these whole days. It changes nothing. */
export async function planMending(patient: Patient, days: readonly Stretch[]): Promise<Mending> {
  const { backend, state, faults } = patient;
  const mending: Mending = { writes: LEVELS.map(() => []), losses: [] };
  const heads: Map<number, Head[]>[] = [];
  for (const level of LEVELS) {
    const spans = days.map(({ from, to }) => ({ level, from: Math.max(from, state.horizons[level]), to }));
    heads.push(groupByTime(await headsIn(backend, state.name, spans), DAY));
  }
  for (const day of new Set(heads.flatMap((byDay) => [...byDay.keys()]))) {
    await new Day(patient, day, mending).mend(heads.map((byDay) => byDay.get(day) ?? []));
  }
  for (const stretch of unite(faults.flatMap((fault) => lostWith(fault, patient)))) {
    mending.losses.push({ ...stretch, level: 2, lost: 'all' });
  }
  return mending;
}
