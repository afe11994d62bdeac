// Released names that have left the main entry. They keep working.
export {
  /** @deprecated It is for Coral's own packages. */
  formatIpv4,
  /** @deprecated It is for Coral's own packages. */
  formatIpv6,
} from './address.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  BININT_MAX_BYTES,
  /** @deprecated It is for Coral's own packages. */
  binintLength,
} from './binint.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  ioError,
  /** @deprecated It is for Coral's own packages. */
  isOutOfMemory,
  /** @deprecated It is for Coral's own packages. */
  usageError,
} from './error.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  countOf,
  /** @deprecated It is for Coral's own packages. */
  groupDigits,
  /** @deprecated It is for Coral's own packages. */
  printable,
} from './message.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  silentLog,
} from './log.ts';
export {
  /** @deprecated It is for Coral's own packages. */
  currentTime,
  /** @deprecated It is for Coral's own packages. */
  NANOS_PER_SECOND,
  /** @deprecated It is for Coral's own packages. */
  nanosOf,
  /** @deprecated It is for Coral's own packages. */
  parseSeconds,
  /** @deprecated It is for Coral's own packages. */
  perSecond,
  /** @deprecated It is for Coral's own packages. */
  secondsOf,
} from './time.ts';
