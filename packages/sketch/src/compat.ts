// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  MAX_LIST_LENGTH,
} from './distinct/bitmap-pool.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  BitmapShape,
} from './distinct/bitmap-shape.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  FlowCounting,
} from './distinct/flow-marks.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  Sampling,
} from './holding/held-entries.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  Seeded,
} from './random.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  EstimatedTable,
} from './holding/table-keys.ts';
