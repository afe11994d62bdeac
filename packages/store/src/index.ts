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
export { DIMENSIONS, type Counter, type Counts, type Dimension } from './dimensions.ts';
export type { StoredExporter } from './exporters.ts';
export { openStore, type StoreOptions } from './open-store.ts';
export type { Measured, MeasuredQuery, Missing, StoreAnswer, StoreQuery } from './asking/types.ts';
export type { InterfaceSettings, RouterSettings } from './routers.ts';
export type { FlowBounds, Retention } from './settings.ts';
export type { SeriesQuery, Store, StoreSettings, TopQuery, TotalsQuery } from './store.ts';
export { storeIntervals, type StoreIntervalsOptions } from './ingest/store-intervals.ts';
export * from './compat.ts';
