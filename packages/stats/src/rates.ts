import { decodeIp, formatSubinterface, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import type { TableId } from '@coral/t2';
import type { Counter } from './counter.ts';

export interface RateRow {
  readonly id: TableId;
  readonly ipv4Packets: number;
  readonly ipv4Bytes: number;
  readonly ipv6Packets: number;
  readonly ipv6Bytes: number;
  readonly nonIp: number;
  readonly unknown: number;
}

/** Packets by PacketKind, then bytes likewise. */
const BYTES = 4;

/** Packets and IP bytes by interface and subinterface. An ID that falls idle keeps its row, with zeros. */
export class RateCounter implements Counter<RateRow> {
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
            ipv4Packets: sums[PacketKind.IPV4],
            ipv4Bytes: sums[BYTES + PacketKind.IPV4],
            ipv6Packets: sums[PacketKind.IPV6],
            ipv6Bytes: sums[BYTES + PacketKind.IPV6],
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
