/** What every estimator takes. With the same seed, the same input gives the same result. */
export interface Seeded {
  /** A 32-bit number. The default differs in each run, so that no traffic can be crafted to fool the hashes. */
  readonly seed?: number;
}

export function seedOf({ seed }: Seeded): number {
  return (seed ?? Math.random() * 2 ** 32) | 0;
}

/** Spreads each bit of a word over all the others. */
export function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  word = Math.imul(word ^ (word >>> 15), 0x735a2d97);
  return word ^ (word >>> 15);
}

/** A seed for each table, whatever the order in which they are made. */
export function seedFor(seed: number, group: number, keyBytes: number, table: number): number {
  return mix((seed + mix((group << 16) | (keyBytes << 8) | table)) | 0);
}

/** A word as a number strictly between 0 and 1. */
export function toUnit(word: number): number {
  return ((word >>> 0) + 0.5) / 2 ** 32;
}

export class Random {
  #state: number;

  constructor(seed: number) {
    this.#state = mix(seed);
  }

  word(): number {
    return mix((this.#state = (this.#state + 0x9e3779b9) | 0));
  }

  unit(): number {
    return toUnit(this.word());
  }

  /** How many items pass before the next is taken, when each is taken with probability `rate`. */
  gap(rate: number): number {
    return rate > 0 ? Math.floor(Math.log(this.unit()) / Math.log1p(-rate)) : Infinity;
  }
}
