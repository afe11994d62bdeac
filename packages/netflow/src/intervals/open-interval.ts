import type { Field, Interval } from '@coral/table';
import { FlowRows } from './flow-rows.ts';
import type { FlowRecord } from '../record.ts';
import type { RowStorage } from './row-storage.ts';

/** An exporter's part of an interval takes about as much memory as this many records. */
const SECTION_WEIGHT = 64;
/** And this many more for each optional column. */
const COLUMN_WEIGHT = 8;

type Families = Record<'ipv4' | 'ipv6', FlowRows>;

export function timeOfMillis(millis: number): bigint {
  return BigInt(millis) * 1_000_000n;
}

/** An interval that can still take records. */
export class OpenInterval {
  readonly #sections = new Map<number, Families>();
  readonly #storage: RowStorage;
  readonly #fields: readonly Field[];
  #iface = -1;
  #section: Families | undefined;
  /** In records. */
  size = 0;
  /** Packets and bytes together. While this is exact, so is every sum of the interval's rows. */
  #total = 0;

  constructor(storage: RowStorage, fields: readonly Field[]) {
    this.#storage = storage;
    this.#fields = fields;
  }

  /** False, with nothing added, if a sum could be inexact. */
  add(record: FlowRecord): boolean {
    const total = this.#total + record.packets + record.bytes;
    if (!(total <= Number.MAX_SAFE_INTEGER)) return false;
    const { iface } = record.exporter;
    const section = (iface === this.#iface && this.#section) || this.#turnTo(iface);
    (record.family === 4 ? section.ipv4 : section.ipv6).add(record);
    this.#total = total;
    this.size++;
    return true;
  }

  /** Times are in nanoseconds. */
  finish(begin: bigint, duration: bigint): Interval {
    const sections = [...this.#sections]
      .sort(([a], [b]) => a - b)
      .map(([iface, rows]) => {
        const [ipv4, ipv6] = [rows.ipv4.finish(), rows.ipv6.finish()];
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

  release(): void {
    for (const { ipv4, ipv6 } of this.#sections.values()) for (const rows of [ipv4, ipv6]) rows.release();
  }

  #turnTo(iface: number): Families {
    let section = this.#sections.get(iface);
    if (!section) {
      this.#sections.set(
        iface,
        (section = {
          ipv4: new FlowRows(4, this.#storage, this.#fields),
          ipv6: new FlowRows(6, this.#storage, this.#fields),
        }),
      );
      this.size += SECTION_WEIGHT + COLUMN_WEIGHT * this.#fields.length;
    }
    this.#iface = iface;
    return (this.#section = section);
  }
}
