import type { Rows } from '@coral/native';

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
