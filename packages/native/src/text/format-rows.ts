import { addon, type Implementation } from '../addon.ts';
import { threadCount } from '../system/threads.ts';
import { formatRowsTwin, KIND_CODES } from './format-twin.ts';
import { inPieces } from './pieces.ts';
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

/** The addon gives a thread half of this at a time. */
const ROWS_PER_THREAD = 16_384;
const MOST_THREADS = 32;
const FIELD_TEXT = 40;
const COUNTER_TEXT = 120;

/** Returns where in `out` each piece of text starts and ends. The pieces are written side by side, with gaps between. */
type FormatPieces = (...args: Parameters<typeof formatRowsTwin>) => Float64Array;

const rowRoomOf = (fields: readonly FieldKind[]): number => fields.length * FIELD_TEXT + COUNTER_TEXT;

/** `fields` lie one after another from the start of each key. */
export function createRowFormatter(fields: readonly FieldKind[], implementation?: Implementation): RowFormatter {
  const formatPieces = addon<{ formatPieces: FormatPieces }>(implementation)?.formatPieces;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  return {
    maxRowBytes: rowRoomOf(fields),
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

/** The same lines for all the rows, in pieces as the threads wrote them. Each piece is valid until the next. */
export function formatRows(fields: readonly FieldKind[], rows: RowArrays): Generator<Buffer> {
  const formatPieces = addon<{ formatPieces: FormatPieces }>()?.formatPieces;
  const kinds = Uint8Array.from(fields, (field) => KIND_CODES[field]);
  const step = ROWS_PER_THREAD * (formatPieces ? Math.min(threadCount(), MOST_THREADS) : 1);
  return inPieces(rows.count, step, rowRoomOf(fields), (from, to, out) => {
    return formatPieces?.(kinds, rows, from, to, out) ?? [0, formatRowsTwin(kinds, rows, from, to, out)];
  });
}
