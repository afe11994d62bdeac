// For Coral's other packages. It promises nothing.
export type { Measure } from './table/measures.ts';
export { allocateArrays, allocateWithColumns, sliceArrays, type TimedArrays } from './table/row-arrays.ts';
export { createCellFormatter, type Cells } from './text/format-rows.ts';
