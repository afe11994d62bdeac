import { addon, type Implementation } from '../addon.ts';
import { formatRowsTwin, KIND_CODES } from './format-twin.ts';
import type { RowArrays } from '../table/row-arrays.ts';

/** The bytes that each kind of field takes in a key. Numbers are in network order. */
export const FIELD_WIDTHS = { u8: 1, u16: 2, u32: 4, ipv4: 4, ipv6: 16 } as const;

export type FieldKind = keyof typeof FIELD_WIDTHS;

export interface RowFormatter {
  /** The room that `format` needs for each row. */
  readonly maxRowBytes: number;
  /**
   * Writes rows `from` to `to` as lines of tab-separated key fields, packets, bytes, flows and,
   * where the rows have them, the two times. Returns the bytes written.
   */
  format(rows: RowArrays, from: number, to: number, out: Uint8Array): number;
}

const FIELD_TEXT = 40;
const COUNTER_TEXT = 120;

/** `fields` lie one after another from the start of each key. */
export function createRowFormatter(fields: readonly FieldKind[], implementation?: Implementation): RowFormatter {
  const format = addon<{ formatRows: typeof formatRowsTwin }>(implementation)?.formatRows ?? formatRowsTwin;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return {
    maxRowBytes: fields.length * FIELD_TEXT + COUNTER_TEXT,
    format: (rows, from, to, out) => format(kinds, rows, from, to, out),
  };
}

/** One more cell at the end of each line: `-` for NaN, else a whole number or, given `texts`, the text of that number. */
export interface Cells {
  readonly values: Float64Array;
  readonly texts?: {
    readonly bytes: Uint8Array;
    /** Two to a text: where it starts and ends in `bytes`. */
    readonly spans: Int32Array;
  };
  /** The most bytes that one of these cells takes. */
  readonly longest: number;
}

/** Like `RowFormatter.format` for all the rows. `out` needs `maxRowBytes`, and each cell's `longest` and 1, for each. */
export type CellFormatter = (rows: RowArrays, cells: readonly Cells[], out: Uint8Array) => number;

/** Undefined without the addon. Its twin is the restyling of @coral/t2, which writes any columns in any style. */
export function createCellFormatter(fields: readonly FieldKind[]): CellFormatter | undefined {
  type Format = (...args: [...Parameters<typeof formatRowsTwin>, readonly Cells[]]) => number;
  const format = addon<{ formatRows: Format }>()?.formatRows;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return format && ((rows, cells, out) => format(kinds, rows, 0, rows.count, out, cells));
}
