import { toSeconds, type Time } from '@coral/base';
import type { IntervalEnd } from '@coral/capture';
import {
  allocateRows,
  CounterTable,
  type CounterStatistics,
  type GroupReport,
  type PeriodRequest,
} from '@coral/native';
import { formatSubinterface, type PacketBatch } from '@coral/proto';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE, type Interval, type Section, type Table, type TableType } from '@coral/t2';
import { idleRuleOf, type FlowOptions } from './options.ts';
import { TupleExtractor, type TupleSamples } from './tuples.ts';

interface Family {
  readonly name: 'ipv4' | 'ipv6';
  readonly type: TableType;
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

  constructor(options: FlowOptions = {}) {
    const { timeout, family, reuseRows, implementation } = options;
    this.#options = options;
    this.#tuples = new TupleExtractor(options);
    this.#lasting = timeout !== undefined && !options.expireEachInterval;
    const names = family ? [`ipv${family}` as const] : (['ipv4', 'ipv6'] as const);
    this.#families = names.map((name) => {
      const samples = this.#tuples[name];
      const { keyBytes } = samples;
      const none = allocateRows(0, keyBytes);
      return {
        name,
        samples,
        type: name === 'ipv4' ? TUPLE_TABLE : IPV6_TUPLE_TABLE,
        table: new CounterTable({ keyBytes, idle: timeout && idleRuleOf(timeout), reuseRows, implementation }),
        nothing: { expired: none, active: none, alive: 0, packets: 0, bytes: 0, first: 0n, latest: 0n },
      };
    });
  }

  add(batch: PacketBatch): void {
    this.#tuples.extract(batch);
    for (const { table, samples } of this.#families) table.add(samples.words, samples.count);
  }

  /** Yields the interval and, after the last one, the pseudo-interval if there is to be one. */
  *endInterval({ begin, end, last, droppedPackets, droppedPdus }: IntervalEnd): Generator<Interval> {
    const active = this.#lasting ? this.#options.active : undefined;
    const nonIp = this.#tuples.groups.reduce((sum, group) => sum + group.nonIp, 0);
    const sections = this.#sections(
      { now: end, expireAll: !this.#lasting, active, periodCounts: active && this.#options.intervalCounts },
      active ? ['expired', 'active'] : ['expired'],
    );
    const duration = end - begin;
    const perSecond = (count: number): number => (duration > 0n ? count / toSeconds(duration) : 0);
    const rates = this.#families.map(({ name }) => {
      const bytes = sections.reduce((sum, section) => sum + (section[name]?.bytes ?? 0), 0);
      return [`${name}Mbps`, perSecond(bytes * 8) / 1e6] as const;
    });
    const continued = last && this.#lasting && !active;
    const common = { begin, duration, pseudo: false, continued, droppedPackets, droppedPdus };
    yield { ...common, ...Object.fromEntries(rates), nonIpPerSecond: perSecond(nonIp), sections };
    if (continued) yield this.#pseudoInterval(end);
  }

  /** The size of each family's hash table. */
  statistics(): ({ family: string } & CounterStatistics)[] {
    return this.#families.map(({ name, table }) => ({ family: name, ...table.statistics() }));
  }

  close(): void {
    for (const { table } of this.#families) table.close();
  }

  #pseudoInterval(now: Time): Interval {
    const sections = this.#sections({ now, active: 'all' }, ['active']);
    return { begin: now, duration: 0n, pseudo: true, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0, sections };
  }

  /** Ends the tables' period, and makes a section of each ID that saw a packet or has a row to show. */
  #sections(request: PeriodRequest, states: readonly Table['state'][]): Section[] {
    const families = this.#families;
    const periods = families.map(({ table }) => table.endPeriod(request));
    const groups = [...this.#tuples.groups.entries()];
    groups.sort(([, a], [, b]) => a.iface - b.iface || a.subinterface - b.subinterface);

    return groups.flatMap(([number, group]) => {
      const reports = families.map(({ nothing }, n) => periods[n][number] ?? nothing);
      const { nonIp, unknown } = group;
      group.nonIp = group.unknown = 0;
      const shows = reports.some(({ packets, expired, active }) => packets + expired.count + active.count > 0);
      if (!shows && nonIp + unknown === 0) return [];
      const totals = reports.map(({ packets, bytes, expired, alive, first, latest }, n) => {
        return [families[n].name, { packets, bytes, flows: expired.count + alive, first, latest }] as const;
      });
      return {
        id: { iface: group.iface, subinterface: formatSubinterface(group.subinterface) },
        unknownEncaps: unknown,
        ...Object.fromEntries(totals),
        tables: states.flatMap((state) => families.map(({ type }, n) => ({ type, state, rows: reports[n][state] }))),
      };
    });
  }
}
