import type { FlowRecord } from '../record.ts';
import { Element } from './elements.ts';
import { timeOfUptime } from './fixed.ts';
import { unsigned, type Field, type Roles } from './template.ts';

const NTP_TO_UNIX = 2_208_988_800;

/** What a message's header says of time, in milliseconds. */
export interface Clock {
  readonly exported: number;
  /** NetFlow 9 alone has it. */
  readonly uptime: number | undefined;
}

/** The nanoseconds past the millisecond that `absolute` last returned. */
let nanos = 0;

/** Milliseconds since 1970, or NaN where the field is absent or zero. */
function absolute(view: DataView, at: number, field: Field): number {
  nanos = 0;
  switch (field.element) {
    case Element.flowStartMilliseconds:
    case Element.flowEndMilliseconds:
    case Element.observationTimeMilliseconds:
      return unsigned(view, at, field) || NaN;
    case Element.flowStartSeconds:
    case Element.flowEndSeconds:
    case Element.observationTimeSeconds:
      return 1000 * unsigned(view, at, field) || NaN;
    case Element.flowStartMicroseconds:
    case Element.flowEndMicroseconds:
    case Element.observationTimeMicroseconds:
      return ntpTime(view, at + field.offset, 1000);
    default:
      return field.length === 0 ? NaN : ntpTime(view, at + field.offset, 1);
  }
}

function ntpTime(view: DataView, at: number, unitNanos: number): number {
  if (view.getUint32(at) === 0) return NaN;
  const fraction = unitNanos * Math.round((view.getUint32(at + 4) / 2 ** 32) * (1e9 / unitNanos));
  nanos = fraction % 1e6;
  // Unsigned, so that the era after 2036 follows on.
  return 1000 * ((view.getUint32(at) - NTP_TO_UNIX) >>> 0) + (fraction - nanos) / 1e6;
}

function relative(view: DataView, at: number, field: Field, uptime: number, exported: number): number {
  nanos = 0;
  if (field.length === 0) return NaN;
  const value = unsigned(view, at, field);
  if (field.element === Element.flowStartSysUpTime || field.element === Element.flowEndSysUpTime) {
    return timeOfUptime(value, uptime, exported);
  }
  const millis = Math.ceil(value / 1000);
  nanos = 1000 * (1000 * millis - value);
  return exported - millis;
}

/** Sets a record's times from the best fields that it has. With none, the flow ends when it was exported. */
export function readTimes(
  view: DataView,
  at: number,
  roles: Roles,
  clock: Clock,
  bootTime: number,
  record: FlowRecord,
): void {
  const { exported } = clock;
  let first = absolute(view, at, roles.start);
  let firstNanos = nanos;
  let last = absolute(view, at, roles.end);
  let lastNanos = nanos;
  if (Number.isNaN(first + last)) {
    const boot = unsigned(view, at, roles.bootTime) || bootTime;
    // IPFIX has no uptime in its header. With no boot time either, only the duration is known.
    const uptime =
      clock.uptime ??
      (boot > 0
        ? exported - boot
        : unsigned(view, at, roles.relativeEnd.length > 0 ? roles.relativeEnd : roles.relativeStart));
    if (Number.isNaN(first)) {
      first = relative(view, at, roles.relativeStart, uptime, exported);
      firstNanos = nanos;
    }
    if (Number.isNaN(last)) {
      last = relative(view, at, roles.relativeEnd, uptime, exported);
      lastNanos = nanos;
    }
  }
  if (Number.isNaN(first + last)) {
    const perMilli = roles.duration.element === Element.flowDurationMicroseconds ? 1000 : 1;
    const duration = Math.round(unsigned(view, at, roles.duration, NaN) / perMilli);
    if (Number.isNaN(last)) [last, lastNanos] = [first + duration, firstNanos];
    if (Number.isNaN(last)) [last, lastNanos] = [absolute(view, at, roles.observed) || exported, nanos];
    if (Number.isNaN(first)) [first, firstNanos] = [last - (duration || 0), lastNanos];
  }
  record.first = first;
  record.firstNanos = firstNanos;
  record.last = last;
  record.lastNanos = lastNanos;
}
