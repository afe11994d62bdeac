import { KeyedRows, nthSmallest, wordsOf } from '@coral/native/internal';
import type { Rows } from '@coral/table';
import { allocateRows } from '@coral/table/internal';
import { entriesOf, type Entry } from '../entries.ts';
import { Random, seedOf, type Seeded } from '../random.ts';

/** What an entry takes while the table is normalized: its rank, a copy of that and a mark. */
const RANKING_BYTES = 17;

/** The options of an `AdaptiveNetFlow` or a `FlowSampler`. */
export interface SamplerOptions extends Seeded {
  /** The most entries to report, over all widths of key. */
  readonly entries: number;
  /** The width of the keys that `add` takes: a multiple of 8, up to 128. The default is 40. */
  readonly keyBytes?: number;
  /** The sampling rate to start from. The default is 1. */
  readonly rate?: number;
  /** The size at which the table is normalized back to `entries`. The default is twice that. */
  readonly capacity?: number;
}

/**
 * A table that samples, and lowers its rate to stay small. Each entry has a rank: the rate below which it would
 * be gone. The new rate is the rank of the first entry too many, so an entry's own rank never decides
 * the rate that it is scaled by. That keeps every sum unbiased, with exactly `entries` entries left.
 */
export abstract class Sampler {
  rate: number;
  /** The most entries held since `clear`, and the memory that they took. */
  peak = 0;
  peakBytes = 0;
  protected readonly random: Random;
  protected readonly keyBytes: number;
  readonly #options: SamplerOptions;
  readonly #valueWords: number;
  readonly #capacity: number;
  readonly #tables = new Map<number, KeyedRows>();
  #scratch = { ranks: new Float64Array(0), marks: new Uint8Array(0) };

  constructor(options: SamplerOptions, values: number) {
    if (!(options.entries >= 1)) throw new RangeError('expected at least one entry');
    this.rate = options.rate ?? 1;
    this.random = new Random(seedOf(options));
    this.keyBytes = options.keyBytes ?? 40;
    this.#options = options;
    this.#valueWords = 2 * values;
    this.#capacity = Math.max(options.capacity ?? 2 * options.entries, options.entries + 1);
  }

  get size(): number {
    let size = 0;
    for (const table of this.#tables.values()) size += table.size;
    return size;
  }

  /** Scaled, so that a sum over entries estimates the traffic that they are a sample of. */
  entries(): Entry[] {
    return entriesOf(scaleRows(this.sampledRows(this.keyBytes), this.rate, this.random));
  }

  /** Normalizes, and gives the entries with keys of one width, unscaled. */
  sampledRows(keyBytes: number): Rows {
    this.#normalize();
    const table = this.table(keyBytes);
    const { keyWords, rowWords, words, size } = table;
    const rows = { ...allocateRows(size, keyBytes), times: undefined };
    const keys = wordsOf(rows.keys);
    for (let row = 0; row < size; row++) {
      for (let word = 0; word < keyWords; word++) keys[row * keyWords + word] = words[row * rowWords + word];
    }
    this.report(table, rows);
    return rows;
  }

  clear(): void {
    this.rate = this.#options.rate ?? 1;
    this.peak = this.peakBytes = 0;
    for (const table of this.#tables.values()) table.reindex(0);
  }

  protected table(keyBytes: number): KeyedRows {
    if (!this.#tables.has(keyBytes)) this.#tables.set(keyBytes, new KeyedRows(keyBytes, this.#valueWords));
    return this.#tables.get(keyBytes)!;
  }

  /** How many samples may be taken next, after normalizing if the table is full. */
  protected makeRoom(): number {
    if (this.size >= this.#capacity) this.#normalize();
    return Math.min(KeyedRows.STEP, this.#capacity - this.size);
  }

  protected abstract rank(table: KeyedRows, ranks: Float64Array): void;
  /** Brings the entries that stay down to the new rate, before `rate` changes. */
  protected thin?(table: KeyedRows, ranks: Float64Array, rate: number): void;
  /** Writes the counters as they were sampled. */
  protected abstract report(table: KeyedRows, rows: Rows): void;

  #normalize(): void {
    const { size } = this;
    this.peak = Math.max(this.peak, size);
    const bytes = [...this.#tables.values()].reduce((sum, table) => sum + table.bytes, RANKING_BYTES * size);
    this.peakBytes = Math.max(this.peakBytes, bytes);
    if (size <= this.#options.entries) return;
    if (this.#scratch.marks.length < size) {
      this.#scratch = { ranks: new Float64Array(2 * this.#capacity), marks: new Uint8Array(this.#capacity) };
    }
    const { ranks, marks } = this.#scratch;
    let from = 0;
    const ranked = [...this.#tables.values()].map((table) => {
      const own = ranks.subarray(from, (from += table.size));
      this.rank(table, own);
      return { table, own };
    });
    const rate = nthSmallest(ranks.copyWithin(size, 0, size).subarray(size, 2 * size), this.#options.entries);
    for (const { table, own } of ranked) {
      for (let row = 0; row < own.length; row++) marks[row] = Number(own[row] < rate);
      this.thin?.(table, own, rate);
      table.retain(marks);
    }
    this.rate = rate;
  }
}

/** Turns counters that were sampled at `rate` into the whole numbers that they stand for, in place. */
export function scaleRows(rows: Rows, rate: number, random: Random): Rows {
  for (const column of [rows.packets, rows.bytes, rows.flows]) {
    // Rounding that carries its error on from a random start is unbiased, and keeps the total.
    for (let row = 0, carried = random.unit(); row < rows.count; row++) {
      if (column[row] === 0) continue;
      carried += column[row] / rate;
      carried -= column[row] = Math.floor(carried);
    }
  }
  return rows;
}
