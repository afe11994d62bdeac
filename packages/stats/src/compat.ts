// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  newAddresses,
  /** @deprecated It is for Coral's own packages. */
  packetAddresses,
  /** @deprecated It is for Coral's own packages. */
  type PacketAddresses,
} from './addresses.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  percent,
} from './counter.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  FamilySummary,
} from './family-summary.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  MatrixRow,
} from './matrix.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  HistogramRow,
} from './port-histograms.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  PortmapWatch,
} from './portmap.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  megabitsPerSecond,
  /** @deprecated It is for Coral's own packages. */
  sumRates,
  /** @deprecated It is for Coral's own packages. */
  type RateCounts,
} from './rates.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  runningSummaries,
} from './summary.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  Amount,
} from './sums.ts';
export type {
  /** @deprecated It is for Coral's own packages. */
  DnsQueryCount,
} from './dns.ts';

/** @deprecated It lacks the view `names`. */
export const TOP_VIEWS = ['flows', 'hosts', 'apps'] as const;
