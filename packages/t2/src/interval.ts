import type { Time } from '@coral/base';
import type { Rows } from '@coral/native';
import type { TableType } from './table-type.ts';

export interface TableId {
  readonly iface: number;
  /** A VLAN ID, `vpi:vci`, or `0`. */
  readonly subinterface: string;
}

export interface Table {
  readonly type: TableType;
  readonly state: 'expired' | 'active';
  readonly rows: Rows;
}

/** The packets that one ID saw in one interval. `flows` counts rows that expired in it or outlived it. */
export interface FamilyTotals {
  readonly packets: number;
  readonly bytes: number;
  readonly flows: number;
  readonly first: Time;
  readonly latest: Time;
}

/** One ID's part of an interval. A family is absent where it was not counted. */
export interface Section {
  readonly id: TableId;
  readonly unknownEncaps: number;
  readonly ipv4?: FamilyTotals;
  readonly ipv6?: FamilyTotals;
  readonly tables: readonly Table[];
}

export interface Interval {
  readonly begin: Time;
  readonly duration: Time;
  /** It holds the flows still active when the input ended, and stands at the end of the last real interval. */
  readonly pseudo: boolean;
  /** A pseudo-interval follows, and belongs in the same file. */
  readonly continued?: boolean;
  readonly droppedPdus: number;
  readonly droppedPackets: number;
  readonly ipv4Mbps?: number;
  readonly ipv6Mbps?: number;
  readonly nonIpPerSecond: number;
  readonly sections: readonly Section[];
}

/** `interface[subinterface]`. */
export function formatId({ iface, subinterface }: TableId): string {
  return `${iface}[${subinterface}]`;
}
