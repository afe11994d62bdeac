// For Coral's other packages. It promises nothing.
export { MAX_LIST_LENGTH } from './distinct/bitmap-pool.ts';
export { BitmapShape } from './distinct/bitmap-shape.ts';
export type { FlowCounting } from './distinct/flow-marks.ts';
export type { EstimatedTable } from './holding/table-keys.ts';
