export type { Added } from './writing/monitor-write.ts';
export type {
  Answer,
  Gap,
  Monitor,
  Point,
  RankedEntry,
  Ranking,
  Selection,
  Series,
  TimeRange,
  Totals,
} from './answers.ts';
export type { ClickHouseOptions } from './backends/clickhouse.ts';
export { COUNTERS, DIMENSIONS, splitPair, type Counter, type Counts, type Dimension } from './dimensions.ts';
export { inBatches } from './ingest/in-batches.ts';
export { checkMonitorName, escapeFileName, monitorFolder } from './monitor-name.ts';
export { openStore, type StoreOptions } from './open-store.ts';
export { retentionDays, type Retention } from './settings.ts';
export type { SeriesQuery, Store, TopQuery, TotalsQuery } from './store.ts';
export { storeIntervals, type StoreIntervalsOptions } from './ingest/store-intervals.ts';
export { Summarizer, type MonitorMap, type SummaryOptions } from './summaries/summarizer.ts';
export { isIdle, rowsOf, type Summary } from './summaries/summary.ts';
export { MAX_TOP } from './top.ts';
export { findingText, type Finding } from './damage/findings.ts';
export { Ingest, isPassing, type Destination, type IngestOptions } from './ingest/ingest.ts';
