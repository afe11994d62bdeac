import { endianness } from 'node:os';

/** The halves of a 64-bit number. */
const [LOW, HIGH] = endianness() === 'LE' ? [0, 1] : [1, 0];

/** The slots of connections that have ended and await their rows. */
export class EndedSlots {
  length = 0;
  /** Pairs of a slot and a serial number, which sort as one number each, with no call to compare them. */
  readonly #pairs: Int32Array;

  constructor(capacity: number) {
    this.#pairs = new Int32Array(2 * capacity);
  }

  add(slot: number, serial: number): void {
    this.#pairs[2 * this.length + LOW] = slot;
    this.#pairs[2 * this.length++ + HIGH] = serial;
  }

  /** All of them, the oldest first. They are valid until the next is added. */
  take(newest: number): Int32Array {
    const [pairs, count] = [this.#pairs, this.length];
    // Serial numbers wrap, so the newest is made the greatest.
    for (let n = 0; n < count; n++) pairs[2 * n + HIGH] -= newest + 1;
    new BigUint64Array(pairs.buffer, 0, count).sort();
    for (let n = 0; n < count; n++) pairs[n] = pairs[2 * n + LOW];
    this.length = 0;
    return pairs.subarray(0, count);
  }
}
