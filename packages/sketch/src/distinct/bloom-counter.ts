import { usageError } from '@coral/base/internal';
import { large } from '@coral/native/internal';
import type { Accuracy } from './bitmap-shape.ts';
import { Hashes, type Key } from '../hashes.ts';
import { seedOf, type Seeded } from '../random.ts';

const HASH_BITS = 32;
/** With less chance than this of noticing a new flow, the filter has overflowed. */
const LEAST_CHANCE = 0.069;

/** The size of a `BloomCounter`, as an accuracy or as a number of bits. */
export type BloomOptions = Seeded & {
  /** Count a new flow as 1/p, where p was its chance of being noticed. Without that, counts are never too high. */
  readonly corrected?: boolean;
} & (Accuracy | { readonly bits: number });

function countBits(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function bloomBits(options: BloomOptions): number {
  const bits = 'bits' in options ? options.bits : bitsFor(options);
  if (!(bits >= 8 && bits <= 2 ** (HASH_BITS - 1)))
    throw usageError(`BloomBmp b must be >= 8 and <= 2^(H-1), which is ${2 ** (HASH_BITS - 1)}`);
  return 2 ** Math.ceil(Math.log2(bits));
}

/** Tells which flows are new. A flow's three bits lie in one word, so that it costs one cache miss. */
export class BloomCounter {
  /** As asked for, rounded up to a power of two. */
  readonly bits: number;
  readonly #words: Int32Array;
  readonly #wordBits: number;
  readonly #corrected: boolean;
  readonly #hashes: Hashes;
  /** The sum of the cubes of each word's set bits, which gives the exact chance of a false match. */
  #cubes = 0;
  #count = 0;

  constructor(options: BloomOptions) {
    this.bits = bloomBits(options);
    this.#wordBits = Math.min(32, this.bits);
    this.#words = large(new Int32Array(this.bits / this.#wordBits));
    this.#corrected = options.corrected ?? false;
    this.#hashes = new Hashes(seedOf(options));
  }

  /** Infinity once the filter is too full to tell. */
  get estimate(): number {
    return Math.round(this.#count);
  }

  /** What the flow adds to a count: 0 if it seems to have been here before. */
  add(flow: Key): number {
    const weight = new Float64Array(1);
    return this.weigh(this.#hashes.of(flow), 1, weight);
  }

  /** Adds hashed flows, writes each one's weight, and returns their sum. */
  weigh({ high, low }: Pick<Hashes, 'high' | 'low'>, count: number, weights: Float64Array): number {
    const words = this.#words;
    const mask = words.length - 1;
    const within = this.#wordBits - 1;
    const allCubes = words.length * this.#wordBits ** 3;
    // Loads in a loop of their own overlap, which brings the words into the cache.
    for (let i = 0; i < count; i++) weights[i] = words[high[i] & mask];
    let cubes = this.#cubes;
    let sum = 0;
    for (let i = 0; i < count; i++) {
      const hash = low[i];
      const before = words[high[i] & mask];
      const after = before | (1 << (hash & within)) | (1 << ((hash >>> 5) & within)) | (1 << ((hash >>> 10) & within));
      weights[i] = 0;
      if (after === before) continue;
      words[high[i] & mask] = after;
      const weight = this.#corrected ? allCubes / (allCubes - cubes) : 1;
      const was = countBits(before);
      const is = countBits(after);
      cubes += is * is * is - was * was * was;
      sum += weights[i] = allCubes - cubes < LEAST_CHANCE * allCubes ? Infinity : weight;
    }
    this.#cubes = cubes;
    this.#count += sum;
    return sum;
  }

  clear(): void {
    if (this.#cubes > 0) this.#words.fill(0);
    this.#cubes = this.#count = 0;
  }
}

/** Enough that the last of `maxFlows` flows is missed with a chance under `error`: that needs a flow before it in its word. */
function bitsFor({ maxFlows, error }: Accuracy): number {
  if (!(error < 1)) throw usageError('BloomBmp error must be < 1.0');
  const missed = (load: number): number => (27 / 32 ** 3) * (load + 3 * load ** 2 + load ** 3);
  let bits = 64;
  while (bits < 2 ** HASH_BITS && missed((32 * maxFlows) / bits) > Math.min(error, 0.5)) bits *= 2;
  return bits;
}
