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

/** Returns where in `out` each piece of text starts and ends. The pieces are written side by side, with gaps between. */
type FormatPieces = (...args: [...Parameters<typeof formatRowsTwin>, cells?: readonly Cells[]]) => Float64Array;

/** `fields` lie one after another from the start of each key. */
export function createRowFormatter(fields: readonly FieldKind[], implementation?: Implementation): RowFormatter {
  const formatPieces = addon<{ formatPieces: FormatPieces }>(implementation)?.formatPieces;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return {
    maxRowBytes: fields.length * FIELD_TEXT + COUNTER_TEXT,
    format(rows, from, to, out) {
      if (!formatPieces) return formatRowsTwin(kinds, rows, from, to, out);
      const spans = formatPieces(kinds, rows, from, to, out);
      let length = spans[1] ?? 0;
      for (let at = 2; at < spans.length; at += 2) {
        out.copyWithin(length, spans[at], spans[at + 1]);
        length += spans[at + 1] - spans[at];
      }
      return length;
    },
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

/**
 * Like `RowFormatter.format` for all the rows, but it leaves the text in pieces, as the threads wrote it. `out` needs
 * `maxRowBytes`, and each cell's `longest` and 1, for each row.
 */
export type CellFormatter = (rows: RowArrays, cells: readonly Cells[], out: Buffer) => Buffer[];

/** Undefined without the addon. Its twin is the restyling of @coral/t2, which writes any columns in any style. */
export function createCellFormatter(fields: readonly FieldKind[]): CellFormatter | undefined {
  const formatPieces = addon<{ formatPieces: FormatPieces }>()?.formatPieces;
  if (!formatPieces) return undefined;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return (rows, cells, out) => {
    const spans = formatPieces(kinds, rows, 0, rows.count, out, cells);
    return Array.from({ length: spans.length / 2 }, (_, n) => out.subarray(spans[2 * n], spans[2 * n + 1]));
  };
}
