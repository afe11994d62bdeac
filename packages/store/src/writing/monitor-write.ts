import type { Log } from '@coral/base';
import { countOf } from '@coral/base/internal';
import { saveState, type Backend } from '../backend.ts';
import type { Keeper } from '../flows/keeper.ts';
import { headOf, headsIn, intervalsOf } from '../summaries/heads.ts';
import {
  CLOCK_SLACK,
  DAY,
  floorTo,
  groupByTime,
  HOUR,
  LEVELS,
  ROUNDING,
  stretchesOf,
  timeText,
  type Level,
  type Span,
} from '../levels.ts';
import { rollUp } from '../summaries/roll-up.ts';
import type { Settings } from '../settings.ts';
import type { MonitorState, QuietRun } from '../state.ts';
import { asStored, identityByTotals, isIdle, type StoredSummary, type Summary } from '../summaries/summary.ts';
import { clockAfter, cutoffsOf, NEW_CLOCK } from './age.ts';
import { describeOverlaps } from './double-counts.ts';
import { planHistory } from './history.ts';
import { stillLost } from './restored.ts';
import { extend, headsOfRun } from './extent.ts';
import { intervalsIn, isInRuns, joinRuns, takeQuietRuns } from './quiet.ts';

/** What became of the intervals. */
export interface Added {
  stored: number;
  /** Intervals that were skipped because the monitor had them already. */
  duplicates: number;
  /** Intervals that were skipped as older than any level, or than the store can still tell a duplicate for. */
  tooOld: number;
}

export interface WriteContext {
  readonly backend: Backend;
  readonly settings: Settings;
  /** The host's time, in microseconds. */
  readonly now: number;
  readonly log: Log;
  /** Absent where the store has no shelves. */
  readonly keeper?: Keeper;
  /** Mends any damage in these spans, and returns the state as it then is. */
  mend(state: MonitorState, spans: readonly Span[]): Promise<MonitorState>;
}

function spansOf(level: Level, times: Iterable<number>, length: number): Span[] {
  return stretchesOf(times, length).map((stretch) => ({ level, ...stretch }));
}

/** Format 1 knew an interval by its totals, so all that have those are one piece, whatever their rows. */
function asKnownTo(stored: StoredSummary | undefined, summary: Summary): Summary {
  const byTotals = identityByTotals(summary);
  return stored?.pieces.includes(byTotals) ? { ...summary, pieces: [byTotals] } : summary;
}

/** The roll-ups of these summaries that hold more than the stored ones do. */
function changedRollUps(
  finer: Iterable<StoredSummary>,
  stored: Map<number, StoredSummary>,
  level: 1 | 2,
  top: number,
): StoredSummary[] {
  return [...groupByTime(finer, level === 1 ? HOUR : DAY)]
    .filter(([time, group]) => intervalsOf(group) > (stored.get(time)?.intervals ?? 0))
    .map(([, group]) => rollUp(group, level, top));
}

/**
 * One write to one monitor. An interval is stored together with the identities of its pieces, and roll-ups are made
 * anew from the level below, never added to. So a write may stop anywhere and be repeated.
 */
export class MonitorWrite {
  readonly #context: WriteContext;
  readonly #added: Added;
  #state: MonitorState;

  constructor(context: WriteContext, state: MonitorState, added: Added) {
    this.#context = context;
    this.#state = state;
    this.#added = added;
  }

  async run(summaries: readonly Summary[]): Promise<void> {
    const { runs, rest: singles } = takeQuietRuns(this.#timely(summaries));
    const oldest = this.#oldest();
    const rest = singles.filter(({ time }) => time >= oldest[0]);
    const history = singles.filter(({ time }) => time < oldest[0]);
    if (history.length > 0) await this.#addHistory(history, oldest);
    const hours = [...new Set([...this.#state.unsettled, ...rest.map(({ time }) => floorTo(time, HOUR))])];
    const days = new Set(hours.map((hour) => floorTo(hour, DAY)));
    const spans = [spansOf(0, hours, HOUR), spansOf(1, days, DAY), spansOf(2, days, DAY)];
    this.#state = await this.#context.mend(this.#state, spans.flat());

    const intervals = await this.#read(spans[0]);
    const fresh = this.#admit(rest, intervals);
    // Even a duplicate's flows are taken, if the store lacks them.
    await this.#keepDetail(rest.map((summary) => asKnownTo(intervals.get(summary.time), summary)));
    const quiet = this.#withRuns(runs);
    if (fresh.length === 0 && this.#state.unsettled.length === 0 && quiet === this.#state.quiet) return;
    await this.#warnOf(fresh);
    if (hours.length > 0) {
      await this.#save({ unsettled: hours });
      await this.#store(fresh, intervals, spans[1]);
    }

    let { extent } = this.#state;
    for (const hour of groupByTime(intervals.values(), HOUR).values()) extent = extend(extent, hour.map(headOf));
    for (const run of runs) extent = extend(extent, headsOfRun(run));
    // Quiet runs do not move the clock: a source makes them up to fill the time before a stamp that may be wrong.
    const measured = [...intervals.values()].map(({ begins, ends }) => ({ from: begins, to: ends }));
    const losses = this.#state.losses?.flatMap((loss) =>
      stillLost(loss, [...measured, ...runs], extent?.interval ?? 0),
    );
    await this.#save({ extent, quiet, losses, clock: this.#clockAfter(rest), unsettled: [] });
    await this.#expire();
  }

  /** By level, the time before which it holds nothing. */
  #oldest(): number[] {
    const { settings, now } = this.#context;
    const { horizons, clock = NEW_CLOCK } = this.#state;
    return cutoffsOf(clock, settings.days, now).map((cutoff, level) => Math.max(cutoff, horizons[level]));
  }

  /** Hours that gain history are left unsettled, so that the rest of the write makes their days anew. */
  async #addHistory(arrivals: readonly Summary[], horizons: number[]): Promise<void> {
    const { backend, settings, mend } = this.#context;
    const days = new Set(arrivals.map(({ time }) => floorTo(time, DAY)));
    this.#state = await mend(this.#state, [...spansOf(1, days, DAY), ...spansOf(2, days, DAY)]);
    for (const level of [1, 2] as const) {
      const own = arrivals.filter(({ time }) => time >= horizons[1] === (level === 1));
      const { writes, fresh, known, doubtful } = await planHistory(backend, this.#state.name, level, own, settings.top);
      this.#added.stored += fresh.length;
      this.#added.duplicates += known.length;
      this.#added.tooOld += doubtful.length;
      await this.#keepDetail([...fresh, ...known]);
      if (writes.length === 0) continue;
      // Readers must know which levels hold that time before they find that it has data.
      const extent = extend(
        this.#state.extent,
        fresh.map((it) => headOf(asStored(it, 0))),
      );
      const hours = level === 1 ? writes.map(({ time }) => time) : [];
      await this.#save({ horizons, extent, unsettled: [...new Set([...this.#state.unsettled, ...hours])] });
      await this.#write(level, writes);
      await this.#save({});
    }
  }

  async #keepDetail(summaries: readonly Summary[]): Promise<void> {
    const { keeper, settings, now } = this.#context;
    await keeper?.add(this.#state, summaries, settings, now);
  }

  /** Leaves out, and counts, what is too old. */
  #timely(summaries: readonly Summary[]): Summary[] {
    const { now } = this.#context;
    const byLevel = this.#oldest();
    // Horizons that the host's own clock says are too late came from a wrong one, and will be put right.
    const isMisled = byLevel[0] > now - DAY;
    const oldest = byLevel[isMisled ? 0 : 2];
    return summaries.flatMap((summary) => {
      const { time, duration, repeats = 1 } = summary;
      if (time >= oldest) return summary;
      const late = Math.min(repeats, Math.ceil((oldest - time) / duration));
      this.#added.tooOld += late;
      return late < repeats ? { ...summary, time: time + late * duration, repeats: repeats - late } : [];
    });
  }

  /** The pieces that are new. An idle one is new only if its time was not measured before. */
  #admit(arrivals: readonly Summary[], intervals: ReadonlyMap<number, StoredSummary>): StoredSummary[] {
    const known = new Set([...intervals.values()].flatMap(({ pieces }) => pieces));
    const isMeasured = (idle: StoredSummary): boolean =>
      (intervals.get(idle.time)?.duration ?? -1) >= idle.duration || isInRuns(this.#state.quiet ?? [], idle);
    return arrivals
      .map((arrival) => asStored({ ...arrival, detail: undefined }, 0))
      .filter((piece) => {
        const isKnown = [...piece.pieces, identityByTotals(piece)].some((identity) => known.has(identity));
        const isNew = !isKnown && !(isIdle(piece) && isMeasured(piece));
        this.#added[isNew ? 'stored' : 'duplicates']++;
        for (const identity of piece.pieces) known.add(identity);
        return isNew;
      });
  }

  /** The state's own list, if the runs bring nothing new. */
  #withRuns(runs: readonly QuietRun[]): MonitorState['quiet'] {
    const { quiet } = this.#state;
    if (runs.length === 0) return quiet;
    const count = (some: readonly QuietRun[] = []): number => some.reduce((sum, run) => sum + intervalsIn(run), 0);
    const joined = joinRuns([...(quiet ?? []), ...runs]);
    const gained = count(joined) - count(quiet);
    this.#added.stored += gained;
    this.#added.duplicates += count(runs) - gained;
    return gained > 0 ? joined : quiet;
  }

  async #warnOf(fresh: readonly StoredSummary[]): Promise<void> {
    const { backend, log, now } = this.#context;
    const { name, extent, horizons } = this.#state;
    const ahead = fresh.filter(({ time }) => time > now + CLOCK_SLACK);
    if (ahead.length > 0) {
      const which = countOf(ahead.length, 'interval is', 'intervals are');
      log.warn(`${name}: ${which} stamped in the future, from ${timeText(ahead[0].time)}; check the source's clock`);
    }
    const from = fresh.reduce((least, { time }) => Math.min(least, time), Infinity);
    const to = fresh.reduce((most, { ends }) => Math.max(most, ends), 0);
    const mayOverlap = extent && from + ROUNDING < extent.end;
    const lookBack = Math.max(horizons[0], from - (extent?.longest ?? 0));
    const stored = mayOverlap ? await headsIn(backend, name, [{ level: 0, from: lookBack, to }]) : [];
    const overlaps = describeOverlaps(stored, fresh);
    if (overlaps) log.warn(overlaps);
  }

  /** Adds the pieces to `intervals`, and writes each level in turn. */
  async #store(
    fresh: readonly StoredSummary[],
    intervals: Map<number, StoredSummary>,
    days: readonly Span[],
  ): Promise<void> {
    const { top } = this.#context.settings;
    const merged = [...groupByTime(fresh, 1)].map(([time, pieces]) => {
      const all = intervals.has(time) ? [intervals.get(time)!, ...pieces] : pieces;
      return all.length === 1 ? all[0] : rollUp(all, 0, top);
    });
    await this.#write(0, merged, intervals);
    const hours = await this.#read(days);
    await this.#write(1, changedRollUps(intervals.values(), hours, 1, top), hours);
    await this.#write(2, changedRollUps(hours.values(), new Map(), 2, top));
  }

  #clockAfter(summaries: readonly Summary[]): MonitorState['clock'] {
    const rules = { now: this.#context.now, intervalDays: this.#context.settings.days[0] };
    return summaries.reduce((clock, summary) => clockAfter(clock, summary, rules), this.#state.clock ?? NEW_CLOCK);
  }

  /** A horizon moves only over data, so that a monitor which began with a wrong stamp still takes the right ones. */
  async #expire(): Promise<void> {
    const { backend, settings, now } = this.#context;
    const { extent, horizons: before, clock = NEW_CLOCK } = this.#state;
    const horizons = cutoffsOf(clock, settings.days, now).map((cutoff, level) =>
      extent && extent.first < cutoff ? Math.max(cutoff, before[level]) : before[level],
    );
    const moved = LEVELS.filter((level) => horizons[level] > before[level]);
    if (moved.length === 0) return;
    // What is about to go may be the only sound copy of a coarser file.
    const heirs = moved.flatMap((level) =>
      LEVELS.filter((it) => it > level).map((it) => ({ level: it, from: before[level], to: horizons[level] })),
    );
    this.#state = await this.#context.mend(this.#state, heirs);
    const quiet = this.#state.quiet?.filter(({ to }) => to > horizons[2]);
    const losses = this.#state.losses?.filter(({ to, level, lost }) => to > horizons[lost === 'all' ? 2 : level]);
    await this.#save({ horizons, quiet, losses });
    await backend.expire(this.#state);
  }

  async #read(spans: readonly Span[]): Promise<Map<number, StoredSummary>> {
    const summaries = spans.length > 0 ? await this.#context.backend.read(this.#state.name, spans) : [];
    return new Map(summaries.map((summary) => [summary.time, summary]));
  }

  async #write(level: Level, summaries: readonly StoredSummary[], into?: Map<number, StoredSummary>): Promise<void> {
    if (summaries.length > 0) await this.#context.backend.write(this.#state.name, level, summaries);
    for (const summary of summaries) into?.set(summary.time, summary);
  }

  async #save(change: Partial<MonitorState>): Promise<void> {
    this.#state = await saveState(this.#context.backend, {
      ...this.#state,
      ...change,
      settings: this.#context.settings,
    });
  }
}
