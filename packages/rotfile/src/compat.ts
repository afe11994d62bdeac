// Released names that have left the main entry. They keep working.
export type {
  /** @deprecated It is for Coral's own packages. */
  ByteSink,
} from './sink.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  moveInto,
} from './move-into.ts';
