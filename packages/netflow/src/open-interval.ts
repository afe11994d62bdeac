import type { Interval } from '@coral/t2';
import { FlowRows } from './flow-rows.ts';
import type { FlowRecord } from './record.ts';

/** An exporter's part of an interval takes about as much memory as this many records. */
const SECTION_WEIGHT = 64;

export function timeOfMillis(millis: number): bigint {
  return BigInt(millis) * 1_000_000n;
}

/** An interval that can still take records. */
export class OpenInterval {
  readonly #sections = new Map<number, Record<4 | 6, FlowRows>>();
  #iface = -1;
  #section: Record<4 | 6, FlowRows> | undefined;
  /** In records. */
  size = 0;
  /** Packets and bytes together. While this is exact, so is every sum of the interval's rows. */
  #total = 0;

  /** False, with nothing added, if a sum could be inexact. */
  add(record: FlowRecord, packets: number, bytes: number): boolean {
    if (!(this.#total + packets + bytes <= Number.MAX_SAFE_INTEGER)) return false;
    const { iface } = record.exporter;
    const section = (iface === this.#iface && this.#section) || this.#turnTo(iface);
    (record.family === 4 ? section[4] : section[6]).add(record, packets, bytes);
    this.#total += packets + bytes;
    this.size++;
    return true;
  }

  /** Times are in nanoseconds. */
  finish(begin: bigint, duration: bigint): Interval {
    const sections = [...this.#sections]
      .sort(([a], [b]) => a - b)
      .map(([iface, rows]) => {
        const [ipv4, ipv6] = [rows[4].finish(), rows[6].finish()];
        const id = { iface, subinterface: '0' };
        return { id, unknownEncaps: 0, ipv4: ipv4.totals, ipv6: ipv6.totals, tables: [ipv4.table, ipv6.table] };
      });
    const [ipv4Mbps, ipv6Mbps] = (['ipv4', 'ipv6'] as const).map((family) => {
      const bytes = sections.reduce((sum, section) => sum + section[family].bytes, 0);
      return duration > 0n ? (8000 * bytes) / Number(duration) : 0;
    });
    const nothingElse = { pseudo: false, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0 };
    return { begin, duration, ...nothingElse, ipv4Mbps, ipv6Mbps, sections };
  }

  #turnTo(iface: number): Record<4 | 6, FlowRows> {
    let section = this.#sections.get(iface);
    if (!section) {
      this.#sections.set(iface, (section = { 4: new FlowRows(4), 6: new FlowRows(6) }));
      this.size += SECTION_WEIGHT;
    }
    this.#iface = iface;
    return (this.#section = section);
  }
}
