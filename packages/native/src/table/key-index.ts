import { addon, type Implementation } from '../addon.ts';
import { KeyedRows } from './keyed-rows.ts';
import { wordsOf } from './row-arrays.ts';

/** Numbers distinct keys from 0 in first-seen order, so that a caller can keep its own columns by number. */
export interface KeyIndex {
  /** Writes the number of each of `count` packed keys to `numbers`, and returns how many keys are now known. */
  assign(keys: Uint32Array, count: number, numbers: Uint32Array): number;
  /** A copy of the known keys, packed in the order of their numbers. */
  keys(): Uint8Array;
  /** Forgets the keys and keeps the memory. */
  clear(): void;
  close(): void;
}

class KeyIndexTwin implements KeyIndex {
  readonly #rows: KeyedRows;

  constructor(keyBytes: number) {
    this.#rows = new KeyedRows(keyBytes, 0);
  }

  assign(keys: Uint32Array, count: number, numbers: Uint32Array): number {
    const rows = this.#rows;
    const words = wordsOf(keys);
    rows.check(words, count * rows.keyWords);
    rows.check(numbers, count);
    for (let from = 0; from < count; from += KeyedRows.STEP) {
      const step = Math.min(KeyedRows.STEP, count - from);
      rows.prepare(words, from * rows.keyWords, rows.keyWords, step);
      for (let i = 0; i < step; i++) {
        const at = (from + i) * rows.keyWords;
        const row = rows.find(words, at, i);
        numbers[from + i] = row >= 0 ? row : rows.append(words, at, i);
      }
    }
    return rows.size;
  }

  keys(): Uint8Array {
    return new Uint8Array(this.#rows.words.slice(0, this.#rows.size * this.#rows.keyWords).buffer);
  }

  clear(): void {
    this.#rows.reindex(0);
  }

  close(): void {
    this.#rows.close();
  }
}

/** `keyBytes` is a multiple of 8, up to 128. */
export function createKeyIndex(keyBytes: number, implementation?: Implementation): KeyIndex {
  const Index = addon<{ KeyIndex: typeof KeyIndexTwin }>(implementation)?.KeyIndex ?? KeyIndexTwin;
  return new Index(keyBytes);
}
