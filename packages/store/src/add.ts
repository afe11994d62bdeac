import type { Log } from '@coral/base';
import type { Backend, Extent, MonitorState } from './backend.ts';
import { countsAt } from './dimensions.ts';
import { DAY, floorTo, groupByTime, HOUR, SECOND, type Level } from './levels.ts';
import { horizonsAt } from './retention.ts';
import { rollUp } from './roll-up.ts';
import type { Summary } from './summary.ts';

/** What became of the intervals. */
export interface Added {
  stored: number;
  /** The monitor had an interval that begins at the same time. The earlier one stays. */
  duplicates: number;
  /** From before the retention of intervals, where a duplicate can no longer be told. */
  tooOld: number;
}

export interface Policy {
  readonly top: number;
  readonly days: readonly number[];
  readonly log: Log;
}

/** The extent with one hour's intervals in it. */
function extend(extent: Extent | undefined, hour: readonly Summary[]): Extent {
  const inOrder = hour.toSorted((a, b) => a.time - b.time);
  const last = inOrder.findLast(({ duration }) => duration > 0) ?? inOrder[0];
  const longest = hour.reduce((most, { duration }) => Math.max(most, duration), 0);
  const recent =
    extent && extent.latest.time > last.time
      ? extent
      : {
          // An hour's only interval may have been cut short.
          interval: hour.length > 2 ? longest : Math.max(longest, extent?.interval ?? 0),
          latest: { time: last.time, duration: last.duration, ...countsAt(last.parts.total.values) },
        };
  return {
    ...recent,
    first: Math.min(extent?.first ?? Infinity, inOrder[0].time),
    end: hour.reduce((end, { time, duration }) => Math.max(end, time + Math.max(1, duration)), extent?.end ?? 0),
  };
}

/**
 * One write to one monitor. Roll-ups are made anew from the level below, never added to, so a write may stop
 * anywhere and be repeated.
 */
export class MonitorWrite {
  readonly #backend: Backend;
  readonly #policy: Policy;
  readonly #added: Added;
  #state: MonitorState;
  #extent: Extent | undefined;
  #horizons: readonly number[];
  #hours: number[] = [];
  #begun = false;

  constructor(backend: Backend, policy: Policy, state: MonitorState, added: Added) {
    this.#backend = backend;
    this.#policy = policy;
    this.#added = added;
    this.#state = state;
    this.#extent = state.extent;
    this.#horizons = state.horizons;
  }

  async run(summaries: readonly Summary[]): Promise<void> {
    const { horizons, unsettled } = this.#state;
    const timely = summaries.filter(({ time }) => time >= horizons[0]);
    this.#added.tooOld += summaries.length - timely.length;
    const newest = timely.reduce((most, { time }) => Math.max(most, time), this.#extent?.latest.time ?? 0);
    this.#horizons = horizonsAt(newest, this.#policy.days, horizons);
    const arrivals = groupByTime(timely, HOUR);
    this.#hours = [...new Set([...unsettled, ...arrivals.keys()])].sort((a, b) => a - b);
    this.#begun = unsettled.length > 0;

    const hours = this.#hours.map((time) => ({ time, arrived: arrivals.get(time) ?? [] }));
    for (const [day, itsHours] of groupByTime(hours, DAY)) await this.#storeDay(day, itsHours);
    if (!this.#begun) return;
    await this.#save({ extent: this.#extent, horizons: this.#horizons, unsettled: [] });
    if (this.#horizons.some((horizon, level) => horizon > horizons[level])) await this.#backend.expire(this.#state);
  }

  async #storeDay(day: number, hours: readonly { time: number; arrived: Summary[] }[]): Promise<void> {
    const { name } = this.#state;
    const { top } = this.#policy;
    const span = { level: 0, from: hours[0].time, to: hours[hours.length - 1].time + HOUR } as const;
    const intervals = new Map((await this.#backend.read(name, span)).map((summary) => [summary.time, summary]));
    const fresh = hours.flatMap(({ arrived }) => arrived.filter((summary) => this.#admit(summary, intervals)));
    if (fresh.length === 0 && !this.#begun) return;
    if (this.#state.unsettled !== this.#hours) await this.#save({ unsettled: this.#hours });
    this.#begun = true;
    await this.#write(0, fresh);

    const stored = await this.#backend.read(name, { level: 1, from: day, to: day + DAY });
    const hourly = new Map(stored.map((summary) => [summary.time, summary]));
    const changed: Summary[] = [];
    for (const [time, hour] of groupByTime(intervals.values(), HOUR)) {
      this.#extent = extend(this.#extent, hour);
      if (hour.length <= (hourly.get(time)?.intervals ?? 0)) continue;
      changed.push(rollUp(hour, time, top));
      hourly.set(time, changed[changed.length - 1]);
    }
    await this.#write(1, changed);
    if (hourly.size > 0) await this.#write(2, [rollUp([...hourly.values()], day, top)]);
  }

  #admit(summary: Summary, intervals: Map<number, Summary>): boolean {
    const earlier = intervals.get(summary.time);
    this.#added[earlier ? 'duplicates' : 'stored']++;
    if (!earlier) intervals.set(summary.time, summary);
    else if (earlier.parts.total.values[0] !== summary.parts.total.values[0]) {
      const time = new Date(floorTo(summary.time, SECOND) / 1000).toISOString();
      this.#policy.log.warn(`${summary.monitor} already has another interval at ${time}; the first one stays`);
    }
    return !earlier;
  }

  /** What this write would expire at its end is not written at all. */
  async #write(level: Level, summaries: readonly Summary[]): Promise<void> {
    const kept = summaries.filter(({ time }) => time >= this.#horizons[level]);
    if (kept.length > 0) await this.#backend.write(this.#state.name, level, kept);
  }

  async #save(change: Partial<MonitorState>): Promise<void> {
    this.#state = { ...this.#state, ...change, revision: this.#state.revision + 1 };
    await this.#backend.saveState(this.#state);
  }
}
