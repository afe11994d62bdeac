// For Coral's other packages. It promises nothing.
export type { Added } from './writing/monitor-write.ts';
export { BYTES_FIRST, minus, NOTHING, plus } from './dimensions.ts';
export { inBatches } from './ingest/in-batches.ts';
export { checkMonitorName, escapeFileName, monitorFolder } from './monitor-name.ts';
export { retentionDays } from './settings.ts';
export { Summarizer, type MonitorMap } from './summaries/summarizer.ts';
export { rowsOf, type Summary } from './summaries/summary.ts';
export { MAX_TOP } from './top.ts';
export { findingText } from './damage/findings.ts';
export { Ingest, isPassing, type Destination, type IngestOptions } from './ingest/ingest.ts';
export { DIMENSION_FIELDS } from './asking/from-summaries.ts';
export { missingText, secondsText } from './asking/explain.ts';
export { describeRouters, routerNames, type RouterDescription } from './routers.ts';
export { markBoundaries } from './flows/boundaries.ts';
export { exportersByMonitor } from './ingest/keep-exporters.ts';
export { asMonitorMap, sectionsByMonitor } from './summaries/monitor-map.ts';
