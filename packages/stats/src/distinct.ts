import { createKeyIndex, type KeyIndex } from '@coral/native/internal';
import { BATCH_CAPACITY } from '@coral/proto/internal';

/** Counts the distinct values of one field of fixed-width records. */
export class Distinct {
  size = 0;
  /** After `add`, each record's number in first-seen order. */
  readonly numbers = new Uint32Array(BATCH_CAPACITY);
  readonly #index: KeyIndex;
  readonly #words: number;
  readonly #keyWords: number;
  readonly #keys: Uint32Array;

  /** The field is this many 32-bit words long. */
  constructor(words: number) {
    this.#words = words;
    this.#keyWords = words + (words & 1);
    this.#keys = new Uint32Array(BATCH_CAPACITY * this.#keyWords);
    this.#index = createKeyIndex(4 * this.#keyWords);
  }

  /** The field begins at word `at` of each record. */
  add(records: Uint32Array, count: number, stride: number, at: number): void {
    if (this.#words === 4) packFours(this.#keys, records, count, stride, at);
    else this.#pack(records, count, stride, at);
    this.size = this.#index.assign(this.#keys, count, this.numbers);
  }

  clear(): void {
    this.#index.clear();
    this.size = 0;
  }

  close(): void {
    this.#index.close();
  }

  #pack(records: Uint32Array, count: number, stride: number, at: number): void {
    const keys = this.#keys;
    const keyWords = this.#keyWords;
    for (let word = 0; word < this.#words; word++) {
      for (let i = 0, from = at + word, to = word; i < count; i++, from += stride, to += keyWords)
        keys[to] = records[from];
    }
  }
}

/** The width of an IPv4 five-tuple, which most packets have. One pass is quicker than four. */
function packFours(keys: Uint32Array, records: Uint32Array, count: number, stride: number, from: number): void {
  for (let to = 0; to < 4 * count; to += 4, from += stride) {
    keys[to] = records[from];
    keys[to + 1] = records[from + 1];
    keys[to + 2] = records[from + 2];
    keys[to + 3] = records[from + 3];
  }
}

/** Counts distinct small numbers, in either of two roles (such as source and destination) and in both together. */
export class RoleCounts {
  all = 0;
  readonly byRole = [0, 0];
  #seen = new Uint8Array(1 << 16);

  mark(value: number, role: number): void {
    if (value >= this.#seen.length) {
      const grown = new Uint8Array(2 * value);
      grown.set(this.#seen);
      this.#seen = grown;
    }
    const seen = this.#seen[value];
    if (seen & (1 << role)) return;
    this.#seen[value] = seen | (1 << role);
    this.byRole[role]++;
    if (seen === 0) this.all++;
  }

  clear(): void {
    this.#seen.fill(0);
    this.byRole.fill((this.all = 0));
  }
}
