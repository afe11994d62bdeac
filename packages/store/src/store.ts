import { silentLog, usageError } from '@coral/base/internal';
import type { ExporterHealth } from '@coral/table';
import type { Monitor, Ranking, Selection, Series, Totals } from './answers.ts';
import { ask, type Sources } from './asking/ask.ts';
import { measured } from './asking/measured.ts';
import type { Measured, MeasuredQuery, StoreAnswer, StoreQuery } from './asking/types.ts';
import { withLock, type Backend, type SumRow } from './backend.ts';
import { settingsFinding, type Finding } from './damage/findings.ts';
import { examine } from './damage/mend.ts';
import {
  BYTES_FIRST,
  countsAt,
  DIMENSIONS,
  minus,
  NOTHING,
  plus,
  type Counter,
  type Counts,
  type Dimension,
} from './dimensions.ts';
import { readExporters, recordExporters, type StoredExporter } from './exporters.ts';
import { SECOND } from './levels.ts';
import { checkMonitorName } from './monitor-name.ts';
import { Steps } from './reading/points.ts';
import { Reader } from './reading/reader.ts';
import type { Reading } from './reading/reading.ts';
import type { RouterSettings } from './routers.ts';
import type { FlowBounds, Retention } from './settings.ts';
import { COVER, WHOLE, type Summary } from './summaries/summary.ts';
import type { Added } from './writing/monitor-write.ts';
import { Writer, type Policy } from './writing/writer.ts';

const DEFAULT_POINTS = 300;

/** The answer of `Store.settings`. */
export interface StoreSettings {
  readonly retention: Retention;
  readonly top: number;
  /** Absent if it has never been told to keep flows. */
  readonly flows?: FlowBounds;
  readonly routers?: readonly RouterSettings[];
}

/** The question of `Store.totals`. */
export interface TotalsQuery extends Selection {
  /** At most about this many. The default is 300. */
  readonly points?: number;
}

/** The question of `Store.series`. */
export interface SeriesQuery extends TotalsQuery {
  readonly dimension: Dimension;
  readonly keys: readonly string[];
}

/** The question of `Store.top`. */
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

/** Each key's counts and rates in each step, and what the whole has beyond them. The keys are distinct, and none is WHOLE. */
function tabulate(rows: readonly SumRow[], keys: readonly string[], steps: Steps): Series['rates'][] {
  const lines = new Map([WHOLE, ...keys].map((key, line) => [key, line]));
  const places = new Map(steps.times.map((time, at) => [time, at]));
  const blank = (): Counts[][] => Array.from(lines, () => steps.times.map(() => NOTHING));
  const [counts, rates] = [blank(), blank()];
  const add = (points: Counts[], at: number, value: Counts): void => {
    points[at] = points[at] === NOTHING ? value : plus(points[at], value);
  };
  for (const row of rows) {
    const line = lines.get(row.key);
    const at = places.get(row.time);
    if (line === undefined || at === undefined) continue;
    add(counts[line], at, countsAt(row.values));
    add(rates[line], at, steps.ratesOf(row));
  }
  return [counts, rates].map(([whole, ...entries]) => {
    return { entries, other: whole.map((all, at) => remainder(all, entries, at)) };
  });
}

function remainder({ bytes, packets, flows }: Counts, entries: readonly Counts[][], at: number): Counts {
  for (const points of entries) {
    bytes -= points[at].bytes;
    packets -= points[at].packets;
    flows -= points[at].flows;
  }
  return { bytes, packets, flows };
}

/** Rates are not whole numbers, so their difference may be a hair from 0 where the exact count is 0. */
function withoutResidue(rates: Counts, counts: Counts): Counts {
  const rateOf = (counter: Counter): number => (counts[counter] > 0 ? Math.max(0, rates[counter]) : 0);
  return { bytes: rateOf('bytes'), packets: rateOf('packets'), flows: rateOf('flows') };
}

/** Summaries and flows kept over time, and the questions that can be asked of them. */
export class Store {
  readonly #backend: Backend;
  readonly #policy: Policy;
  readonly #reader: Reader;
  readonly #writer: Writer;
  #writing: Promise<unknown> = Promise.resolve();

  /** @internal A program calls `openStore`. Without a policy the store is read-only. */
  constructor(backend: Backend, policy?: Policy) {
    this.#backend = backend;
    this.#policy = policy ?? { readOnly: true, log: silentLog, now: Date.now };
    this.#reader = new Reader(backend, this.#policy);
    this.#writer = new Writer(backend, this.#policy);
  }

  /** Resolves once all are safely stored. After a failure, add the same summaries again. */
  add(summaries: readonly Summary[]): Promise<Added> {
    return this.#write(() => this.#writer.add(summaries));
  }

  /** What the store records, with any changes that it was opened with. Those are recorded by the first write. */
  async settings(): Promise<StoreSettings> {
    const { days, top, flows, routers } = await this.#writer.settings();
    const retention = { intervalDays: days[0], hourlyDays: days[1], dailyDays: days[2] };
    return { retention, top, ...(flows && this.hasSeries && { flows }), ...(routers && { routers }) };
  }

  /** Records those changes now, and deletes the flows that they leave no room for. */
  applySettings(): Promise<void> {
    return this.#write(() => this.#writer.apply());
  }

  /** False only for a store in memory that keeps no flows. */
  get hasSeries(): boolean {
    return this.#backend.shelves !== undefined;
  }

  /** Reads every file, and compares the levels with each other. With `repair`, it also mends what it finds. */
  async check({ repair = false } = {}): Promise<Finding[]> {
    const backend = this.#backend;
    const ofShelves = async (): Promise<Finding[]> => {
      const { flows, series } = backend.shelves ?? {};
      return [...((await flows?.check(repair)) ?? []), ...((await series?.check(repair)) ?? [])];
    };
    if (repair) return this.#write(async () => [...(await this.#writer.repair()), ...(await ofShelves())]);
    const [{ damage }, { top }] = [await backend.settings(), await this.settings()];
    const findings = damage ? [settingsFinding(damage)] : [];
    for (const { name } of await backend.states()) {
      const look = async (): Promise<Finding[]> =>
        examine(backend, (await backend.states(name))[0], 1000 * this.#policy.now(), top);
      // A write that is under way looks like damage, so anything that is found is looked for again under the lock.
      const found = await look();
      findings.push(...(found.length > 0 ? await withLock(backend, name, look).catch(() => found) : []));
    }
    return [...findings, ...(await ofShelves())];
  }

  /** All of them in order of name, or the one that is named. */
  monitors(only?: string): Promise<Monitor[]> {
    return this.#reader.monitors(only);
  }

  /** The exporters of one monitor or of all, as their collectors last recorded them, even before any interval. */
  exporters(monitor?: string): Promise<StoredExporter[]> {
    return readExporters(this.#backend, monitor);
  }

  /** Records what an `ExporterWatch` lists. Others that the monitor has heard from within 30 days stay. */
  recordExporters(monitor: string, exporters: readonly ExporterHealth[]): Promise<void> {
    return this.#write(() =>
      recordExporters(this.#backend, checkMonitorName(monitor), exporters, this.#policy.now() / 1000),
    );
  }

  async totals(query: TotalsQuery): Promise<Totals> {
    return (await this.#totals(query)).totals;
  }

  async series(query: SeriesQuery): Promise<Series> {
    checkChoice(query.dimension, DIMENSIONS);
    const { totals, reading, steps } = await this.#totals(query);
    const keys = [...new Set(query.keys)].filter((key) => key !== WHOLE);
    const { step } = reading.plan;
    const rows = await reading.sum({
      step,
      part: query.dimension,
      keys: [WHOLE, ...keys],
      apart: steps.uneven(),
      unused: ['lengths', 'bounds', 'covers'],
    });
    const [counts, rates] = tabulate(rows, keys, steps);
    return {
      ...totals,
      entries: keys.map((key, n) => ({ key, points: counts.entries[n] })),
      other: counts.other,
      rates: { ...rates, other: rates.other.map((each, at) => withoutResidue(each, counts.other[at])) },
    };
  }

  async top(query: TopQuery): Promise<Ranking> {
    const { dimension, by, limit } = query;
    checkChoice(dimension, DIMENSIONS);
    checkChoice(by, BYTES_FIRST);
    if (!Number.isSafeInteger(limit) || limit < 0) throw usageError(`${limit}: expected a whole number of entries`);
    const reading = await this.#reader.open(query);
    const keys = query.keys && [WHOLE, ...query.keys];
    // The whole is the greatest row, and comes from the same reading as the rest.
    const [whole, ...rows] = await reading.sum({
      part: dimension,
      keys,
      greatest: { by, limit: limit + 1 },
      unused: ['lengths'],
    });
    const total = whole ? countsAt(whole.values) : NOTHING;
    const cover = whole ? countsAt(whole.values, COVER) : NOTHING;
    const entries = rows.map(({ key, values }) => {
      return { key, ...countsAt(values), shortfall: minus(cover, countsAt(values, COVER)) };
    });
    const other = entries.reduce<Counts>(minus, total);
    const answer = reading.answer(whole ? [{ from: whole.begins, to: whole.ends }] : []);
    return { ...answer, total, entries, other, shortfall: cover };
  }

  /**
   * Answers from the summaries or the series where they are exact for the query, and otherwise from the flows.
   * If it needs flows of which none are held, it throws. If only some are, the answer has `missing`.
   */
  query(query: StoreQuery): Promise<StoreAnswer> {
    return ask(this.#sources, query);
  }

  /** When the earliest interval whose flows are held begins. Undefined if none are. */
  async flowsFrom(monitor?: string): Promise<number | undefined> {
    const earliest = await this.#backend.shelves?.flows.earliest(monitor);
    return earliest === undefined ? undefined : earliest / SECOND;
  }

  /** @internal A query for DuckDB that gives all the flows, or undefined if none are held. It needs the macro `ip_text`. */
  flowsSql(): string | undefined {
    const shelf = this.#backend.shelves?.flows;
    if (shelf && !shelf.viewSql)
      throw usageError('this store is in ClickHouse, whose own client runs SQL on its table flows');
    return shelf?.viewSql?.();
  }

  /** The steps that the exact series cover. One that is not listed was not measured, as against having no traffic. */
  measured(query: MeasuredQuery): Promise<Measured[]> {
    return measured(this.#sources, query);
  }

  async close(): Promise<void> {
    await this.#writing;
    await this.#backend.close();
  }

  get #sources(): Sources {
    return { reader: this.#reader, shelves: this.#backend.shelves, settings: () => this.#writer.settings() };
  }

  async #write<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.#policy.readOnly) throw usageError('the store was opened read-only');
    const result = this.#writing.then(work);
    this.#writing = result.catch(() => {});
    return result;
  }

  async #totals(query: TotalsQuery): Promise<{ totals: Totals; reading: Reading; steps: Steps }> {
    const { points: most = DEFAULT_POINTS } = query;
    if (!(most >= 1)) throw usageError(`${most}: expected at least one point`);
    const reading = await this.#reader.open(query, most);
    const { step } = reading.plan;
    const rows = await reading.sum({ step, part: 'total', apart: 'all', unused: ['covers'] });
    const steps = new Steps(reading.plan, reading.monitors, rows);
    const points = steps.points();
    const answer = reading.answer(rows.map(({ begins, ends }) => ({ from: begins, to: ends })));
    const total = points.reduce<Counts>(plus, NOTHING);
    return { totals: { ...answer, step: step / SECOND, total, points }, reading, steps };
  }
}
