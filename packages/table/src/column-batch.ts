// Rows that are not a flow table, as typed columns that every output format takes.

/** Times since 1970. A `seconds` of NaN is null. */
export interface Times {
  readonly seconds: Float64Array;
  readonly nanos: Float64Array;
}

/** Row `n` has the items from `offsets[n]` up to `offsets[n + 1]`. No item is null. */
export interface Lists {
  readonly offsets: Uint32Array;
  readonly items: Float64Array;
}

/** Texts as places in a list. A place of NaN is null. */
export interface Labels {
  readonly labels: readonly string[];
  readonly places: Float64Array;
}

/**
 * Addresses in network order, `stride` bytes apart, to be written as text. A prefix's length follows its address.
 * An `ip` is of either family: the last of its 17 bytes is 4 or 6.
 */
export interface Addresses {
  readonly kind: 'ipv4' | 'ipv6' | 'ip' | 'prefix4' | 'prefix6';
  readonly bytes: Uint8Array;
  readonly stride: number;
}

/** Texts of one length, `stride` bytes apart, which hold nothing that any format must escape. */
export interface Ascii {
  readonly kind: 'ascii';
  readonly bytes: Uint8Array;
  readonly stride: number;
  readonly width: number;
}

/** One column's values. In a `Float64Array`, NaN is null. */
export type ColumnValues = Float64Array | Times | Lists | Labels | Addresses | Ascii;

/** Some rows, column by column. */
export interface ColumnBatch {
  readonly count: number;
  readonly values: readonly ColumnValues[];
}
