export { formatAddress, formatIpv4, formatIpv6, parseAddress } from './address.ts';
export { BININT_MAX_BYTES, binintLength, readBigBinint, readBinint, writeBinint } from './binint.ts';
export { CoralError, ioError, isOutOfMemory, usageError, type ErrorCode } from './error.ts';
export { countOf, groupDigits, printable } from './message.ts';
export { silentLog, type Log } from './log.ts';
export {
  currentTime,
  formatTime,
  makeTime,
  NANOS_PER_SECOND,
  nanosOf,
  parseSeconds,
  perSecond,
  secondsOf,
  toSeconds,
  type Time,
} from './time.ts';
