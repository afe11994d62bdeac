export { formatAddress, parseAddress } from './address.ts';
export { readBigBinint, readBinint, writeBinint } from './binint.ts';
export { CoralError, type ErrorCode } from './error.ts';
export type { Log } from './log.ts';
export { formatTime, makeTime, toSeconds, type Time } from './time.ts';
export * from './compat.ts';
