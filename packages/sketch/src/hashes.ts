import { mix } from './random.ts';

/** The name of a flow, as an estimator's `add` takes it. */
export type Key = string | Uint8Array;

/** A key's bytes as words, padded with zeros to `bytes`, or else followed by their length. */
export function keyWords(key: Key, bytes?: number): Int32Array {
  const source = typeof key === 'string' ? Buffer.from(key) : key;
  if (source.length > (bytes ?? Infinity)) throw new RangeError(`expected a key of at most ${bytes} bytes`);
  const words = new Int32Array(bytes ? bytes / 4 : 2 * ((source.length >>> 3) + 2));
  new Uint8Array(words.buffer).set(source);
  if (!bytes) words[words.length - 1] = source.length;
  return words;
}

/** 64-bit hashes of many keys, as two columns that each call writes over. */
export class Hashes {
  high = new Int32Array(1);
  low = new Int32Array(1);
  readonly #seedHigh: number;
  readonly #seedLow: number;

  constructor(seed: number) {
    this.#seedHigh = mix(seed ^ 0x2545f491);
    this.#seedLow = mix(seed + 0x68e31da4);
  }

  /** Each key is the first `width` words, an even number, of every `stride`. */
  ofAll(words: Int32Array, width: number, stride: number, count: number): this {
    if (this.high.length < count) [this.high, this.low] = [new Int32Array(2 * count), new Int32Array(2 * count)];
    const { high, low } = this;
    const seedHigh = this.#seedHigh;
    const seedLow = this.#seedLow;
    for (let i = 0, at = 0; i < count; i++, at += stride) {
      let a = seedHigh;
      let b = seedLow;
      for (let word = at; word < at + width; word += 2) {
        // Each step can be undone, so two keys that differ in one pair of words never collide.
        a = Math.imul(a ^ words[word], 0x9e3779b1);
        b = Math.imul(b ^ words[word + 1] ^ (a >>> 15), 0x85ebca6b);
        b ^= b >>> 13;
        a = ((a ^ (a >>> 16)) + b) | 0;
      }
      a = mix(a);
      b = mix(b ^ a);
      high[i] = a ^ Math.imul(b, 0xc2b2ae35);
      low[i] = b;
    }
    return this;
  }

  of(key: Key): this {
    const words = keyWords(key);
    return this.ofAll(words, words.length, words.length, 1);
  }
}
