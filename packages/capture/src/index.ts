export { Capture, openCapture, type OpenOptions, type Progress } from './capture.ts';
export type { CaptureEvent, IntervalEnd, InterfaceStatistics } from '@coral/proto/internal';
export type { CaptureInterface } from './sources/interfaces.ts';
export { listDevices, type Device } from './live/list-devices.ts';
export type { CaptureOptions } from './options.ts';
export { PacketFilter, type FilterOptions } from './filter/packet-filter.ts';
export { CAPTURE_SETTINGS, MAX_SOURCES } from './settings.ts';
export type { BatchTransform } from './rewrite/transforms.ts';
export * from './compat.ts';
