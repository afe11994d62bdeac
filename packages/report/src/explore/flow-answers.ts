// The store's totals, rankings and series in their usual shapes, but for any filter and any fields.
import { CoralError } from '@coral/base';
import { parseFilter, type Filter, type Grouping, type Query } from '@coral/query';
import { expectField, joined } from '@coral/query/internal';
import type { Counter, Counts, Measured, Missing, Point, Ranking, Selection, Series, Store } from '@coral/store';
import type { StoreAnswer, Totals } from '@coral/store';
import { minus, NOTHING, plus } from '@coral/store/internal';
import type { FlowRecord } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import { groupingsOf, keyGroupings, keyMaker, type Breakdown } from './breakdown.ts';
import { entryFilter } from './narrowing.ts';
import { Turns } from './turns.ts';

/** A time, a monitor and a filter. */
export interface Scope extends Selection {
  readonly where?: string;
}

/** What an answer from flows says beyond the usual. */
export interface FromFlows {
  readonly missing?: readonly Missing[];
  readonly flowsFrom?: number;
  /** Each point's `ipv6` is 0, because it is not known. */
  readonly lacksIpv6?: boolean;
}

/** The store cannot answer this question, for a reason that its reader should see. */
export class NoAnswer extends CoralError {
  get sentence(): string {
    return `${this.message[0].toUpperCase()}${this.message.slice(1)}.`;
  }
}

/** Seconds by which two times that are the same may differ. */
const ROUNDING = 1e-5;
const [MONITOR, FAMILY] = ['monitor', 'family'].map((name): Grouping => ({ field: expectField(name) }));

export function countsOf({ bytes, pkts, flows }: FlowRecord): Counts {
  return { bytes: Number(bytes), packets: Number(pkts), flows: Number(flows) };
}

const stepOf = (seconds: number, step: number): number =>
  Math.floor(Math.round(1e6 * seconds) / Math.round(1e6 * step));
const stepOfRow = ({ time }: FlowRecord, step: number): number => stepOf(Number((time as bigint) / 1000n) / 1e6, step);

function over({ bytes, packets, flows }: Counts, seconds: number): Counts {
  return seconds > 0 ? { bytes: bytes / seconds, packets: packets / seconds, flows: flows / seconds } : NOTHING;
}

function notesOf({ missing, flowsFrom }: StoreAnswer): FromFlows {
  return { ...(missing && { missing }), ...(flowsFrom !== undefined && { flowsFrom }) };
}

/** Whether the flows of some of its time are gone, and not only a field of them. */
export const lacksFlows = ({ missing = [] }: FromFlows): boolean => missing.some(({ field }) => !field);

export function namesRouters(by: Breakdown): boolean {
  return groupingsOf(by).some(({ field }) => field.group === 'router' || field.name === 'boundary');
}

/**
 * Passes all, but makes a total count the flows that its breakdown does: every router's if that names a router's field,
 * and none that are gone if only flows have its fields.
 */
function naming(by: Breakdown | undefined): Filter[] {
  return (by === undefined ? [] : groupingsOf(by)).map(({ field }) => ({
    is: 'or',
    parts: [
      { is: 'null', field },
      { is: 'not', part: { is: 'null', field } },
    ],
  }));
}

/** Passes at least the flows of these keys. */
export function amongKeys(by: Breakdown, keys: readonly string[]): Filter {
  return joined('or', keys.flatMap((key) => entryFilter(by, key) ?? []).map(parseFilter));
}

/** What is left of a step beside a hole. */
function without(step: Measured, hole: Missing): Measured[] {
  if (hole.from <= step.from + ROUNDING && step.to <= hole.to + ROUNDING) return [];
  if (hole.to <= step.from + ROUNDING || step.to <= hole.from + ROUNDING) return [step];
  const lost = (Math.min(step.to, hole.to) - Math.max(step.from, hole.from)) / (step.to - step.from);
  const from = hole.from <= step.from + ROUNDING ? hole.to : step.from;
  const to = step.to <= hole.to + ROUNDING ? hole.from : step.to;
  return [{ ...step, from, to, seconds: step.seconds * (1 - lost) }];
}

/** The steps of a range that were measured, and for how long by each monitor. */
class Timeline {
  readonly #steps: readonly (readonly Measured[])[];
  readonly #step: number;
  readonly #places: ReadonlyMap<number, number>;

  /** Time is a gap, and not a 0, where its flows are missing, or where none passes and they lack a field. */
  constructor(measured: readonly Measured[], step: number, { rows, missing = [] }: StoreAnswer) {
    const answered = new Set(missing.length > 0 ? rows.map((row) => stepOfRow(row, step)) : []);
    const heldOf = (whole: Measured): Measured[] =>
      missing
        .filter(({ monitor, field }) => monitor === whole.monitor && !(field && answered.has(stepOf(whole.time, step))))
        .reduce((left, hole) => left.flatMap((it) => without(it, hole)), [whole]);
    this.#step = step;
    this.#steps = groupBy(measured.flatMap(heldOf), ({ time }) => time);
    this.#places = new Map(this.#steps.map(([{ time }], at) => [stepOf(time, step), at]));
  }

  get steps(): readonly (readonly Measured[])[] {
    return this.#steps;
  }

  /** The counts and the rates of some rows in each step. The rate of several monitors is the sum of their rates. */
  spread(rows: readonly FlowRecord[]): { counts: Counts[]; rates: Counts[] } {
    const [counts, rates] = [this.#steps.map(() => NOTHING), this.#steps.map(() => NOTHING)];
    for (const row of rows) {
      const at = this.#places.get(stepOfRow(row, this.#step));
      if (at === undefined) continue;
      const { seconds = 0 } = this.#steps[at].find(({ monitor }) => monitor === (row.monitor ?? monitor)) ?? {};
      [counts[at], rates[at]] = [plus(counts[at], countsOf(row)), plus(rates[at], over(countsOf(row), seconds))];
    }
    return { counts, rates };
  }
}

/** For one request. More would share the same cores and memory, and all come late. */
const QUERIES_AT_ONCE = 4;

export class FlowAnswers {
  readonly #store: Store;
  readonly #signal: AbortSignal | undefined;
  readonly #hasSeveralMonitors: boolean;
  readonly #turns = new Turns(QUERIES_AT_ONCE);

  constructor(store: Store, hasSeveralMonitors: boolean, signal?: AbortSignal) {
    this.#store = store;
    this.#signal = signal;
    this.#hasSeveralMonitors = hasSeveralMonitors;
  }

  /** Every question goes by whole intervals, as the summaries do. It ends when the reader leaves. */
  async ask({ monitor, from, to, where }: Scope, query: Query): Promise<StoreAnswer> {
    const parts = [...(where ? [parseFilter(where)] : []), ...(query.where ? [query.where] : [])];
    const whole = { ...query, monitor, from, to, where: joined('and', parts), intervals: true, signal: this.#signal };
    return this.#turns
      .take(() => this.#store.query(whole))
      .catch((cause: unknown) => {
        const isReaders =
          cause instanceof CoralError && ['CORAL_USAGE', 'CORAL_LIMIT', 'CORAL_UNSUPPORTED'].includes(cause.code);
        throw isReaders ? new NoAnswer(cause.code, cause.message, { cause }) : cause;
      });
  }

  /** Throws as a query of this scope would, or says what it would lack. */
  probe(scope: Scope): Promise<StoreAnswer> {
    return this.ask(scope, { by: [], where: joined('or', []) });
  }

  /** `frame` is the unfiltered answer, whose step it takes. `by` is the breakdown that it is the total of. */
  async totals(
    scope: Scope,
    frame: Pick<Totals, 'step' | 'asked' | 'gaps'>,
    by?: Breakdown,
  ): Promise<Totals & FromFlows & { timeline: Timeline }> {
    const { step } = frame;
    const ask = (more: readonly Grouping[]): Promise<StoreAnswer> =>
      this.ask(scope, { step, by: [...this.#monitorField(scope), ...more], where: joined('and', naming(by)) });
    const [answer, measured] = await Promise.all([
      // The series know no IP version, but reach further back than the flows.
      ask(scope.where ? [FAMILY] : []).then(
        (it) => (it.missing && scope.where ? ask([]).then((plain) => (plain.missing ? it : plain)) : it),
        (error: unknown) =>
          error instanceof NoAnswer && error.code === 'CORAL_UNSUPPORTED' ? ask([]) : Promise.reject(error as Error),
      ),
      this.#store.measured({ ...scope, step }),
    ]);
    const timeline = new Timeline(measured, step, answer);
    const { counts, rates } = timeline.spread(answer.rows);
    const ipv6 = timeline.spread(answer.rows.filter(({ family }) => family === 6)).counts;
    const points = timeline.steps.map((shares, at): Point => {
      const [from, to] = [Math.min(...shares.map((it) => it.from)), Math.max(...shares.map((it) => it.to))];
      const longest = Math.max(...shares.map(({ seconds }) => seconds));
      const seconds = shares.length > 1 && rates[at].bytes > 0 ? counts[at].bytes / rates[at].bytes : longest;
      return { time: from, from, to, seconds, ...counts[at], rates: rates[at], ipv6: ipv6[at], dropped: 0 };
    });
    const [from, to] = [Math.min(scope.from, points[0]?.from ?? Infinity), Math.max(scope.to, points.at(-1)?.to ?? 0)];
    const asked =
      from < scope.from - ROUNDING || to > scope.to + ROUNDING ? { from: scope.from, to: scope.to } : undefined;
    const knowsIpv6 = answer.fields.includes(FAMILY.field);
    const total = answer.rows.map(countsOf).reduce(plus, NOTHING);
    return {
      from,
      to,
      asked,
      gaps: frame.gaps,
      step,
      total,
      points,
      timeline,
      ...notesOf(answer),
      ...(!knowsIpv6 && { lacksIpv6: true }),
    };
  }

  async top(
    scope: Scope,
    by: Breakdown,
    counter: Counter,
    limit: number,
    keys?: readonly string[],
  ): Promise<Omit<Ranking, 'total' | 'other' | 'from' | 'to'> & FromFlows> {
    const sort = counter === 'packets' ? 'pkts' : counter;
    const narrowing = keys ? { where: amongKeys(by, keys) } : { limit };
    const answer = await this.ask(scope, { by: keyGroupings(by), sort, ...narrowing });
    const keyOf = keyMaker(by);
    const entries = answer.rows
      .map((row) => ({ key: keyOf(row), ...countsOf(row), shortfall: NOTHING }))
      .filter(({ key }) => keys?.includes(key) ?? true);
    return { entries: entries.slice(0, limit), shortfall: NOTHING, ...notesOf(answer) };
  }

  async series(
    scope: Scope,
    by: Breakdown,
    keys: readonly string[],
    step: number,
    wholeOf: (answer: FromFlows) => Promise<Totals & { timeline: Timeline }>,
  ): Promise<Series & FromFlows> {
    const own = keyGroupings(by);
    const groupings = own.some(({ field }) => field === MONITOR.field) ? own : [...own, ...this.#monitorField(scope)];
    const [answer] = await Promise.all([
      this.ask(scope, { step, by: groupings, where: amongKeys(by, keys) }),
      wholeOf({}),
    ]);
    const { timeline, ...totals } = await wholeOf(answer);
    const keyOf = keyMaker(by);
    const rowsByKey = new Map(groupBy(answer.rows, keyOf).map((rows) => [keyOf(rows[0]), rows]));
    const lines = keys.map((key) => timeline.spread(rowsByKey.get(key) ?? []));
    const other = totals.points.map((point, at) =>
      lines.reduce<Counts>((rest, { counts }) => minus(rest, counts[at]), point),
    );
    const otherRates = totals.points.map(({ rates }, at) =>
      other[at].packets + other[at].bytes > 0
        ? lines.reduce((rest, line) => minus(rest, line.rates[at]), rates)
        : NOTHING,
    );
    return {
      ...{ ...totals, ...notesOf(answer), other: other.map((counts) => plus(counts, NOTHING)) },
      entries: keys.map((key, n) => ({ key, points: lines[n].counts })),
      rates: { entries: lines.map(({ rates }) => rates), other: otherRates },
    };
  }

  #monitorField({ monitor }: Scope): Grouping[] {
    return monitor === undefined && this.#hasSeveralMonitors ? [MONITOR] : [];
  }
}
