// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  looksBinary,
  /** @deprecated It is for Coral's own packages. */
  readMmdb,
} from './mmdb.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  familyOf,
  /** @deprecated It is for Coral's own packages. */
  prefixContains,
  /** @deprecated It is for Coral's own packages. */
  prefixOf,
} from './prefix.ts';
