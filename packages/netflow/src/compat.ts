// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  formatEndpoint,
  /** @deprecated It is for Coral's own packages. */
  parseEndpoint,
} from './endpoint.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  DEFAULT_EXPORT_RATE,
} from './export/sender.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  IntervalOptions,
} from './intervals/flow-intervals.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  apartFromEarlierRuns,
} from './intervals/restarts.ts';
