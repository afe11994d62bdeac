// What a Parquet file's columns are, and the forms in which their values are given.
import type { Addresses, Ascii, Labels, Lists, Times } from '@coral/table';
import type { writeMetadata } from 'hyparquet-writer/src/metadata.js';

export type { Addresses, Labels, Lists, Times };

export type Footer = Parameters<typeof writeMetadata>[1];
export type SchemaElement = Footer['schema'][number];

export interface ParquetColumn {
  readonly name: string;
  /** `seconds` is a decimal number of seconds, and `timestamp` an instant in UTC. */
  readonly type: 'text' | 'boolean' | 'int32' | 'int64' | 'uint64' | 'double' | 'seconds' | 'timestamp';
  /** The digits of a second that are kept: 0 to 9 for `seconds`, and 3, 6 or 9 for a `timestamp`. The default is 9. */
  readonly decimals?: number;
  /** Each row holds a list of numbers of this type. */
  readonly list?: boolean;
  /** For a column of 64-bit numbers: each row group gets a Bloom filter, by which a search for one value can skip it. */
  readonly bloom?: boolean;
}

/** One value for every row. A time is nanoseconds, as a bigint. */
export interface Constant {
  readonly constant: string | number | bigint;
}

/** The slow form, which any column but a list takes. A time is nanoseconds, as a bigint. Undefined is null. */
export type Cells = readonly (string | number | bigint | undefined)[];

/** In a `Float64Array`, NaN is null. A boolean is 0 or 1. */
export type NumberValues = Float64Array | BigUint64Array | Times | Lists | Constant | Cells;
export type TextValues = Labels | Addresses | Ascii | Constant | Cells;

export interface ColumnBatch {
  readonly count: number;
  /** In the order of the file's columns. One that is left out is null in every row. */
  readonly values: readonly (NumberValues | TextValues | undefined)[];
}

export function isCells(values: NumberValues | TextValues): values is Cells {
  return Array.isArray(values);
}

/** A decimal of 19 digits is too long for Parquet's INT64, and takes this many bytes. */
export const WIDE_DECIMAL_BYTES = 9;

const TIME_UNITS: Record<number, 'MILLIS' | 'MICROS' | 'NANOS'> = { 3: 'MILLIS', 6: 'MICROS', 9: 'NANOS' };

/** How Parquet stores a column's values, or the items of its lists. */
export function storedAs({ type, decimals = 9 }: ParquetColumn): Omit<SchemaElement, 'name'> {
  switch (type) {
    case 'text':
      return { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } };
    case 'boolean':
      return { type: 'BOOLEAN' };
    case 'int32':
      return { type: 'INT32', converted_type: 'INT_32' };
    case 'int64':
      return { type: 'INT64', converted_type: 'INT_64' };
    case 'uint64':
      return { type: 'INT64', converted_type: 'UINT_64' };
    case 'double':
      return { type: 'DOUBLE' };
    case 'timestamp':
      return { type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: TIME_UNITS[decimals] } };
    case 'seconds': {
      const digits = { precision: 10 + decimals, scale: decimals };
      const decimal = { ...digits, converted_type: 'DECIMAL', logical_type: { type: 'DECIMAL', ...digits } } as const;
      if (decimals < 9) return { ...decimal, type: 'INT64' };
      return { ...decimal, type: 'FIXED_LEN_BYTE_ARRAY', type_length: WIDE_DECIMAL_BYTES };
    }
  }
}

/** A column's part of the footer's schema. The names of the elements are the path to its values. */
export function schemaElements(column: ParquetColumn): SchemaElement[] {
  const { name } = column;
  if (!column.list) return [{ name, repetition_type: 'OPTIONAL', ...storedAs(column) }];
  return [
    { name, repetition_type: 'OPTIONAL', num_children: 1, converted_type: 'LIST', logical_type: { type: 'LIST' } },
    { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
    { name: 'element', repetition_type: 'REQUIRED', ...storedAs(column) },
  ];
}
