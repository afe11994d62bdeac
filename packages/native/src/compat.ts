// Released names that have moved. They keep working.
import { allocateArrays, sliceArrays, type RowArrays } from './table/row-arrays.ts';

/** @deprecated Use `Rows` of @coral/table. */
export type Rows = Omit<RowArrays, 'columns'>;

/** @deprecated Use `Rows` of @coral/table. */
export type TimedRows = Required<Rows>;

/** @deprecated Use `tableFromRecords` of @coral/table. */
export function allocateRows(count: number, keyStride: number): TimedRows {
  return allocateArrays(count, keyStride);
}

/** @deprecated Rows belong to @coral/table. */
export function sliceRows<Kind extends Rows>(rows: Kind, from: number, to: number): Kind {
  return sliceArrays(rows, from, to);
}
