// For Coral's other packages. It promises nothing.
export { formatIpv4, formatIpv6 } from './address.ts';
export { BININT_MAX_BYTES } from './binint.ts';
export { ioError, isOutOfMemory, usageError } from './error.ts';
export { countOf, formatSi, groupDigits, printable } from './message.ts';
export { LAST_TIME, parseInstant, parseSpan } from './instant.ts';
export { splitList } from './list.ts';
export { silentLog } from './log.ts';
export {
  currentTime,
  MAX_IDLE_INTERVALS,
  NANOS_PER_SECOND,
  nanosOf,
  parseSeconds,
  perSecond,
  secondsOf,
} from './time.ts';
export { metricText, type MetricSample } from './prometheus.ts';
