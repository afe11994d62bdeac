export { Capture, openCapture, type Progress } from './capture.ts';
export type { CaptureEvent, IntervalEnd } from './events.ts';
export type { CaptureInterface } from './interfaces.ts';
export { MAX_IDLE_INTERVALS } from './intervals.ts';
export type { CaptureOptions } from './options.ts';
export { CAPTURE_SETTINGS, MAX_SOURCES } from './settings.ts';
export type { InterfaceStatistics } from './statistics.ts';
export type { BatchTransform } from './transforms.ts';
