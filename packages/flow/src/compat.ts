// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  describeHashTable,
} from './count-flows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  familyNames,
  /** @deprecated It is for Coral's own packages. */
  intervalOf,
  /** @deprecated It is for Coral's own packages. */
  type FamilyName,
  /** @deprecated It is for Coral's own packages. */
  type GroupContent,
} from './interval-of.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  TupleExtractor,
  /** @deprecated It is for Coral's own packages. */
  type TupleOptions,
  /** @deprecated It is for Coral's own packages. */
  type TupleSamples,
} from './tuples.ts';
