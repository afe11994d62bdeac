import { isFloat64Array } from 'node:util/types';
import { bloomOf } from './bloom.ts';
import { dictionaryOf } from './dictionary.ts';
import { Levels } from './levels.ts';
import type { Join } from './page-memory.ts';
import { dictionaryPages, packedBits, plainPages, withRoom, type Chunk } from './pages.ts';
import { isCells, storedAs, WIDE_DECIMAL_BYTES, type NumberValues, type ParquetColumn } from './schema.ts';
import { boundsOf, lowWords, putDoubles, putIntegers, putTimes, repeatLast, wideDecimals } from './words.ts';

/** Every column uses it in turn, while it is encoded. */
let wideWords: Int32Array = new Int32Array(0);

const [LARGE_GROUP, PLAIN_GROUPS] = [30_000, 4];

const ONE_NUMBER = new Float64Array(1);

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Gathers one row group's values of any type but text. */
export class NumberColumn {
  readonly levels: Levels;
  readonly #column: ParquetColumn;
  readonly #isTime: boolean;
  /** Two for each value that is not null. */
  #words: Int32Array = new Int32Array(0);
  #count = 0;
  /** The least and the greatest value, or NaN where some came in a form that does not tell. */
  readonly #range = Float64Array.of(Infinity, -Infinity);
  /** How many more groups go without a search for repeats, since a large one had too few. */
  #plainGroups = 0;

  constructor(column: ParquetColumn) {
    this.levels = new Levels(column.list ?? false);
    this.#column = column;
    this.#isTime = column.type === 'seconds' || column.type === 'timestamp';
  }

  add(values: NumberValues, from: number, to: number): void {
    const { levels } = this;
    const before = this.#count;
    this.#reserve(to - from);
    if (isCells(values)) {
      for (let row = from; row < to; row++) {
        if (this.#putCell(values[row])) levels.addValues(1);
        else levels.addNulls(1);
      }
    } else if ('constant' in values) {
      if (!this.#putCell(values.constant)) return levels.addNulls(to - from);
      this.#count = repeatLast(this.#words, this.#count, before + to - from);
      levels.addValues(to - from);
    } else if ('seconds' in values) {
      const times = { seconds: values.seconds.subarray(from, to), nanos: values.nanos.subarray(from, to) };
      this.#count = putTimes(this.#words, before, times, this.#column.decimals ?? 9);
      this.#range.fill(NaN);
      levels.addNumbers(times.seconds, this.#count - before);
    } else if ('offsets' in values) {
      const { offsets, items } = values;
      this.#reserve(offsets[to] - offsets[from]);
      this.#putNumbers(items.subarray(offsets[from], offsets[to]));
      for (let row = from; row < to; row++) levels.addList(offsets[row + 1] - offsets[row]);
    } else if (isFloat64Array(values)) {
      const numbers = values.subarray(from, to);
      this.#putNumbers(numbers);
      levels.addNumbers(numbers, this.#count - before);
    } else {
      this.#words.set(new Int32Array(values.buffer, values.byteOffset + 8 * from, 2 * (to - from)), 2 * before);
      this.#count += to - from;
      this.#range.fill(NaN);
      levels.addValues(to - from);
    }
  }

  /** Encodes what was gathered, and starts afresh. */
  take(join: Join): Chunk {
    const { levels } = this;
    const words = this.#words.subarray(0, 2 * this.#count);
    const chunk = {
      nulls: levels.nulls,
      ...(words.length > 0 ? this.#encode(words, join) : { pages: plainPages(join, levels) }),
    };
    levels.clear();
    this.#count = 0;
    this.#range.set([Infinity, -Infinity]);
    return chunk;
  }

  #reserve(count: number): void {
    this.#words = withRoom(this.#words, 2 * (this.#count + count));
  }

  #putNumbers(numbers: Float64Array): void {
    if (this.#column.type === 'double') this.#count = putDoubles(this.#words, this.#count, numbers);
    else this.#count = putIntegers(this.#words, this.#count, numbers, this.#range);
  }

  /** False if the cell is null. */
  #putCell(cell: string | number | bigint | undefined): boolean {
    const { type, decimals = 9 } = this.#column;
    const before = this.#count;
    if (cell === undefined) return false;
    if (type === 'double' || (typeof cell === 'number' && !(Math.abs(cell) >= 2 ** 53))) {
      ONE_NUMBER[0] = Number(cell);
      this.#putNumbers(ONE_NUMBER);
      return this.#count > before;
    }
    const whole = this.#isTime ? BigInt(cell) / 10n ** BigInt(9 - decimals) : BigInt(cell);
    this.#words[2 * before] = Number(BigInt.asIntN(32, whole));
    this.#words[2 * before + 1] = Number(whole >> 32n);
    this.#count++;
    this.#range.fill(NaN);
    return true;
  }

  /** Valid until another column is encoded. */
  #plain(words: Int32Array): Uint8Array {
    const count = words.length / 2;
    const { type } = storedAs(this.#column);
    if (type === 'INT64' || type === 'DOUBLE') return bytesOf(words);
    wideWords = withRoom(wideWords, Math.ceil((count * WIDE_DECIMAL_BYTES) / 4));
    if (type === 'BOOLEAN') return packedBits(lowWords(words, wideWords), 1).subarray(0, Math.ceil(count / 8));
    if (type === 'INT32') return bytesOf(lowWords(words, wideWords));
    wideDecimals(words, new DataView(wideWords.buffer));
    return bytesOf(wideWords).subarray(0, count * WIDE_DECIMAL_BYTES);
  }

  #bounds(words: Int32Array): bigint[] {
    const range = [...this.#range];
    // A negative fraction is cut in another way than its bound would be.
    return range[0] >= 0 && range.every(Number.isSafeInteger)
      ? range.map(BigInt)
      : boundsOf(words, this.#column.type !== 'uint64');
  }

  #dictionary(words: Int32Array, least: bigint, greatest: bigint): ReturnType<typeof dictionaryOf> {
    if (this.#column.type === 'boolean' || (greatest - least > 0xffffn && this.#plainGroups-- > 0)) return undefined;
    const found = dictionaryOf(words, least, greatest);
    this.#plainGroups = !found && this.#count >= LARGE_GROUP ? PLAIN_GROUPS : 0;
    return found;
  }

  #encode(words: Int32Array, join: Join): Omit<Chunk, 'nulls'> {
    const { type } = this.#column;
    const [least, greatest] = this.#bounds(words);
    const found = this.#dictionary(words, least, greatest);
    const pages = found
      ? dictionaryPages(join, this.levels, this.#plain(found.words), found.words.length / 2, found.indexes)
      : plainPages(join, this.levels, this.#plain(words));
    // The bounds of a double's bits are not those of its value.
    if (type === 'double') return { pages };
    if (type === 'int32' || type === 'boolean') return { pages, least: Number(least), greatest: Number(greatest) };
    return { pages, least, greatest, bloom: this.#column.bloom ? bloomOf(found?.words ?? words) : undefined };
  }
}
