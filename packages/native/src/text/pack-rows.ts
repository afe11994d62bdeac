import { addon, type Implementation } from '../addon.ts';
import type { RowArrays } from '../table/row-arrays.ts';

/**
 * The quick way between rows and entries of this form: the key's width, 1 if there are times or else 0, the key,
 * three binints below 2^30, and any times as four big-endian words.
 *
 * Each call goes on from `progress` and updates it: the place in the bytes, the row, and when unpacking, how many
 * rows had times. It stops where room ends, or before anything of another form, which is left to the caller.
 */
export interface RowPacker {
  packRows(width: number, rows: RowArrays, out: Uint8Array, progress: Uint32Array): void;
  /** `bytes` has 512 more after `end`. Times are checked, and kept only if `rows` has room for them. */
  unpackRows(width: number, bytes: Uint8Array, end: number, rows: RowArrays, progress: Uint32Array): void;
}

/** Undefined where the caller's own general way, which is the twin, is to run. */
export function rowPacker(implementation?: Implementation): RowPacker | undefined {
  return addon<RowPacker>(implementation);
}
