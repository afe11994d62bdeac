export { readMonitorConfig, type MonitorConfig } from './config/monitor-conf.ts';
export { readReportConfig, type ReportConfig } from './config/report-conf.ts';
export { readSubinterfaces } from './config/subinterfaces.ts';
export { createReport, type CreateOptions } from './create-report.ts';
export { Recorder, type RecorderOptions } from './recorder.ts';
export { Spool, type SpoolOptions } from './spool.ts';
export * from './compat.ts';
