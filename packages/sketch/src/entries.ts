import type { SketchReport } from '@coral/native/internal';
import type { Rows } from '@coral/table';

/** One row of an estimator's table. */
export interface Entry {
  /** Padded with zeros to the table's width. */
  readonly key: Uint8Array;
  readonly packets: number;
  readonly bytes: number;
  readonly flows: number;
}

export function entriesOf({ count, keyStride, keys, packets, bytes, flows }: Rows): Entry[] {
  return Array.from({ length: count }, (_, row) => ({
    key: keys.subarray(row * keyStride, (row + 1) * keyStride),
    packets: packets[row],
    bytes: bytes[row],
    flows: flows[row],
  }));
}

const none = new Float64Array(0);

export const EMPTY_REPORT: SketchReport = {
  ...{ keys: new Uint8Array(0), packets: none, bytes: none, flows: none },
  ...{ entries: 0, peak: 0, memory: 0, packetRate: 0, flowRate: 0, allFlows: 0 },
};

export function rowsOf({ keys, packets, bytes, flows }: SketchReport, keyStride: number): Rows {
  return { count: packets.length, keyStride, keys, packets, bytes, flows };
}
