import type { Field } from './fields.ts';
import { LabelList } from './labels.ts';

/** A binary t2 file numbers a table's optional columns with one byte. */
export const MAX_OPTIONAL_COLUMNS = 256;

/** One optional field of a table's rows. */
export interface ValueColumn {
  readonly field: Field;
  /** One for each row. NaN is null: the value was not measured. */
  readonly values: Float64Array;
  /** For text and addresses, which have places in this list as their values. Some may be unused. */
  readonly labels?: readonly string[];
}

/** One field of one row. It is null where nothing was measured. */
export type Value = number | string | null;

export function hasLabels({ type }: Field): boolean {
  return type === 'text' || type === 'address';
}

/** An empty text is null, since no file could tell the two apart. */
export function columnOf(field: Field, given: readonly (Value | undefined)[]): ValueColumn {
  const list = hasLabels(field) ? new LabelList() : undefined;
  const values = Float64Array.from(given, (value) => {
    if (value === null || value === undefined || value === '') return NaN;
    return list ? list.placeOf(String(value)) : Number(value);
  });
  return { field, values, labels: list?.labels };
}

export function valueAt({ values, labels }: ValueColumn, row: number): Value {
  if (Number.isNaN(values[row])) return null;
  return labels ? labels[values[row]] : values[row];
}

/** A text column's values as places in `list`, which gains the labels that they use. */
export function placesIn(list: LabelList, { values, labels = [] }: ValueColumn): Float64Array {
  const placeOf = list.translator(labels);
  return values.map((value) => (Number.isNaN(value) ? NaN : placeOf(value)));
}
