import { entriesOf, type Entry } from '../entries.ts';
import { FlowMarks, type FlowCounting } from '../distinct/flow-marks.ts';
import { keyWords, type Key } from '../hashes.ts';
import { HeldEntries, planSampling, type Sampling } from './held-entries.ts';
import { seedOf, type Seeded } from '../random.ts';

/** The options of a `SampleAndHold`. */
export interface SampleAndHoldOptions extends Sampling, Seeded {
  /** The width of the table's keys: a multiple of 8, up to 128. */
  readonly keyBytes: number;
  readonly counting: FlowCounting;
}

/**
 * Finds the keys with the most packets, bytes or flows. A key is counted in full from the packet at which it is
 * sampled.
 */
export class SampleAndHold {
  readonly #keyBytes: number;
  readonly #marks: FlowMarks;
  readonly #held: HeldEntries;

  constructor(options: SampleAndHoldOptions) {
    const seed = seedOf(options);
    this.#keyBytes = options.keyBytes;
    this.#marks = new FlowMarks(options.counting, seed);
    this.#held = new HeldEntries(options.keyBytes, options.counting, planSampling(options), seed);
  }

  /** One packet: its table key, such as its source, its length, and the flow that it belongs to. */
  add(key: Key, bytes: number, flow: Key): void {
    const sample = Int32Array.of(...keyWords(flow), bytes);
    this.#held.add(keyWords(key, this.#keyBytes), this.#marks.mark(sample, sample.length - 1, sample.length, 1));
  }

  entries(): Entry[] {
    return entriesOf(this.#held.toRows());
  }

  clear(): void {
    this.#held.clear();
    this.#marks.clear();
  }
}
