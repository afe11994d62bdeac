export { Capture, CAPTURE_SETTINGS, openCapture, type CaptureOptions, type Progress } from './capture.ts';
export type { CaptureEvent, IntervalEnd } from './events.ts';
export type { CaptureInterface } from './interfaces.ts';
export { MAX_IDLE_INTERVALS } from './intervals.ts';
