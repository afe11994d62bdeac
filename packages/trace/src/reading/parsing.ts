// What the formats' parsers have in common.
import type { Log } from '@coral/base';
import { countOf, groupDigits } from '@coral/base/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES, protocolOfLinkType } from '@coral/proto/internal';
import { RecordError, type InterfaceInfo, type ParserContext } from '../format.ts';

export function tooLong(length: number, limit = MAX_PACKET_BYTES): RecordError {
  return new RecordError(`claims ${groupDigits(length)} bytes, over the limit of ${groupDigits(limit)}`, 'CORAL_LIMIT');
}

/** Zeroes the columns that only capture cards fill. */
export function clearCardColumns(batch: PacketBatch): void {
  batch.fraction.fill(0, 0, batch.count);
  batch.lost.fill(0, 0, batch.count);
  batch.subinterface.fill(0, 0, batch.count);
}

/** Looks up link types, and warns once for each that is not known. */
export class LinkTypes {
  readonly #context: ParserContext;
  readonly #warned = new Set<number>();

  constructor(context: ParserContext) {
    this.#context = context;
  }

  protocolOf(linkType: number): Proto {
    const protocol = protocolOfLinkType(linkType);
    if (protocol === Proto.UNKNOWN && !this.#warned.has(linkType)) {
      this.#warned.add(linkType);
      this.#context.linkLog.warn(`link type ${linkType} is not known; its packets count as unknown encapsulation`);
    }
    if (protocol === Proto.SUNATM) this.#context.onAtm();
    return protocol;
  }
}

const LAST_SECOND = 0xffffffff;

/** Stores times, and gives a packet whose time cannot be held that of the packet before. */
export class TimeKeeper {
  #seconds = 0;
  #nanos = 0;
  #replaced = 0;

  store(batch: PacketBatch, i: number, seconds: number, nanos: number): void {
    if (seconds >= 0 && seconds <= LAST_SECOND) this.remember(seconds, nanos);
    else this.#replaced++;
    batch.seconds[i] = this.#seconds;
    batch.nanos[i] = this.#nanos;
  }

  remember(seconds: number, nanos: number): void {
    this.#seconds = seconds;
    this.#nanos = nanos;
  }

  report(log: Log): void {
    if (this.#replaced === 0) return;
    log.warn(`${countOf(this.#replaced, 'packet')} stamped outside 1970 to 2106 took the time of the packet before`);
  }
}

/** The interfaces of a file whose records name them. With `nif` they keep those numbers, idle or not. */
export class Ports {
  readonly interfaces: (InterfaceInfo | undefined)[] = [];
  readonly areDeclared: boolean;
  readonly #declared: number;

  constructor(nif = 0) {
    this.#declared = nif;
    this.areDeclared = nif > 0;
  }

  bringUp(port: number, info: InterfaceInfo): void {
    if (this.interfaces[port]) return;
    if (this.areDeclared) while (this.interfaces.length < Math.max(port, this.#declared)) this.interfaces.push(info);
    this.interfaces[port] = info;
  }
}

const DAY = 86_400;

/** For a format of fixed-size records: there are several, within a day of one another, and they are not text. */
export function hasCloseTimes(head: DataView, size: number, secondAt: (at: number) => number): boolean {
  const seconds = Array.from({ length: Math.floor(head.byteLength / size) }, (_, n) => secondAt(n * size));
  const bytes = new Uint8Array(head.buffer, head.byteOffset, head.byteLength);
  const isBinary = bytes.includes(0) && bytes.some((byte) => byte !== 0);
  return isBinary && seconds.length > 1 && seconds.every((second) => Math.abs(second - seconds[0]) < DAY);
}
