import { usageError } from '@coral/base';
import { MonitorWrite, type Added, type Policy } from './add.ts';
import type { Monitor, Ranking, Selection, Series, Totals } from './answers.ts';
import type { Backend, Sum, SumRow } from './backend.ts';
import {
  COUNTERS,
  countsAt,
  DIMENSIONS,
  minus,
  NOTHING,
  plus,
  type Counter,
  type Counts,
  type Dimension,
} from './dimensions.ts';
import { SECOND } from './levels.ts';
import { checkMonitorName } from './monitor-name.ts';
import { plan, type Plan, type StoredMonitor } from './plan.ts';
import { COVER, WHOLE, type Summary } from './summary.ts';

const DEFAULT_POINTS = 300;

export interface TotalsQuery extends Selection {
  /** At most about this many. The default is 300. */
  readonly points?: number;
}

export interface SeriesQuery extends TotalsQuery {
  readonly dimension: Dimension;
  readonly keys: readonly string[];
}

export interface TopQuery extends Selection {
  readonly dimension: Dimension;
  readonly by: Counter;
  readonly limit: number;
  /** Rank only these. */
  readonly keys?: readonly string[];
}

function checkChoice(choice: string, choices: readonly string[]): void {
  if (!choices.includes(choice)) throw usageError(`${choice}: expected one of ${choices.join(', ')}`);
}

/** The counts of a key at a time. */
function lookUp(rows: readonly SumRow[]): (time: number, key: string) => Counts {
  const counts = new Map(rows.map(({ time, key, values }) => [`${time} ${key}`, countsAt(values)]));
  return (time, key) => counts.get(`${time} ${key}`) ?? NOTHING;
}

/** Summaries of intervals kept over time, and the questions that a report asks of them. */
export class Store {
  readonly #backend: Backend;
  readonly #policy: Policy | undefined;
  #writing: Promise<unknown> = Promise.resolve();

  /** Without a policy it is read-only. */
  constructor(backend: Backend, policy?: Policy) {
    this.#backend = backend;
    this.#policy = policy;
  }

  /** Resolves once all are safely stored. After a failure, add the same summaries again. */
  add(summaries: readonly Summary[]): Promise<Added> {
    const result = this.#writing.then(() => this.#add(summaries));
    this.#writing = result.catch(() => {});
    return result;
  }

  /** All of them in order of name, or the one that is named. */
  async monitors(only?: string): Promise<Monitor[]> {
    const monitors = (await this.#stored(only)).map(({ name, horizons, extent }) => {
      const { time, duration, ...counts } = extent.latest;
      return {
        name,
        from: Math.max(extent.first, horizons[2]) / SECOND,
        to: extent.end / SECOND,
        interval: extent.interval / SECOND,
        latest: { ...counts, from: time / SECOND, seconds: duration / SECOND },
      };
    });
    return monitors.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async totals(query: TotalsQuery): Promise<Totals> {
    return this.#totals(query, await this.#planSteps(query));
  }

  async series(query: SeriesQuery): Promise<Series> {
    checkChoice(query.dimension, DIMENSIONS);
    const planned = await this.#planSteps(query);
    const { step, spans } = planned;
    const keys = [...new Set(query.keys)].filter((key) => key !== WHOLE);
    const [totals, rows] = await Promise.all([
      this.#totals(query, planned),
      this.#sum({ monitor: query.monitor, spans, step, part: query.dimension, keys: [WHOLE, ...keys] }),
    ]);
    const countsOf = lookUp(rows);
    const times = totals.points.map(({ time }) => Math.round(time * SECOND));
    return {
      ...totals,
      entries: keys.map((key) => ({ key, points: times.map((time) => countsOf(time, key)) })),
      other: times.map((time) => keys.reduce((rest, key) => minus(rest, countsOf(time, key)), countsOf(time, WHOLE))),
    };
  }

  async top(query: TopQuery): Promise<Ranking> {
    const { monitor, dimension, by, limit } = query;
    checkChoice(dimension, DIMENSIONS);
    checkChoice(by, COUNTERS);
    if (!Number.isSafeInteger(limit) || limit < 0) throw usageError(`${limit}: expected a whole number of entries`);
    const { from, to, spans } = plan(await this.#stored(monitor), query);
    const keys = query.keys && [WHOLE, ...query.keys];
    // The whole is the greatest row, and comes from the same reading as the rest.
    const [whole, ...rows] = await this.#sum({
      monitor,
      spans,
      part: dimension,
      keys,
      greatest: { by, limit: limit + 1 },
    });
    const total = whole ? countsAt(whole.values) : NOTHING;
    const cover = whole ? countsAt(whole.values, COVER) : NOTHING;
    const entries = rows.map(({ key, values }) => {
      return { key, ...countsAt(values), shortfall: minus(cover, countsAt(values, COVER)) };
    });
    const other = entries.reduce<Counts>(minus, total);
    return { from: from / SECOND, to: to / SECOND, total, entries, other, shortfall: cover };
  }

  async close(): Promise<void> {
    await this.#writing;
    await this.#backend.close();
  }

  async #add(summaries: readonly Summary[]): Promise<Added> {
    if (!this.#policy) throw usageError('the store was opened read-only');
    const added = { stored: 0, duplicates: 0, tooOld: 0 };
    for (const name of [...new Set(summaries.map(({ monitor }) => monitor))].map(checkMonitorName)) {
      const unlock = await this.#backend.lock?.(name);
      try {
        const [state = { name, revision: 0, horizons: [0, 0, 0], unsettled: [] }] = await this.#backend.states(name);
        const write = new MonitorWrite(this.#backend, this.#policy, state, added);
        await write.run(summaries.filter(({ monitor }) => monitor === name));
      } finally {
        unlock?.();
      }
    }
    return added;
  }

  async #stored(monitor?: string): Promise<StoredMonitor[]> {
    const states = await this.#backend.states(monitor === undefined ? monitor : checkMonitorName(monitor));
    return states.filter((state): state is StoredMonitor => state.extent !== undefined);
  }

  async #planSteps({ monitor, points = DEFAULT_POINTS, ...range }: TotalsQuery): Promise<Plan> {
    if (!(points >= 1)) throw usageError(`${points}: expected at least one point`);
    return plan(await this.#stored(monitor), range, points);
  }

  async #sum(query: Sum): Promise<SumRow[]> {
    return query.spans.length > 0 ? this.#backend.sum(query) : [];
  }

  async #totals({ monitor }: Selection, { from, to, step, spans }: Plan): Promise<Totals> {
    const rows = await this.#sum({ monitor, spans, step, part: 'total' });
    const countsOf = lookUp(rows);
    const wholes = rows.filter(({ key }) => key === WHOLE).sort((a, b) => a.time - b.time);
    const points = wholes.map(({ time, duration, values }) => ({
      time: time / SECOND,
      seconds: duration / SECOND,
      ...countsAt(values),
      ipv6: countsOf(time, 'ipv6'),
      dropped: countsOf(time, 'dropped').packets,
    }));
    const total = points.reduce<Counts>(plus, NOTHING);
    return { from: from / SECOND, to: to / SECOND, step: step / SECOND, total, points };
  }
}
