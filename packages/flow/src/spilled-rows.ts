import { closeSync, ftruncateSync, mkdtempSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';
import { allocateWithColumns, sliceArrays, wordsOf, type TimedArrays } from '@coral/native/internal';

const PART_ROWS = 16_384;
/** Words after a record's key: packets, bytes and four of times. Two for each column follow. */
const VALUE_WORDS = 8;

/** A run of one group's records in the file. */
type Extent = [firstRecord: number, count: number];

/** Rows that left a table early, kept by group in a temporary file until their interval is written. */
export class SpilledRows {
  readonly #keyWords: number;
  readonly #columns: number;
  readonly #recordWords: number;
  readonly #waiting: Int32Array;
  readonly #waitingDoubles: Float64Array;
  #waitingCount = 0;
  readonly #buffer: Int32Array;
  #extents: Extent[][] = [];
  #written = 0;
  #fd: number | undefined;
  readonly #shared: TimedArrays;
  #inShared: Extent[] | undefined;

  constructor(keyBytes: number, columns: number) {
    this.#columns = columns;
    this.#keyWords = keyBytes / 4;
    this.#recordWords = this.#keyWords + VALUE_WORDS + 2 * columns;
    this.#waiting = new Int32Array(PART_ROWS * this.#recordWords);
    this.#waitingDoubles = new Float64Array(this.#waiting.buffer);
    this.#buffer = new Int32Array(this.#waiting.length);
    this.#shared = this.#allocate(PART_ROWS);
  }

  /** Takes the rows whose mark is 0, or all of them. */
  add({ count, keys, packets, bytes, times, columns = [] }: TimedArrays, marks?: Uint8Array): void {
    const [keyWords, words, doubles, from] = [this.#keyWords, this.#waiting, this.#waitingDoubles, wordsOf(keys)];
    for (let row = 0; row < count; row++) {
      if (marks?.[row]) continue;
      if (this.#waitingCount === PART_ROWS) this.#flush();
      let at = this.#waitingCount++ * this.#recordWords;
      for (let word = 0; word < keyWords; word++) words[at++] = from[row * keyWords + word];
      doubles[at / 2] = packets[row];
      doubles[at / 2 + 1] = bytes[row];
      for (let word = 0; word < 4; word++) words[at + 4 + word] = times[4 * row + word];
      for (let n = 0; n < columns.length; n++) doubles[(at + VALUE_WORDS) / 2 + n] = columns[n].values[row];
    }
  }

  /** A group's rows in order. With `lazily`, the parts take turns in one buffer, and last until `clear`. */
  parts(group: number, lazily: boolean): TimedArrays[] {
    this.#flush();
    const parts: { extents: Extent[]; count: number }[] = [];
    for (const extent of this.#extents[group] ?? []) {
      if (parts.length === 0 || parts[parts.length - 1].count + extent[1] > PART_ROWS) {
        parts.push({ extents: [], count: 0 });
      }
      parts[parts.length - 1].extents.push(extent);
      parts[parts.length - 1].count += extent[1];
    }
    const keyStride = 4 * this.#keyWords;
    return parts.map(({ extents, count }) => {
      if (!lazily) return this.#read(extents, this.#allocate(count));
      const load = (): TimedArrays => {
        if (this.#inShared !== extents) this.#read((this.#inShared = extents), this.#shared);
        return sliceArrays(this.#shared, 0, count);
      };
      const lazy = (name: keyof TimedArrays): [string, PropertyDescriptor] => {
        return [name, { enumerable: true, get: () => load()[name] }];
      };
      const columns = (['keys', 'packets', 'bytes', 'flows', 'times', 'columns'] as const).map(lazy);
      return Object.defineProperties({ count, keyStride }, Object.fromEntries(columns)) as TimedArrays;
    });
  }

  clear(): void {
    if (this.#fd !== undefined) ftruncateSync(this.#fd);
    this.#extents = [];
    this.#written = this.#waitingCount = 0;
  }

  close(): void {
    if (this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }

  #allocate(count: number): TimedArrays {
    return allocateWithColumns(count, 4 * this.#keyWords, this.#columns);
  }

  /** Writes the waiting records, each group's together. */
  #flush(): void {
    const [count, recordWords, waiting] = [this.#waitingCount, this.#recordWords, this.#waiting];
    if (count === 0) return;
    const groupOf = (record: number): number => waiting[record * recordWords + this.#keyWords - 1] >>> 16;
    const next: number[] = [];
    for (let record = 0; record < count; record++) next[groupOf(record)] = (next[groupOf(record)] ?? 0) + 1;
    let place = 0;
    next.forEach((size, group) => {
      (this.#extents[group] ??= []).push([this.#written + place, size]);
      next[group] = place;
      place += size;
    });
    for (let record = 0; record < count; record++) {
      const to = next[groupOf(record)]++ * recordWords;
      for (let word = 0; word < recordWords; word++) this.#buffer[to + word] = waiting[record * recordWords + word];
    }
    try {
      writeFileSync((this.#fd ??= openNameless()), this.#buffer.subarray(0, count * recordWords));
    } catch (error) {
      throw ioError(tmpdir(), 'keep the flows that were forced out (TMPDIR names another folder)', error);
    }
    this.#written += count;
    this.#waitingCount = 0;
  }

  #read(extents: readonly Extent[], rows: TimedArrays): TimedArrays {
    const [keyWords, recordBytes, words] = [this.#keyWords, 4 * this.#recordWords, this.#buffer];
    let total = 0;
    for (const [first, count] of extents) {
      readSync(this.#fd!, words, total * recordBytes, count * recordBytes, first * recordBytes);
      total += count;
    }
    const [keys, doubles] = [wordsOf(rows.keys), new Float64Array(words.buffer)];
    const { columns = [] } = rows;
    for (let row = 0, at = 0; row < total; row++, at += this.#recordWords - keyWords) {
      for (let word = 0; word < keyWords; word++) keys[row * keyWords + word] = words[at++];
      rows.packets[row] = doubles[at / 2];
      rows.bytes[row] = doubles[at / 2 + 1];
      for (let word = 0; word < 4; word++) rows.times[4 * row + word] = words[at + 4 + word];
      for (let n = 0; n < columns.length; n++) columns[n].values[row] = doubles[(at + VALUE_WORDS) / 2 + n];
    }
    rows.flows.fill(1);
    return rows;
  }
}

/** With no name, the file goes when the process does, however that ends. */
function openNameless(): number {
  const folder = mkdtempSync(join(tmpdir(), 'coral-'));
  try {
    return openSync(join(folder, 'flows'), 'a+', 0o600);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
