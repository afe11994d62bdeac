import { BitmapPool, DEFAULT_LIST_LENGTH } from './bitmap-pool.ts';
import { BitmapShape, type Accuracy } from './bitmap-shape.ts';
import { Hashes, type Key } from '../hashes.ts';
import { seedOf, type Seeded } from '../random.ts';

/** Counts distinct flows: exactly up to `listLength` of them, and from there on in a bitmap. */
export class TriggeredBitmap {
  readonly #shape: BitmapShape;
  readonly #pool: BitmapPool;
  readonly #head: Int32Array;
  readonly #hashes: Hashes;
  #count = 0;

  constructor(shape: BitmapShape, options: Seeded & { readonly listLength?: number } = {}) {
    this.#shape = shape;
    this.#pool = new BitmapPool(shape, options.listLength ?? DEFAULT_LIST_LENGTH);
    this.#head = new Int32Array(this.#pool.headWords);
    this.#hashes = new Hashes(seedOf(options));
  }

  /** Infinity once the bitmap is too full to tell. */
  get estimate(): number {
    return Math.round(this.#count);
  }

  add(flow: Key): void {
    const { high, low } = this.#hashes.of(flow);
    this.addTokens(Int32Array.of(this.#shape.token(high[0], low[0])), 1);
  }

  /** Takes flows that the caller has hashed, and made into tokens with the bitmap's shape. */
  addTokens(tokens: Int32Array, count: number): void {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += this.#pool.add(this.#head, 0, tokens[i]);
    this.#count += sum;
  }

  clear(): void {
    this.#pool.release(this.#head, 0);
    this.#count = 0;
  }
}

/** Estimates distinct flows by setting one bit for each hash. Its size grows in step with `maxFlows`. */
export class DirectBitmap extends TriggeredBitmap {
  constructor(options: Seeded & (Accuracy | { readonly bits: number })) {
    super(BitmapShape.direct(options), { seed: options.seed, listLength: 0 });
  }
}

/** Estimates distinct flows in a bitmap whose size grows only with the logarithm of `maxFlows`. */
export class MultiresolutionBitmap extends TriggeredBitmap {
  constructor(options: Seeded & (Accuracy | { readonly components: number; readonly bits: number })) {
    super(BitmapShape.multiresolution(options), { seed: options.seed, listLength: 0 });
  }
}
