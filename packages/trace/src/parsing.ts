// What the formats' parsers have in common.
import { countOf, groupDigits, type Log } from '@coral/base';
import { MAX_PACKET_BYTES, Proto, protocolOfLinkType, type PacketBatch } from '@coral/proto';
import { RecordError } from './format.ts';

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
  readonly #log: Log;
  readonly #warned = new Set<number>();

  constructor(log: Log) {
    this.#log = log;
  }

  protocolOf(linkType: number): Proto {
    const protocol = protocolOfLinkType(linkType);
    if (protocol === Proto.UNKNOWN && !this.#warned.has(linkType)) {
      this.#warned.add(linkType);
      this.#log.warn(`link type ${linkType} is not known; its packets count as unknown encapsulation`);
    }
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
    if (seconds >= 0 && seconds <= LAST_SECOND) {
      this.#seconds = seconds;
      this.#nanos = nanos;
    } else {
      this.#replaced++;
    }
    batch.seconds[i] = this.#seconds;
    batch.nanos[i] = this.#nanos;
  }

  report(log: Log): void {
    if (this.#replaced === 0) return;
    log.warn(`${countOf(this.#replaced, 'packet')} stamped outside 1970 to 2106 took the time of the packet before`);
  }
}
