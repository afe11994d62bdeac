import { addon, type Implementation } from './addon.ts';
import { formatRowsTwin, KIND_CODES } from './format-twin.ts';
import type { Rows } from './rows.ts';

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
  format(rows: Rows, from: number, to: number, out: Uint8Array): number;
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
