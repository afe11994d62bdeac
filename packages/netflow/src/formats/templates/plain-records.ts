// The quick way through the records that nearly all exporters send. data-records.ts has the general one.
import { isIcmp } from '../../protocols.ts';
import { Element } from './elements.ts';
import { timeOfUptime } from '../uptime.ts';
import type { Roles } from './roles.ts';
import type { Field } from './template-field.ts';

/** What is written of a flow record. A template belongs to an exporter, so it does not import the class that names one. */
interface Flow {
  readonly exported: number;
  packets: number;
  bytes: number;
  first: number;
  firstNanos: number;
  last: number;
  lastNanos: number;
  setTimes(first: number, last: number): void;
  setAddresses(family: 4 | 6, view: DataView, src: number, dst: number): void;
  setTransport(protocol: number, sport: number, dport: number): void;
}

enum Timing {
  UPTIME,
  SECONDS,
  MILLISECONDS,
}

function timingOf({ start, end, relativeStart, relativeEnd }: Roles): Timing | undefined {
  const is = (field: Field, element: Element, length: number): boolean =>
    field.element === element && field.length === length;
  const E = Element;
  if (is(start, E.flowStartMilliseconds, 8) && is(end, E.flowEndMilliseconds, 8)) return Timing.MILLISECONDS;
  if (is(start, E.flowStartSeconds, 4) && is(end, E.flowEndSeconds, 4)) return Timing.SECONDS;
  const isRelative = start.length + end.length === 0;
  return isRelative && is(relativeStart, E.flowStartSysUpTime, 4) && is(relativeEnd, E.flowEndSysUpTime, 4)
    ? Timing.UPTIME
    : undefined;
}

function wide(view: DataView, at: number): number {
  return view.getUint32(at) * 2 ** 32 + view.getUint32(at + 4);
}

/** Offsets in a record of one family, with ports, counts and times of the usual widths. */
export class PlainRecords {
  readonly #family: 4 | 6;
  readonly #src: number;
  readonly #dst: number;
  readonly #protocol: number;
  readonly #sport: number;
  readonly #dport: number;
  readonly #packets: Field;
  readonly #bytes: Field;
  readonly #timing: Timing;
  readonly #first: number;
  readonly #last: number;

  /** For a template of fixed length. Undefined where it is not plain. */
  static of(roles: Roles): PlainRecords | undefined {
    const addresses = [roles.src4, roles.dst4, roles.src6, roles.dst6].map(({ length }) => length).join();
    const transport = [roles.protocol, roles.sport, roles.dport, roles.udpSport].map(({ length }) => length).join();
    const hasCounts = [roles.packets, roles.bytes].every(({ length }) => length === 4 || length === 8);
    const timing = timingOf(roles);
    const isPlain = ['4,4,0,0', '0,0,16,16'].includes(addresses) && transport === '1,2,2,0' && hasCounts;
    return isPlain && timing !== undefined ? new PlainRecords(roles, timing) : undefined;
  }

  private constructor(roles: Roles, timing: Timing) {
    this.#family = roles.src4.length > 0 ? 4 : 6;
    this.#src = (this.#family === 4 ? roles.src4 : roles.src6).offset;
    this.#dst = (this.#family === 4 ? roles.dst4 : roles.dst6).offset;
    this.#protocol = roles.protocol.offset;
    this.#sport = roles.sport.offset;
    this.#dport = roles.dport.offset;
    this.#packets = roles.packets;
    this.#bytes = roles.bytes;
    this.#timing = timing;
    this.#first = (timing === Timing.UPTIME ? roles.relativeStart : roles.start).offset;
    this.#last = (timing === Timing.UPTIME ? roles.relativeEnd : roles.end).offset;
  }

  /** Sets the key, the counts and the times. False where this record needs the general way after all. */
  read(view: DataView, at: number, uptime: number | undefined, record: Flow): boolean {
    const protocol = view.getUint8(at + this.#protocol);
    if (isIcmp(protocol)) return false;
    const packets = at + this.#packets.offset;
    const bytes = at + this.#bytes.offset;
    record.packets = this.#packets.length === 4 ? view.getUint32(packets) : wide(view, packets);
    record.bytes = this.#bytes.length === 4 ? view.getUint32(bytes) : wide(view, bytes);
    const first = at + this.#first;
    const last = at + this.#last;
    if (this.#timing === Timing.MILLISECONDS) record.setTimes(wide(view, first), wide(view, last));
    else if (this.#timing === Timing.SECONDS)
      record.setTimes(1000 * view.getUint32(first), 1000 * view.getUint32(last));
    else if (uptime === undefined) return false;
    else {
      record.first = timeOfUptime(view.getInt32(first), uptime, record.exported);
      record.last = timeOfUptime(view.getInt32(last), uptime, record.exported);
      record.firstNanos = record.lastNanos = 0;
    }
    record.setAddresses(this.#family, view, at + this.#src, at + this.#dst);
    record.setTransport(protocol, view.getUint16(at + this.#sport), view.getUint16(at + this.#dport));
    return record.bytes > 0 && record.first > 0 && record.last > 0;
  }
}
