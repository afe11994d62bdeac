import { BloomCounter, type BloomOptions } from './bloom-counter.ts';
import type { BitmapShape } from './bitmap-shape.ts';
import { Hashes } from '../hashes.ts';
import { mix } from '../random.ts';

/** How an entry counts its flows: in a bitmap of its own, or by one Bloom filter that all entries share. */
export type FlowCounting =
  { readonly bitmap: BitmapShape; readonly listLength?: number } | { readonly bloom: BloomOptions };

/** What the tables need to know of some packets, worked out once for them all. Each `mark` writes over the last. */
export class FlowMarks {
  count = 0;
  bytes = new Uint32Array(0);
  /** The same for all of a flow's packets, and even between 0 and 2^30. Flow sampling takes the low ones. */
  ranks = new Int32Array(0);
  /** With bitmaps. */
  tokens = new Int32Array(0);
  /** With a Bloom filter: what each packet adds to a count of flows, and the sum of that. */
  weights = new Float64Array(0);
  newFlows = 0;
  readonly #hashes: Hashes;
  readonly #counter: BitmapShape | BloomCounter;

  constructor(counting: FlowCounting, seed: number) {
    this.#hashes = new Hashes(seed);
    this.#counter = 'bitmap' in counting ? counting.bitmap : new BloomCounter(counting.bloom);
  }

  /** Each sample is a flow's key of `width` words, and then the packet's length. */
  mark(samples: Int32Array, width: number, stride: number, count: number): this {
    if (this.bytes.length < count) {
      [this.ranks, this.tokens] = [new Int32Array(2 * count), new Int32Array(2 * count)];
      [this.bytes, this.weights] = [new Uint32Array(2 * count), new Float64Array(2 * count)];
    }
    const hashes = this.#hashes.ofAll(samples, width, stride, count);
    const { high, low } = hashes;
    const { bytes, ranks, tokens } = this;
    const counter = this.#counter;
    for (let i = 0; i < count; i++) {
      bytes[i] = samples[i * stride + width];
      ranks[i] = mix(high[i] + low[i]) >>> 2;
    }
    if (counter instanceof BloomCounter) this.newFlows = counter.weigh(hashes, count, this.weights);
    else for (let i = 0; i < count; i++) tokens[i] = counter.token(high[i], low[i]);
    this.count = count;
    return this;
  }

  clear(): void {
    if (this.#counter instanceof BloomCounter) this.#counter.clear();
  }
}
