import { addon, type Implementation } from '../addon.ts';
import { createKeyIndex, type KeyIndex } from './key-index.ts';
import { allocateArrays, sliceArrays, type RowArrays, type TimedArrays } from './row-arrays.ts';

/** Adds up rows by key: counters add, `first` is the earliest and `latest` the last. */
export interface RowSums {
  /**
   * Adds each row under its key in `keys`, which are packed and aligned. Returns how many keys are now known.
   * `places` gets the number of the sum that each row went to.
   */
  add(keys: Uint8Array, rows: RowArrays, places?: Uint32Array): number;
  /** Moves the sums, in first-seen order, to exactly that many rows. Returns the greatest counter that is a number. */
  drain(rows: RowArrays): number;
}

function countersOf({ packets, bytes, flows }: RowArrays): Float64Array[] {
  return [packets, bytes, flows];
}

/** Whether the time at `atA` in `a` comes before that at `atB` in `b`. */
export function isEarlier(a: Uint32Array, atA: number, b: Uint32Array, atB: number): boolean {
  return a[atA] < b[atB] || (a[atA] === b[atB] && a[atA + 1] < b[atB + 1]);
}

class RowSumsTwin implements RowSums {
  readonly #index: KeyIndex;
  readonly #timed: boolean;
  #sums: TimedArrays = allocateArrays(0, 0);
  #count = 0;

  constructor(keyBytes: number, timed: boolean) {
    this.#index = createKeyIndex(keyBytes, 'twin');
    this.#timed = timed;
  }

  add(keys: Uint8Array, rows: RowArrays, given?: Uint32Array): number {
    const [known, places] = [this.#count, given?.subarray(0, rows.count) ?? new Uint32Array(rows.count)];
    this.#count = this.#index.assign(
      new Uint32Array(keys.buffer, keys.byteOffset, keys.length / 4),
      rows.count,
      places,
    );
    if (this.#count > this.#sums.count) {
      const old = this.#sums;
      this.#sums = allocateArrays(2 * this.#count, 0);
      countersOf(this.#sums).forEach((column, n) => column.set(countersOf(old)[n]));
      this.#sums.times.set(old.times);
    }
    countersOf(this.#sums).forEach((sums, n) => addColumn(countersOf(rows)[n], places, sums));
    if (this.#timed) {
      const spans = this.#sums.times;
      for (let row = known; row < this.#count; row++) spans[4 * row] = spans[4 * row + 1] = 0xffffffff;
      widenTimes(rows.times!, places, spans);
    }
    return this.#count;
  }

  drain(rows: RowArrays): number {
    const sums = sliceArrays(this.#sums, 0, this.#count);
    let greatest = 0;
    rows.keys.set(this.#index.keys());
    if (this.#timed) rows.times!.set(sums.times);
    for (const [n, column] of countersOf(sums).entries()) {
      countersOf(rows)[n].set(column);
      for (let row = 0; row < column.length; row++) if (column[row] > greatest) greatest = column[row];
    }
    this.#index.clear();
    this.#sums = allocateArrays(0, 0);
    this.#count = 0;
    return greatest;
  }
}

function addColumn(column: Float64Array, places: Uint32Array, sums: Float64Array): void {
  for (let row = 0; row < places.length; row++) sums[places[row]] += column[row];
}

function widenTimes(times: Uint32Array, places: Uint32Array, spans: Uint32Array): void {
  for (let row = 0; row < places.length; row++) {
    const at = 4 * row;
    const span = 4 * places[row];
    if (isEarlier(times, at, spans, span)) {
      spans[span] = times[at];
      spans[span + 1] = times[at + 1];
    }
    if (isEarlier(spans, span + 2, times, at + 2)) {
      spans[span + 2] = times[at + 2];
      spans[span + 3] = times[at + 3];
    }
  }
}

/** `keyBytes` is a multiple of 8, up to 128. With `timed`, all rows must have times. */
export function createRowSums(keyBytes: number, timed: boolean, implementation?: Implementation): RowSums {
  const Sums = addon<{ RowSums: typeof RowSumsTwin }>(implementation)?.RowSums ?? RowSumsTwin;
  return new Sums(keyBytes, timed);
}
