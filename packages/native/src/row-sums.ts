import { addon, type Implementation } from './addon.ts';
import { createKeyIndex, type KeyIndex } from './key-index.ts';
import { allocateRows, sliceRows, type Rows, type TimedRows } from './rows.ts';

/** Adds up rows by key: counters add, `first` is the earliest and `latest` the last. */
export interface RowSums {
  /** Adds each row under its key in `keys`, which are packed and aligned. Returns how many keys are now known. */
  add(keys: Uint8Array, rows: Rows): number;
  /** Moves the sums, in first-seen order, to exactly that many rows. Returns the greatest counter that is a number. */
  drain(rows: Rows): number;
}

const COUNTERS = ['packets', 'bytes', 'flows'] as const;

/** Whether the time at `atA` in `a` comes before that at `atB` in `b`. */
export function isEarlier(a: Uint32Array, atA: number, b: Uint32Array, atB: number): boolean {
  return a[atA] < b[atB] || (a[atA] === b[atB] && a[atA + 1] < b[atB + 1]);
}

class RowSumsTwin implements RowSums {
  readonly #index: KeyIndex;
  readonly #timed: boolean;
  #sums: TimedRows = allocateRows(0, 0);
  #count = 0;

  constructor(keyBytes: number, timed: boolean) {
    this.#index = createKeyIndex(keyBytes, 'twin');
    this.#timed = timed;
  }

  add(keys: Uint8Array, rows: Rows): number {
    const [known, places] = [this.#count, new Uint32Array(rows.count)];
    this.#count = this.#index.assign(
      new Uint32Array(keys.buffer, keys.byteOffset, keys.length / 4),
      rows.count,
      places,
    );
    if (this.#count > this.#sums.count) {
      const old = this.#sums;
      this.#sums = allocateRows(2 * this.#count, 0);
      for (const column of [...COUNTERS, 'times'] as const) this.#sums[column].set(old[column]);
    }
    for (const counter of COUNTERS) addColumn(rows[counter], places, this.#sums[counter]);
    if (this.#timed) {
      const spans = this.#sums.times;
      for (let row = known; row < this.#count; row++) spans[4 * row] = spans[4 * row + 1] = 0xffffffff;
      widenTimes(rows.times!, places, spans);
    }
    return this.#count;
  }

  drain(rows: Rows): number {
    const sums = sliceRows(this.#sums, 0, this.#count);
    let greatest = 0;
    rows.keys.set(this.#index.keys());
    if (this.#timed) rows.times!.set(sums.times);
    for (const counter of COUNTERS) {
      const column = sums[counter];
      rows[counter].set(column);
      for (let row = 0; row < column.length; row++) if (column[row] > greatest) greatest = column[row];
    }
    this.#index.clear();
    this.#sums = allocateRows(0, 0);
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
