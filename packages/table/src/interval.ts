import type { Time } from '@coral/base';
import type { Counter, Counts } from './fields.ts';
import type { Rows } from './rows.ts';
import type { TableType } from './table-type.ts';

/** The interface and subinterface on which traffic was seen. */
export interface TableId {
  readonly iface: number;
  /** A VLAN ID, `vpi:vci`, or `0`. */
  readonly subinterface: string;
}

/** Rows of one type: each has a key, counts, and perhaps optional fields. */
export interface Table {
  readonly type: TableType;
  readonly state: 'expired' | 'active';
  /** A `flows` of NaN is unknown, and is written `overflow`. It makes any sum that holds it unknown too. */
  readonly rows: Rows;
  /** The distinct texts that the `label` fields of the keys stand for. Some may be unused. */
  readonly labels?: readonly string[];
  /** The counters that were measured, in their usual order, where not all were. The others hold zeros. */
  readonly counters?: readonly Counter[];
  /** The traffic that an estimator gave to no key. */
  readonly other?: Counts;
  /** In a table of conversations, what each row's destination sent back. */
  readonly reverse?: Pick<Rows, Counter>;
  /** Where conversations expired as wholes: 1 for each row that answers the last row of the reverse key before it. */
  readonly replies?: Uint8Array;
  /** The section's next table holds more of the same one. Such parts may share memory: use one at a time. */
  readonly continued?: boolean;
}

/** The IPv4 or IPv6 totals of one section. `flows` counts the flows that ended in the interval or outlived it. */
export interface FamilyTotals {
  readonly packets: number;
  readonly bytes: number;
  readonly flows: number;
  readonly first: Time;
  readonly latest: Time;
}

/** The tables and totals of one subinterface in an interval. An IP version that was not counted is absent. */
export interface Section {
  readonly id: TableId;
  readonly unknownEncaps: number;
  readonly ipv4?: FamilyTotals;
  readonly ipv6?: FamilyTotals;
  readonly tables: readonly Table[];
}

/** The traffic of one period of time, in a section for each interface and subinterface. */
export interface Interval {
  readonly begin: Time;
  readonly duration: Time;
  /** It holds the flows still active when the input ended, and stands at the end of the last real interval. */
  readonly pseudo: boolean;
  /** A pseudo-interval follows, and belongs in the same file. */
  readonly continued?: boolean;
  /** This interval is empty, and stands for that many in a row, each of `duration`. Only `joinIdle` sets it. */
  readonly repeats?: number;
  readonly droppedPdus: number;
  readonly droppedPackets: number;
  readonly ipv4Mbps?: number;
  readonly ipv6Mbps?: number;
  readonly nonIpPerSecond: number;
  readonly sections: readonly Section[];
  /** The command line in the header of the file that it was read from. */
  readonly generatedBy?: string;
  /** Rows count this interval alone, not their flows' lives, as under `crl_flow -A -ci`. */
  readonly intervalCounts?: boolean;
}

/** An ID as text: `interface[subinterface]`. */
export function formatId({ iface, subinterface }: TableId): string {
  return `${iface}[${subinterface}]`;
}

export function compareIds(a: TableId, b: TableId): number {
  const [left, right] = [a, b].map(({ subinterface }) => subinterface.split(':').map(Number));
  return a.iface - b.iface || left[0] - right[0] || (left[1] ?? -1) - (right[1] ?? -1);
}

/** The same interval with each of its tables replaced. */
export function mapTables(interval: Interval, replace: (table: Table) => Table): Interval {
  const sections = interval.sections.map((section) => ({
    ...section,
    tables: section.tables.map((table) => replace(table)),
  }));
  return { ...interval, sections };
}
