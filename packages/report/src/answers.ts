import { setMaxListeners } from 'node:events';
import { usageError } from '@coral/base/internal';
import type { Counter, Counts, Dimension, Monitor, Ranking, Series, Store, StoredExporter, Totals } from '@coral/store';
import { describeRouters, minus, NOTHING, plus, routerNames, type RouterDescription } from '@coral/store/internal';
import { monthAt, monthRange } from './billing/month.ts';
import { counterpartOf, isDimension, type Breakdown } from './explore/breakdown.ts';
import { entryFilter } from './explore/narrowing.ts';
import { FlowAnswers, lacksFlows, namesRouters, NoAnswer, type FromFlows, type Scope } from './explore/flow-answers.ts';
import { peersOf, type Peer } from './explore/peers.ts';
import { drawingsOf, type Report } from './report.ts';
import { LAST_TIME, parseSpan, parseZone } from './time.ts';
import { counterOf } from './units.ts';
import type { View } from './view.ts';

/** How many entries a chart colours. */
export const CHART_ENTRIES = 8;
/** A year of five-minute intervals, or a fortnight of ten-second ones. */
const MOST_INTERVALS = 125_000;

/** One entry over time, and the most by which its sum can be short. */
export interface EntrySeries {
  readonly series: Series & FromFlows;
  readonly shortfall: Counts;
}

const isSome = ({ bytes, packets }: Counts): boolean => bytes + packets > 0;

function unlessRefusal(error: unknown): undefined {
  if (!(error instanceof NoAnswer)) throw error;
}

/** Whether all that a monitor has is stamped in the future. */
export function isAllAhead({ to, ahead }: Monitor): boolean {
  return to === ahead;
}

/** The remainder at each point, with every entry but the nth added to it. */
function allBut(n: number, { entries, other }: Series['rates']): Counts[] {
  const rest = entries.toSpliced(n, 1);
  return other.map((counts, at) => rest.reduce((sum, points) => plus(sum, points[at]), counts));
}

/** The series of the nth entry alone. Its remainders are summed only if they are read, which an entry's page does not. */
function alone(n: number, all: Series & FromFlows): Series & FromFlows {
  return {
    ...all,
    entries: [all.entries[n]],
    get other() {
      return allBut(n, { entries: all.entries.map(({ points }) => points), other: all.other });
    },
    rates: {
      entries: [all.rates.entries[n]],
      get other() {
        return allBut(n, all.rates);
      },
    },
  };
}

/** Asks the store what views need, and each question once. It lives for one request, or one static report. */
export class Answers {
  readonly report: Report;
  readonly monitors: readonly Monitor[];
  readonly monitorNames: readonly string[];
  exporters: readonly StoredExporter[] = [];
  routers: ReadonlyMap<string, RouterDescription> = new Map();
  readonly #signal: AbortSignal | undefined;
  readonly #kept = new Map<string, unknown>();

  private constructor(report: Report, monitors: readonly Monitor[], names: readonly string[], signal?: AbortSignal) {
    this.#signal = signal;
    this.report = report;
    this.monitors = monitors;
    this.monitorNames = names;
  }

  /** The signal ends its queries. */
  static async open(report: Report, signal?: AbortSignal): Promise<Answers> {
    if (signal) setMaxListeners(0, signal);
    if (report.zone !== undefined) parseZone(report.zone);
    if ('monitorNames' in report.store) return new Answers(report, [], await report.store.monitorNames());
    const { store, monitor } = report;
    const [monitors, settings, exporters] = await Promise.all([
      store.monitors(monitor),
      store.settings(),
      store.exporters(monitor),
    ]);
    const routers = describeRouters(settings.routers, exporters);
    const answers = new Answers(
      routers.size > 0 ? { ...report, names: { routerName: routerNames(routers), ...report.names } } : report,
      monitors,
      monitors.map(({ name }) => name),
      signal,
    );
    return Object.assign(answers, { exporters, routers });
  }

  get store(): Store {
    if (!drawingsOf(this.report)) return this.report.store as Store;
    throw usageError('this report has only graphs that were drawn beforehand, and no store to ask');
  }

  get hasSeries(): boolean {
    return !drawingsOf(this.report) && this.store.hasSeries;
  }

  get flows(): FlowAnswers {
    return this.once(['flows'], () => new FlowAnswers(this.store, this.monitors.length > 1, this.#signal));
  }

  /** Undefined where the store lacks the flows or the field. A query that was stopped is still an error. */
  async unlessUnanswered<Result>(ask: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await ask();
    } catch (error) {
      if (error instanceof NoAnswer && error.code !== 'CORAL_LIMIT') return undefined;
      throw error;
    }
  }

  once<Value>(question: readonly unknown[], answer: () => Value): Value {
    const key = JSON.stringify(question);
    if (!this.#kept.has(key)) this.#kept.set(key, answer());
    return this.#kept.get(key) as Value;
  }

  /** All that is stored for a monitor, or for all of them. It ends after `to` where some is stamped in the future. */
  extent(monitor: string | undefined): { from: number; to: number; end: number } {
    const chosen = this.monitors.filter(({ name }) => (monitor ?? name) === name);
    if (chosen.length === 0 && monitor !== undefined) throw usageError(`nothing is stored for the monitor ${monitor}`);
    if (chosen.length === 0) return { from: 0, to: 1, end: 1 };
    const from = Math.min(...chosen.map((each) => each.from));
    // An interval of one packet has no length, and must still lie inside.
    const endOf = (each: Monitor): number => Math.max(each.to, each.latest.from + 1e-3);
    const present = chosen.filter((each) => !isAllAhead(each));
    const to = Math.max(...(present.length > 0 ? present : chosen).map(endOf));
    return { from, to, end: Math.max(...chosen.map((each) => Math.max(endOf(each), each.ahead ?? 0))) };
  }

  selection(view: View): Scope {
    const monitor = this.report.monitor ?? view.monitor;
    const stored = this.extent(view.sharesRange ? undefined : monitor);
    if (view.page === 'statement' && (view.from ?? view.to) === undefined) {
      const month = view.month ?? monthAt(Math.max(stored.from, stored.to - 1e-3), view.zone);
      return { monitor, ...monthRange(month, view.zone), where: view.where };
    }
    const length = parseSpan(view.range);
    const newest = length && view.from === undefined ? stored.to : stored.end;
    const to = view.to ?? Math.max(newest, (view.from ?? 0) + 1);
    const from = view.from ?? Math.max(0, length ? to - length : Math.min(stored.from, to - 1e-3));
    return { monitor, from, to, where: view.where };
  }

  /** The period of the same length that ends where the view's first interval begins. */
  async before(view: View): Promise<Scope> {
    const selection = this.selection(view);
    const { from, to } = await this.unfiltered(selection);
    return { ...selection, from: Math.max(0, 2 * from - to), to: from };
  }

  /** The summaries' totals, which say what time was measured. */
  unfiltered({ monitor, from, to }: Scope, points?: number): Promise<Totals> {
    const question = { monitor, from, to, points };
    return this.once(['totals', question], () => this.store.totals(question));
  }

  totals(scope: Scope, points?: number): Promise<Totals & FromFlows> {
    return scope.where === undefined ? this.unfiltered(scope, points) : this.#flowTotals(scope, undefined, points);
  }

  /** A time whose flows are gone has no points. */
  async totalsBefore(view: View): Promise<Totals & FromFlows> {
    const before = await this.before(view);
    const totals = await this.unlessUnanswered(() => this.totals(before));
    return totals ?? { ...(await this.unfiltered(before)), total: NOTHING, points: [] };
  }

  /** The usual length of the intervals of a monitor, or the longest of all. */
  intervalOf(monitor: string | undefined): number {
    return Math.max(0, ...this.monitors.flatMap(({ name, interval }) => ((monitor ?? name) === name ? interval : [])));
  }

  /** With a point for each interval, unless those have expired or are too many. */
  finestTotals(scope: Scope): Promise<Totals> {
    return this.once(['finest', scope], async () => {
      const [usual, length] = [await this.totals(scope), this.intervalOf(scope.monitor)];
      if (0.98 * usual.step <= length) return usual;
      const frame = await this.unfiltered(scope, MOST_INTERVALS);
      const hasIntervals = 0.98 * frame.step <= length;
      if (hasIntervals && scope.where === undefined) return frame;
      // The series keep each interval long after the summaries have only hours.
      const step = hasIntervals ? frame.step : Math.round(1000 * length) / 1000;
      const areFew = step > 0 && (scope.to - scope.from) / step <= MOST_INTERVALS;
      const fine = areFew ? await this.unlessUnanswered(() => this.flows.totals(scope, { ...frame, step })) : undefined;
      const isWhole = fine?.total.packets === usual.total.packets && fine.points.length >= usual.points.length;
      return isWhole ? fine : scope.where === undefined ? frame : usual;
    });
  }

  top(view: View, limit = view.top): Promise<Ranking & FromFlows> {
    return this.rank(this.selection(view), view.by, counterOf(view.counter), limit);
  }

  rank(
    scope: Scope,
    by: Breakdown,
    counter: Counter,
    limit: number,
    keys?: readonly string[],
  ): Promise<Ranking & FromFlows> {
    return this.once(['rank', scope, by, counter, limit, keys], async () => {
      if (scope.where === undefined && isDimension(by))
        return this.store.top({ ...scope, dimension: by, by: counter, limit, keys });
      const [ranked] = await Promise.all([
        this.flows.top(scope, by, counter, limit, keys),
        this.#flowTotals(scope, by),
      ]);
      const { from, to, asked, gaps, total } = await this.#flowTotals(scope, by, undefined, ranked);
      return { from, to, asked, gaps, total, ...ranked, other: ranked.entries.reduce<Counts>(minus, total) };
    });
  }

  /** The totals of the time that a ranking covers, which is less than the scope's where flows are gone. */
  totalsBehind(scope: Scope, by: Breakdown, ranking: FromFlows): Promise<Totals & FromFlows> {
    return lacksFlows(ranking) ? this.#flowTotals(scope, by, undefined, ranking) : this.totals(scope);
  }

  /** The keys that were stored at any time: so many of the greatest, or those of a list. */
  async storedKeys(dimension: Dimension, wanted: number | string[]): Promise<string[]> {
    const among = typeof wanted === 'number' ? { limit: wanted } : { limit: wanted.length, keys: wanted };
    const { monitor } = this.report;
    const question = { monitor, from: 0, to: LAST_TIME, dimension, by: 'bytes', ...among } as const;
    const { entries } = await this.once(['top', question], () => this.store.top(question));
    return entries.map(({ key }) => key);
  }

  series(scope: Scope, by: Breakdown, keys: readonly string[], points?: number): Promise<Series & FromFlows> {
    return this.once(['series', scope, by, keys, points], () =>
      scope.where === undefined && isDimension(by)
        ? this.store.series({ ...scope, dimension: by, keys, points })
        : this.#flowSeries(scope, by, keys, points),
    );
  }

  entry(scope: Scope, by: Breakdown, key: string): Promise<EntrySeries> {
    return this.once(['entry', scope, by, key], async () => (await this.#entries(scope, by, [key]))[0]);
  }

  /** Asks the store at once what `entry` will be asked for each key alone, and for their peers. */
  async prepareEntries(scope: Scope, by: Breakdown, keys: readonly string[]): Promise<void> {
    for (const [n, entry] of (await this.#entries(scope, by, keys)).entries())
      void this.once(['entry', scope, by, keys[n]], () => Promise.resolve(entry));
    if (counterpartOf(by) === undefined) return;
    const peers = await this.unlessUnanswered(() => peersOf(this.flows, scope, by, keys));
    this.once(['peers', scope, by], () => peers);
  }

  preparedPeers(scope: Scope, by: Breakdown, key: string): Peer[] | undefined {
    return this.once<Map<string, Peer[]> | undefined>(['peers', scope, by], () => undefined)?.get(key);
  }

  /** From the summaries where they hide nothing of these keys, or the flows are gone or too many. */
  async #entries(scope: Scope, by: Breakdown, keys: readonly string[]): Promise<EntrySeries[]> {
    const isSummed = scope.where === undefined && isDimension(by);
    const ranking = isSummed ? await this.rank(scope, by, 'bytes', keys.length, keys) : undefined;
    const shortfalls = keys.map(
      (key) => (ranking?.entries.find((it) => it.key === key) ?? ranking)?.shortfall ?? NOTHING,
    );
    const mayBeExact = shortfalls.some(isSome) && keys.every((key) => entryFilter(by, key) !== undefined);
    const exact = mayBeExact ? await this.#flowSeries(scope, by, keys).catch(unlessRefusal) : undefined;
    const isExact = exact !== undefined && !exact.missing;
    const all = isExact ? exact : await this.series(scope, by, keys);
    return keys.map((_, n) => ({ series: alone(n, all), shortfall: isExact ? NOTHING : shortfalls[n] }));
  }

  /** Totals reach further back than flows do, so those of an `answer` that lacks some must lack the same. */
  #flowTotals(
    scope: Scope,
    by: Breakdown | undefined,
    points?: number,
    answer: FromFlows = {},
  ): ReturnType<FlowAnswers['totals']> {
    const named = by !== undefined && (namesRouters(by) || lacksFlows(answer)) ? by : undefined;
    return this.once(['flow totals', scope, named, points], async () =>
      this.flows.totals(scope, await this.unfiltered(scope, points), named),
    );
  }

  async #flowSeries(
    scope: Scope,
    by: Breakdown,
    keys: readonly string[],
    points?: number,
  ): Promise<Series & FromFlows> {
    const { step } = await this.unfiltered(scope, points);
    return this.flows.series(scope, by, keys, step, (answer) => this.#flowTotals(scope, by, points, answer));
  }
}
