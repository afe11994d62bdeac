import type { FlowRecord } from '../../record.ts';
import type { Clock } from './data-set.ts';
import { Element } from './elements.ts';
import { timeOfUptime } from '../uptime.ts';
import type { Roles } from './roles.ts';
import { unsigned, type Field } from './template-field.ts';

const NTP_TO_UNIX = 2_208_988_800;

/** For the elements that hold an NTP time, the unit to which its fraction is rounded. */
const NTP_UNIT_NANOS: readonly (number | undefined)[] = Object.assign([], {
  [Element.flowStartMicroseconds]: 1000,
  [Element.flowEndMicroseconds]: 1000,
  [Element.observationTimeMicroseconds]: 1000,
  [Element.flowStartNanoseconds]: 1,
  [Element.flowEndNanoseconds]: 1,
  [Element.observationTimeNanoseconds]: 1,
});

/** Milliseconds since 1970, or NaN where the field is absent or zero. */
function absolute(view: DataView, at: number, field: Field): number {
  const unitNanos = NTP_UNIT_NANOS[field.element];
  if (unitNanos !== undefined) return ntpTime(view, at + field.offset, unitNanos);
  switch (field.element) {
    case Element.flowStartSeconds:
    case Element.flowEndSeconds:
    case Element.observationTimeSeconds:
      return 1000 * unsigned(view, at, field) || NaN;
    default:
      return unsigned(view, at, field) || NaN;
  }
}

function ntpTime(view: DataView, at: number, unitNanos: number): number {
  if (view.getUint32(at) === 0) return NaN;
  // Unsigned, so that the era after 2036 follows on.
  return 1000 * ((view.getUint32(at) - NTP_TO_UNIX) >>> 0) + Math.floor(ntpFraction(view, at, unitNanos) / 1e6);
}

function ntpFraction(view: DataView, at: number, unitNanos: number): number {
  return unitNanos * Math.round((view.getUint32(at + 4) / 2 ** 32) * (1e9 / unitNanos));
}

/** The nanoseconds past the millisecond that `absolute` gives. */
function absoluteNanos(view: DataView, at: number, { element, offset }: Field): number {
  const unitNanos = NTP_UNIT_NANOS[element];
  if (unitNanos === undefined || view.getUint32(at + offset) === 0) return 0;
  return ntpFraction(view, at + offset, unitNanos) % 1e6;
}

function isUptime({ element }: Field): boolean {
  return element === (Element.flowStartSysUpTime as number) || element === (Element.flowEndSysUpTime as number);
}

function relative(view: DataView, at: number, field: Field, uptime: number, exported: number): number {
  if (field.length === 0) return NaN;
  const value = unsigned(view, at, field);
  return isUptime(field) ? timeOfUptime(value, uptime, exported) : exported - Math.ceil(value / 1000);
}

/** The nanoseconds past the millisecond that `relative` gives. */
function relativeNanos(view: DataView, at: number, field: Field): number {
  if (isUptime(field)) return 0;
  const micros = unsigned(view, at, field);
  return 1000 * (1000 * Math.ceil(micros / 1000) - micros);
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
  let firstNanos = absoluteNanos(view, at, roles.start);
  let last = absolute(view, at, roles.end);
  let lastNanos = absoluteNanos(view, at, roles.end);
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
      firstNanos = relativeNanos(view, at, roles.relativeStart);
    }
    if (Number.isNaN(last)) {
      last = relative(view, at, roles.relativeEnd, uptime, exported);
      lastNanos = relativeNanos(view, at, roles.relativeEnd);
    }
  }
  if (Number.isNaN(first + last)) {
    const perMilli = roles.duration.element === Element.flowDurationMicroseconds ? 1000 : 1;
    const duration = Math.round(unsigned(view, at, roles.duration, NaN) / perMilli);
    if (Number.isNaN(last)) [last, lastNanos] = [first + duration, firstNanos];
    if (Number.isNaN(last)) {
      last = absolute(view, at, roles.observed) || exported;
      lastNanos = absoluteNanos(view, at, roles.observed);
    }
    if (Number.isNaN(first)) [first, firstNanos] = [last - (duration || 0), lastNanos];
  }
  record.first = first;
  record.firstNanos = firstNanos;
  record.last = last;
  record.lastNanos = lastNanos;
}
