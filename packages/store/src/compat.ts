// Released names that have left the main entry. They keep working.
export type {
  /** @deprecated It is for Coral's own packages. */
  Added,
} from './writing/monitor-write.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  splitPair,
} from './dimensions.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  inBatches,
} from './ingest/in-batches.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  checkMonitorName,
  /** @deprecated It is for Coral's own packages. */
  escapeFileName,
  /** @deprecated It is for Coral's own packages. */
  monitorFolder,
} from './monitor-name.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  retentionDays,
} from './settings.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  Summarizer,
  /** @deprecated It is for Coral's own packages. */
  type MonitorMap,
  /** @deprecated It is for Coral's own packages. */
  type SummaryOptions,
} from './summaries/summarizer.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  rowsOf,
  /** @deprecated It is for Coral's own packages. */
  type Summary,
} from './summaries/summary.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  MAX_TOP,
} from './top.ts';
export {
  /** @deprecated Use `COUNTERS` of `@coral/table`, which has packets first. */
  BYTES_FIRST as COUNTERS,
} from './dimensions.ts';
