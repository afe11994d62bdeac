// Chooses what answers a query: the summaries or the series where they are exact for it, and otherwise the flows.
import { usageError } from '@coral/base/internal';
import { fieldsNamed, type Answer, type Filter, type Query } from '@coral/query';
import { checkQuery, expectField, isSummed, joined, microRange } from '@coral/query/internal';
import type { Field } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import type { Selection, TimeRange } from '../answers.ts';
import { SERIES_FIELD, SERIES_KINDS } from '../flows/layouts.ts';
import type { Limits, Shelves } from '../flows/shelf.ts';
import { SECOND } from '../levels.ts';
import type { Reader } from '../reading/reader.ts';
import type { Reading } from '../reading/reading.ts';
import type { Settings } from '../settings.ts';
import { WHOLE } from '../summaries/summary.ts';
import { Expected } from './coverage.ts';
import { absentError, noFlowsError } from './explain.ts';
import { fromSummaries, partFor } from './from-summaries.ts';
import { withinLimits } from './limits.ts';
import type { Missing, StoreAnswer, StoreQuery } from './types.ts';

/** What is missing is found to about this part of the range. */
const COVERAGE_STEPS = 300;
/** A flow is exported when it ends, or at the latest after this long, which is Cisco's and Juniper's default. */
const EXPORT_SECONDS = 1800;
const OF_ROUTERS = ['exporter', 'in_if', 'out_if', 'next_hop', 'boundary'];

export interface Sources {
  readonly reader: Reader;
  readonly shelves: Shelves | undefined;
  settings(): Promise<Settings>;
}

const withTest = (query: Query, test: Filter): Query => ({
  ...query,
  where: joined('and', [test, ...(query.where ? [query.where] : [])]),
});

/** Traffic that crosses two routers counts once, unless the question is about routers. */
function countingOnce(query: Query): Query {
  if (fieldsNamed(query).some(({ name }) => OF_ROUTERS.includes(name))) return query;
  return withTest(query, { is: 'not', part: { is: 'like', field: expectField('boundary'), patterns: ['inner'] } });
}

/** The fields that a piece must have been stored with. */
function needsOf(named: readonly Field[]): string[] {
  const needOf = (field: Field): string[] => {
    if (isOptional(field) || field.name === 'boundary') return [field.name];
    return field.follows?.includes('first') ? ['first'] : [];
  };
  return [...new Set(named.flatMap(needOf))];
}

class Asking {
  readonly #sources: Sources;
  readonly #query: Query;
  readonly #selection: Selection;
  readonly #limits: Limits;
  readonly #named: readonly Field[];

  constructor(sources: Sources, given: StoreQuery, limits: Limits) {
    const { monitor, from = -Infinity, to = Infinity } = given;
    this.#sources = sources;
    this.#query = checkQuery(given);
    this.#selection = { monitor, from, to };
    this.#limits = limits;
    this.#named = fieldsNamed(this.#query);
  }

  async answer(): Promise<StoreAnswer> {
    const [{ reader, shelves }, { monitor }] = [this.#sources, this.#selection];
    const reading = await reader.open(this.#selection, COVERAGE_STEPS);
    if (monitor !== undefined && reading.monitors.length === 0)
      throw usageError(`nothing is stored for the monitor ${monitor}`);
    const expected = await Expected.of(reading, monitor);
    const earliest = await shelves?.flows.earliest(monitor);
    const flowsFrom = earliest === undefined ? undefined : earliest / SECOND;

    // Where all of time is asked about, it makes no difference whether that goes by flows or by intervals.
    const { from, to, step, intervals } = this.#query;
    const goesByIntervals = intervals || (from ?? to ?? step) === undefined;
    const exact = goesByIntervals ? await this.#withoutFlows(expected, { mayWiden: false }) : undefined;
    if (exact) return { ...exact, flowsFrom };

    const needs = needsOf(this.#named);
    const { missing, isEmpty, absent } = await expected.coverageOf(shelves?.flows, needs);
    const lacksFlows = missing.some(({ field }) => !field);
    const coarse = lacksFlows ? await this.#withoutFlows(expected, { mayWiden: true }) : undefined;
    if (coarse) return { ...coarse, flowsFrom };
    if (!shelves || (isEmpty && lacksFlows)) throw noFlowsError(missing, flowsFrom, await this.#sources.settings());
    if (absent.length > 0) throw absentError(absent[0]);

    const answer = await shelves.flows.answer({ query: countingOnce(this.#query), monitor, limits: this.#limits });
    // Some may have expired meanwhile, or have been found damaged.
    const lacks = [...(await expected.coverageOf(shelves.flows, needs)).missing, ...(await this.#missingLater())];
    return { ...answer, source: 'flows', flowsFrom, ...(lacks.length > 0 && { missing: lacks }) };
  }

  /** Flows that began in the range may lie in the intervals after it. */
  async #missingLater(): Promise<Missing[]> {
    const [{ reader, shelves }, { monitor, to }] = [this.#sources, this.#selection];
    if (this.#query.intervals || to === Infinity) return [];
    const later = await Expected.of(
      await reader.open({ monitor, from: to, to: to + EXPORT_SECONDS }, COVERAGE_STEPS),
      monitor,
    );
    return (await later.coverageOf(shelves?.flows, [])).missing.filter(({ from }) => from >= to);
  }

  async #withoutFlows(expected: Expected, { mayWiden }: { mayWiden: boolean }): Promise<StoreAnswer | undefined> {
    // Bins go by the values of single flows, which no sum has.
    if (this.#query.by?.some(({ bins }) => bins)) return undefined;
    if (!isSummed(this.#query) || this.#query.times) return undefined;
    const fromSeries = await this.#seriesFor(expected);
    const isWhole = fromSeries?.missing.length === 0;
    // The series know each interval, however old, so they never widen a range by more than that.
    const summed = isWhole || expected.expired().length > 0 ? undefined : await this.#fromSummaries(mayWiden);
    // Where the flows are incomplete too, the series still reach further.
    const answer = summed ?? (isWhole || mayWiden ? await fromSeries?.ask() : undefined);
    if (!answer) return undefined;
    const source = summed ? 'summaries' : 'series';
    const lacks = !summed && !isWhole && { missing: fromSeries!.missing };
    return { ...answer, source, ...lacks, ...(mayWiden && { widened: await this.#covered(source) }) };
  }

  /** Undefined unless a kind of series has the query's fields, for some of its time. */
  async #seriesFor(expected: Expected): Promise<{ missing: readonly Missing[]; ask(): Promise<Answer> } | undefined> {
    const names = this.#named.map(({ name }) => name);
    const tested = fieldsNamed({ where: this.#query.where, by: this.#query.distinct }).map(({ name }) => name);
    const isIn = (fields: readonly string[]): boolean =>
      names.every(
        (name) => [...fields, 'monitor'].includes(name) || (name === this.#query.sort && !tested.includes(name)),
      );
    const [kind] = Object.entries(SERIES_KINDS).find(([, fields]) => isIn(fields)) ?? [];
    const shelf = this.#sources.shelves?.series;
    if (!kind || !shelf) return undefined;
    const needs = [...needsOf(this.#named), ...(kind === 'total' ? [] : [kind])];
    const { missing, isEmpty, absent } = await expected.coverageOf(shelf, needs);
    if (absent.length > 0 || (isEmpty && missing.length > 0)) return undefined;
    const query = withTest(countingOnce(this.#query), { is: 'like', field: SERIES_FIELD, patterns: [kind] });
    const question = { query: { ...query, intervals: true }, monitor: this.#selection.monitor, limits: this.#limits };
    return { missing, ask: () => shelf.answer(question) };
  }

  async #fromSummaries(mayWiden: boolean): Promise<Answer | undefined> {
    const part = partFor(this.#query);
    if (!part) return undefined;
    const reading = await this.#sources.reader.open(this.#selection, this.#query.step && Infinity);
    if (reading.answer([]).gaps || !(mayWiden || this.#isOfWholeIntervals(reading))) return undefined;
    return fromSummaries(reading, part, this.#query);
  }

  /** Where intervals have expired, a reading takes the whole hours or days at the range's ends. */
  #isOfWholeIntervals({ plan }: Reading): boolean {
    const [{ from, to }, asked] = [this.#query, microRange(this.#query)];
    const isWider = (from !== undefined && plan.from < asked.from) || (to !== undefined && plan.to > asked.to);
    return !isWider && plan.spans.every(({ level, endsAfter }) => level === 0 || endsAfter === undefined);
  }

  async #covered(source: StoreAnswer['source']): Promise<TimeRange | undefined> {
    const [{ reader, shelves }, { monitor }] = [this.#sources, this.#selection];
    const inSummaries = async (): Promise<{ begins: number; ends: number }[]> =>
      (await reader.open(this.#selection)).sum({ part: 'total', keys: [WHOLE], unused: ['covers', 'lengths'] });
    const all =
      source === 'series' ? await shelves!.series.held(monitor, microRange(this.#query), 2 ** 53) : await inSummaries();
    if (all.length === 0) return undefined;
    return {
      from: Math.min(...all.map(({ begins }) => begins)) / SECOND,
      to: Math.max(...all.map(({ ends }) => ends)) / SECOND,
    };
  }
}

export function ask(sources: Sources, query: StoreQuery): Promise<StoreAnswer> {
  return withinLimits(query, (limits) => new Asking(sources, query, limits).answer());
}
