import { CoralError, formatTime, type Time } from '@coral/base';
import { countOf, groupDigits } from '@coral/base/internal';
import { PacketKind, type PacketBatch } from '@coral/proto';
import type { IntervalEnd } from '@coral/proto/internal';
import {
  allocateArrays,
  CounterTable,
  takeSecondMarks,
  type CounterStatistics,
  type GroupReport,
  type IdleRule,
  type PeriodRequest,
  type TimedArrays,
} from '@coral/native/internal';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE, type Interval, type Table, type TableType } from '@coral/table';
import { reverseTuples } from '@coral/table/internal';
import { BoundedTables } from './bounded-tables.ts';
import { familyNames, intervalOf, sectionsOf, type FamilyName, type GroupContent } from './interval-of.ts';
import { LaneTuples } from './lane-tuples.ts';
import { idleRuleOf, type FlowOptions } from './options.ts';
import { TupleExtractor, type TupleSamples } from './tuples.ts';

interface Family {
  readonly name: FamilyName;
  readonly type: TableType;
  readonly kind: PacketKind;
  readonly samples: TupleSamples;
  readonly table: CounterTable;
  readonly nothing: GroupReport;
}

/** Counts flows exactly, one interval at a time. */
export class FlowCounter {
  readonly #options: FlowOptions;
  readonly #tuples: TupleExtractor;
  readonly #families: Family[];
  /** Flows outlive the interval. */
  readonly #lasting: boolean;
  readonly #paired: boolean;
  readonly #periodCounts: boolean | undefined;
  readonly #tables: BoundedTables;
  readonly #lane: LaneTuples | undefined;
  #failure: CoralError | undefined;

  constructor(options: FlowOptions = {}) {
    const { timeout, family, reuseRows, implementation } = options;
    this.#options = options;
    this.#tuples = new TupleExtractor(options);
    const { plan } = this.#tuples;
    this.#lasting = timeout !== undefined && !options.expireEachInterval;
    this.#paired = timeout !== undefined && options.conversations === true;
    this.#periodCounts = this.#lasting && options.active && options.intervalCounts;
    this.#families = familyNames(family).map((name) => {
      const samples = this.#tuples[name];
      const { keyBytes } = samples;
      const none = allocateArrays(0, keyBytes);
      return {
        name,
        samples,
        kind: name === 'ipv4' ? PacketKind.IPV4 : PacketKind.IPV6,
        type: name === 'ipv4' ? TUPLE_TABLE : IPV6_TUPLE_TABLE,
        table: new CounterTable({
          keyBytes,
          idle: this.#idleRule(name),
          plan: plan.measures,
          reuseRows,
          implementation,
        }),
        nothing: { expired: none, active: none, alive: 0, packets: 0, bytes: 0, first: 0n, latest: 0n },
      };
    });
    this.#tables = new BoundedTables(this.#families, {
      plan,
      maxFlows: options.maxFlows,
      periodCounts: this.#periodCounts,
      paired: this.#paired,
    });
    const isUsual = !options.decap && !options.fragments && !this.#paired && implementation !== 'twin';
    const tables = Object.fromEntries(this.#families.map(({ name, table }) => [name, table]));
    this.#lane = isUsual ? new LaneTuples(this.#tuples, tables, options.prefixLength) : undefined;
  }

  /** After a CORAL_LIMIT error, `endInterval` still reports all that was counted. */
  add(batch: PacketBatch): void {
    const lane = this.#lane;
    if (lane && batch.decoded && this.#tables.admitWhole(batch)) return this.#growing(lane.prepare(batch));
    this.#tuples.extract(batch);
    this.#growing(() => this.#tables.add(batch, this.#tuples.columns.kind));
  }

  /** Whether `add` may be called while an interval that has ended is still being read. */
  get canCountAhead(): boolean {
    return !this.#tables.maySpill && !this.#failure;
  }

  /** Yields the interval and, after the last one, the pseudo-interval if there is to be one. */
  *endInterval(event: IntervalEnd): Generator<Interval> {
    if (!this.#failure && this.#families.some(({ table }) => table.statistics().lost > 0)) this.#giveUp();
    const active = this.#lasting ? this.#options.active : undefined;
    const contentOf = this.#endPeriod(
      { now: event.end, expireAll: !this.#lasting || event.setBack, active, periodCounts: this.#periodCounts },
      active ? ['expired', 'active'] : ['expired'],
    );
    const { forced } = this.#tables;
    if (forced > 0) {
      const when = formatTime(event.begin, 6);
      this.#options.log?.warn(`the table was full: ${countOf(forced, 'flow')} forced out in the interval at ${when}`);
    }
    const failure = this.#failure;
    const continued = (event.last || failure !== undefined) && this.#lasting && !active;
    const names = this.#families.map(({ name }) => name);
    yield { ...intervalOf(event, names, this.#tuples.groups, contentOf), continued };
    // A failure since then belongs to the next interval, which is being counted meanwhile.
    if (this.#failure !== failure) return;
    this.#tables.clear();
    if (continued) yield this.#pseudoInterval(event.end);
    if (this.#failure) throw this.#failure;
  }

  /** Yields the intervals of an idle run one by one while flows may end or show in them, and the rest as one. */
  *endIdleRun(first: IntervalEnd, count: number): Generator<Interval> {
    const length = first.end - first.begin;
    for (let left = count, begin = first.begin; left > 0; left--, begin += length) {
      const joins = left > 1 && this.#isAtRest();
      for (const interval of this.endInterval({ ...first, begin, end: begin + length })) {
        yield joins ? { ...interval, repeats: left } : interval;
      }
      if (joins) return;
    }
  }

  /** The size of each family's hash table. */
  statistics(): ({ family: string } & CounterStatistics)[] {
    return this.#families.map(({ name, table }) => ({ family: name, ...table.statistics() }));
  }

  close(): void {
    this.#tables.close();
  }

  /** Until the next packet, every interval will be empty. */
  #isAtRest(): boolean {
    const { timeout, active } = this.#options;
    return this.#tables.rows === 0 || (timeout?.kind === 'never' && active !== 'all');
  }

  #idleRule(name: FamilyName): IdleRule | undefined {
    const { timeout } = this.#options;
    const rule = timeout && idleRuleOf(timeout);
    if (!rule || !this.#paired) return rule;
    const family = name === 'ipv4' ? 4 : 6;
    return { ...rule, toPartners: (samples, stride, count) => reverseTuples(family, samples, stride, count) };
  }

  #table(type: TableType, state: Table['state'], arrays: TimedArrays): Table {
    const rows = this.#tuples.plan.rowsOf(arrays);
    return this.#paired ? { type, state, rows, replies: takeSecondMarks(arrays) } : { type, state, rows };
  }

  #growing(add: () => void): void {
    try {
      add();
    } catch (error) {
      throw isLimit(error) ? this.#giveUp() : error;
    }
  }

  #giveUp(): CoralError {
    const flows = groupDigits(this.#tables.rows);
    this.#families.forEach((_, n) => this.#tables.spillAll(n));
    return (this.#failure = outOfMemory(flows));
  }

  #pseudoInterval(now: Time): Interval {
    const sections = sectionsOf(this.#tuples.groups, this.#endPeriod({ now, active: 'all' }, ['active']));
    return { begin: now, duration: 0n, pseudo: true, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0, sections };
  }

  #endPeriod(request: PeriodRequest, states: readonly Table['state'][]): GroupContent {
    const periods = this.#families.map(({ table }, n) => {
      try {
        return table.endPeriod(request);
      } catch (error) {
        // With no room for a copy of the rows they go by way of the disk, which ends the flows among them.
        if (!isLimit(error)) throw error;
        if (this.#lasting) this.#failure ??= outOfMemory(groupDigits(this.#tables.rows));
        this.#tables.spillAll(n);
        return table.endPeriod(request);
      }
    });

    // Marks are taken from paired rows at once, so those cannot wait on disk.
    const lazily = (this.#options.reuseRows ?? false) && !this.#paired;
    return (group, needed) => {
      const reports = this.#families.map(({ name, type, nothing }, n) => {
        const report = periods[n][group] ?? nothing;
        const expired = [...this.#tables.spilled(n, group, lazily), report.expired];
        return { name, type, report, expired, ended: expired.reduce((sum, { count }) => sum + count, 0) };
      });
      if (!needed && reports.every(({ report, ended }) => report.packets + ended + report.active.count === 0)) return;
      const totals = reports.map(({ name, ended, report: { packets, bytes, alive, first, latest } }) => {
        return [name, { packets, bytes, flows: ended + alive, first, latest }] as const;
      });
      const ended = reports.flatMap(({ type, expired }) =>
        expired.map((rows, n): Table => ({ ...this.#table(type, 'expired', rows), continued: n < expired.length - 1 })),
      );
      const active = reports.map(({ type, report }) => this.#table(type, 'active', report.active));
      // A pseudo-interval has expired rows only where memory ran out.
      const showsEnded = states.includes('expired') || reports.some(({ expired }) => expired.length > 1);
      const tables = [...(showsEnded ? ended : []), ...(states.includes('active') ? active : [])];
      return { ...Object.fromEntries(totals), tables };
    };
  }
}

export function isLimit(error: unknown): error is CoralError {
  return error instanceof CoralError && error.code === 'CORAL_LIMIT';
}

function outOfMemory(flows: string): CoralError {
  return new CoralError(
    'CORAL_LIMIT',
    `out of memory with ${flows} flows in the table; all that was counted has been written. ` +
      '--max-flows N bounds the table, and crl_anf samples in fixed memory',
  );
}
