import { Found, type CounterTable, type LaneWindow } from '@coral/native/internal';
import { PacketKind, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY, decodeOddRows } from '@coral/proto/internal';
import { prefixMask } from './tuple-writer.ts';
import type { TupleExtractor } from './tuples.ts';

type Tables = Partial<Record<'ipv4' | 'ipv6', CounterTable>>;

/** Has the addon's threads make tuples of packets that the fast lane decoded, and count them. */
export class LaneTuples {
  readonly #tuples: TupleExtractor;
  readonly #tables: Tables;
  readonly #mask: number;
  /** By the window's own group numbers. Each odd packet has one to itself. */
  readonly #groups = new Uint16Array(2 * BATCH_CAPACITY);

  constructor(tuples: TupleExtractor, tables: Tables, prefixLength: number | undefined) {
    this.#tuples = tuples;
    this.#tables = tables;
    this.#mask = prefixMask(prefixLength);
  }

  /** Does TypeScript's part for a batch that was decoded ahead. What it returns hands the batch to the threads. */
  prepare(batch: PacketBatch): () => void {
    const { by, from } = batch.decoded!;
    const window = by as LaneWindow;
    const [tuples, groups] = [this.#tuples, this.#groups];
    const { packets, ip, groupRows } = window;
    let known = window.found[Found.GROUP_COUNT];
    for (let n = 0; n < known; n++)
      groups[n] = tuples.groupOf(packets.iface[groupRows[n]], ip.subinterface[groupRows[n]]);

    const odd = decodeOddRows(batch, tuples.columns);
    for (let n = 0; n < odd.length; n++) {
      const row = odd[n];
      const number = tuples.groupOf(packets.iface[row], tuples.columns.subinterface[row - from]);
      const kind: PacketKind = ip.kind[row];
      if (kind < PacketKind.IPV4) tuples.countOther(kind, number);
      groups[known] = number;
      window.group[row] = known++;
    }
    const extras = tuples.readExtras(batch);
    const plan = {
      ipv4: this.#tables.ipv4,
      ipv6: this.#tables.ipv6,
      mask: this.#mask,
      groups: groups.subarray(0, known),
      extras,
    };
    return () => window.count(from, from + batch.count, plan);
  }
}
