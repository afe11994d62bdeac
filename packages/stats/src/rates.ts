import type { Time } from '@coral/base';
import { perSecond } from '@coral/base/internal';
import { decodeIp, formatSubinterface, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import type { TableId } from '@coral/table';
import type { Counter } from './counter.ts';
import { sumAmounts, type Amount } from './sums.ts';

export interface RateCounts {
  readonly ipv4: Amount;
  readonly ipv6: Amount;
  readonly nonIp: number;
  readonly unknown: number;
}

/** A row of a `RateCounter`: one subinterface's traffic. */
export interface RateRow extends RateCounts {
  readonly id: TableId;
}

export function sumRates(rows: readonly RateCounts[]): RateCounts {
  return {
    ipv4: sumAmounts(rows.map(({ ipv4 }) => ipv4)),
    ipv6: sumAmounts(rows.map(({ ipv6 }) => ipv6)),
    nonIp: rows.reduce((sum, { nonIp }) => sum + nonIp, 0),
    unknown: rows.reduce((sum, { unknown }) => sum + unknown, 0),
  };
}

export function megabitsPerSecond(bytes: number, duration: Time): number {
  return perSecond(8 * bytes, duration) / 1e6;
}

/** Packets by PacketKind, then bytes likewise. */
const BYTES = 4;

/** Packets and IP bytes by interface and subinterface. An ID that falls idle keeps its row, with zeros. */
export class RateCounter implements Counter<RateRow> {
  readonly decodesIp = true;
  readonly #ip = new IpColumns();
  /** By interface, then by subinterface. */
  readonly #sums: Map<number, Float64Array>[] = [];

  add(batch: PacketBatch): void {
    decodeIp(batch, this.#ip);
    const { count, iface } = batch;
    const { kind, subinterface, ipLength } = this.#ip;
    for (let i = 0; i < count;) {
      const number = iface[i];
      const sub = subinterface[i];
      const sums = this.#sumsOf(number, sub);
      for (; i < count && iface[i] === number && subinterface[i] === sub; i++) {
        sums[kind[i]]++;
        sums[BYTES + kind[i]] += ipLength[i];
      }
    }
  }

  take(): RateRow[] {
    return this.#sums.flatMap((subinterfaces, iface) =>
      [...subinterfaces]
        .sort(([a], [b]) => a - b)
        .map(([subinterface, sums]) => {
          const row = {
            id: { iface, subinterface: formatSubinterface(subinterface) },
            ipv4: { packets: sums[PacketKind.IPV4], bytes: sums[BYTES + PacketKind.IPV4] },
            ipv6: { packets: sums[PacketKind.IPV6], bytes: sums[BYTES + PacketKind.IPV6] },
            nonIp: sums[PacketKind.NON_IP],
            unknown: sums[PacketKind.UNKNOWN],
          };
          sums.fill(0);
          return row;
        }),
    );
  }

  #sumsOf(iface: number, subinterface: number): Float64Array {
    const subinterfaces = (this.#sums[iface] ??= new Map());
    let sums = subinterfaces.get(subinterface);
    if (!sums) subinterfaces.set(subinterface, (sums = new Float64Array(2 * BYTES)));
    return sums;
  }
}
