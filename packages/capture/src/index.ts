export { Capture, openCapture, type OpenOptions, type Progress } from './capture.ts';
export type { CaptureEvent, IntervalEnd } from './events.ts';
export type { CaptureInterface } from './interfaces.ts';
export { listDevices, type Device } from './list-devices.ts';
export type { CaptureOptions } from './options.ts';
export { PacketFilter, type FilterOptions } from './packet-filter.ts';
export { BLOCK_SETTINGS, CAPTURE_SETTINGS, CELL_SETTINGS, MAX_SOURCES } from './settings.ts';
export type { InterfaceStatistics } from './statistics.ts';
export type { BatchTransform } from './transforms.ts';
