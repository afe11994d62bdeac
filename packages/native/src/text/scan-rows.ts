import { addon, type Implementation } from '../addon.ts';
import type { FieldKind } from './format-rows.ts';
import { KIND_CODES } from './format-twin.ts';
import type { RowArrays } from '../table/row-arrays.ts';

/**
 * Reads lines as a RowFormatter writes them, and stops before any other, at `end`, or when `rows` is full.
 * `progress` holds the place in `text`, the next row and how many rows had times, and is advanced.
 * A line feed must come just before `end`, and 32 bytes of any kind after it.
 */
export type RowScanner = (text: Uint8Array, end: number, rows: RowArrays, progress: Uint32Array) => void;

/** Undefined without the addon. Its twin is the more lenient scanner of @coral/t2, which takes over where it stops. */
export function createRowScanner(
  fields: readonly FieldKind[],
  implementation?: Implementation,
): RowScanner | undefined {
  const scan = addon<{ scanRows: (kinds: Uint8Array, ...rest: Parameters<RowScanner>) => void }>(
    implementation,
  )?.scanRows;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return scan && ((...rest) => scan(kinds, ...rest));
}
