import { makeTime, toSeconds, type Time } from '@coral/base';
import { NANOS_PER_SECOND } from '@coral/base/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { CELL_BITS } from '../atm/cell.ts';
import { dagFraction, dagSeconds } from '../dag-time.ts';
import type { InterfaceInfo } from '../format.ts';

export interface Arrival {
  readonly iface: number;
  /** From 0, on its interface. */
  readonly number: number;
  /** The stamp's two words: seconds, and a DAG clock's binary fraction or another's micro- or nanoseconds. */
  readonly high: number;
  readonly low: number;
  readonly time: Time;
  /** Since the record before it on its interface. */
  readonly difference: Time | undefined;
  /** What is unusual about it, or nothing. */
  readonly comment: string;
}

/** No cell link is faster. */
const OC192 = 9_953_280_000;

/** Follows each interface's clock from record to record. */
export class Arrivals {
  readonly #interfaces: readonly (InterfaceInfo | undefined)[];
  readonly #previous: (Arrival | undefined)[] = [];
  readonly #previousBits: number[] = [];

  constructor(interfaces: readonly (InterfaceInfo | undefined)[]) {
    this.#interfaces = interfaces;
  }

  /** Give it every row in order. */
  next(batch: PacketBatch, i: number): Arrival {
    const iface = batch.iface[i];
    const { clock, iomode } = this.#interfaces[iface] ?? {};
    const previous = this.#previous[iface];
    const protocol: Proto = batch.protocol[i];
    const bits = protocol === Proto.ATM ? CELL_BITS : 8 * batch.wire[i];
    const time = makeTime(batch.seconds[i], batch.nanos[i]);
    const high = clock === 'dag' ? dagSeconds(batch, i) : batch.seconds[i];
    const low =
      clock === 'dag' ? dagFraction(batch, i) : Math.floor(batch.nanos[i] / (clock === 'microsecond' ? 1000 : 1));
    const difference = previous && time - previous.time;
    // Cards stamp either end of a record, so the shorter of the two is all that must fit between the stamps.
    const bandwidth = iomode?.bandwidth ?? (protocol === Proto.ATM ? OC192 : Infinity);
    const least = Math.min(bits, this.#previousBits[iface]) / bandwidth;
    const comments = [
      previous && high > previous.high ? `high stamp inc (${high - previous.high})` : '',
      difference === undefined ? '' : judge(difference, least),
    ];
    const comment = comments.filter(Boolean).join('; ');
    this.#previousBits[iface] = bits;
    return (this.#previous[iface] = {
      iface,
      number: (previous?.number ?? -1) + 1,
      high,
      low,
      time,
      difference,
      comment,
    });
  }
}

function judge(difference: Time, leastSeconds: number): string {
  if (difference < 0n) return 'XXX major error: negative diff';
  if (difference === 0n) return 'XXX error: diff zero';
  // Half, since a card's clock ticks coarsely.
  if (toSeconds(difference) < leastSeconds / 2) return 'XXX error: diff too small';
  return difference > NANOS_PER_SECOND ? 'XXX warning: large diff' : '';
}
