import { usageError } from '@coral/base/internal';
import type { BitmapShape } from './bitmap-shape.ts';

export const MAX_LIST_LENGTH = 64;
export const DEFAULT_LIST_LENGTH = 3;

/**
 * Many list-triggered bitmaps of one shape. A counter's owner keeps its head: a word that is the length of its
 * list or, inverted, its bitmap's place, and then the list. A head that starts with 0 is an empty counter.
 *
 * A flow that sets a bit counts as 1/p, where p was its chance of finding a clear one. That is unbiased,
 * closer than working the count out from the bits at the end, and lets a table rank its entries at any time.
 */
export class BitmapPool {
  readonly headWords: number;
  readonly #shape: BitmapShape;
  readonly #listLength: number;
  /** A bitmap is a double, the chance of a clear bit, and then its bits. */
  readonly #bitmapWords: number;
  #words = new Int32Array(0);
  #doubles = new Float64Array(0);
  #used = 0;
  #free: number[] = [];

  constructor(shape: BitmapShape, listLength: number) {
    if (!(listLength >= 0 && listLength <= MAX_LIST_LENGTH)) {
      throw usageError(`expected a list of 0 to ${MAX_LIST_LENGTH} hashes`);
    }
    this.#shape = shape;
    this.#listLength = listLength;
    this.headWords = (listLength + 2) & ~1;
    this.#bitmapWords = 2 + 2 * Math.ceil(shape.totalBits / 64);
  }

  /** The bytes that the bitmaps have taken at most. */
  get bytes(): number {
    return 4 * this.#used;
  }

  /** What to add to the count: 0 for a flow that was seen before, and Infinity on overflow. */
  add(heads: Int32Array, at: number, token: number): number {
    const length = heads[at];
    if (length < 0) {
      const bit = token >>> this.#shape.spareBits;
      return this.#words[~length + 2 + (bit >>> 5)] & (1 << bit) ? 0 : this.#set(~length, bit);
    }
    for (let n = 1; n <= length; n++) if (heads[at + n] === token) return 0;
    if (length === this.#listLength) return this.#trigger(heads, at, token);
    heads[at + ++heads[at]] = token;
    return 1;
  }

  release(heads: Int32Array, at: number): void {
    if (heads[at] < 0) this.#free.push(~heads[at]);
    heads[at] = 0;
  }

  /** Forgets every bitmap. Their heads must not be used again. */
  clear(): void {
    this.#used = 0;
    this.#free = [];
  }

  #set(bitmap: number, bit: number): number {
    const chance = this.#doubles[bitmap >>> 1];
    this.#words[bitmap + 2 + (bit >>> 5)] |= 1 << bit;
    const left = (this.#doubles[bitmap >>> 1] = chance - this.#shape.chanceOf(bit));
    return left < this.#shape.leastChance ? Infinity : 1 / chance;
  }

  #trigger(heads: Int32Array, at: number, token: number): number {
    const length = heads[at];
    const bitmap = this.#free.pop() ?? this.#allocate();
    this.#words.fill(0, bitmap, bitmap + this.#bitmapWords);
    this.#doubles[bitmap >>> 1] = 1;
    heads[at] = ~bitmap;
    for (let n = 1; n <= length; n++) this.add(heads, at, heads[at + n]);
    this.add(heads, at, token);
    return this.#doubles[bitmap >>> 1] < this.#shape.leastChance ? Infinity : 1;
  }

  #allocate(): number {
    const used = this.#used + this.#bitmapWords;
    if (used > this.#words.length) {
      if (used > 2 ** 31) throw new RangeError('Array buffer allocation failed');
      const words = new Int32Array(Math.min(4 * used, 2 ** 31));
      words.set(this.#words);
      [this.#words, this.#doubles] = [words, new Float64Array(words.buffer)];
    }
    this.#used = used;
    return used - this.#bitmapWords;
  }
}
