// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  quoteFile,
  /** @deprecated It is for Coral's own packages. */
  quoteName,
  /** @deprecated It is for Coral's own packages. */
  type Dialect,
} from './quote.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  writeStaged,
  /** @deprecated It is for Coral's own packages. */
  StagedRows,
} from './staged-rows.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  isParquetFile,
} from './flows-view.ts';
