export type { InterfaceInfo, TraceFormat } from './format.ts';
export { MAX_INTERFACES } from './format.ts';
export { MAX_BLOCK_BYTES } from './formats/pcapng.ts';
export { openTrace, type TraceOptions } from './open-trace.ts';
export type { TraceReader } from './trace-reader.ts';
export { stripToIp } from './strip-to-ip.ts';
export { TraceWriter, type TraceFormatName } from './trace-writer.ts';
export type { WriterOptions } from './writers/encoder.ts';
