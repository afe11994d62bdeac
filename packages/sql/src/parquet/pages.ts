// Parquet's pages, in the two encodings that every reader knows: plain, and by a dictionary.
import type { Join } from './page-memory.ts';

/** Which of a page's values are null, and where its lists begin. */
interface Levels {
  readonly count: number;
  encoded(): Uint8Array[];
}

export interface Page {
  readonly kind: 'dictionary' | 'indexes' | 'plain';
  /** Its values, with the nulls. */
  readonly count: number;
  readonly bytes: Uint8Array;
  /** Where the bytes are compressed, how many there were before. */
  readonly plainLength?: number;
}

/** One column of one row group. Its last page holds the rows. */
export interface Chunk {
  readonly pages: readonly Page[];
  readonly nulls: number;
  /** With these, a reader skips the row groups that a query cannot match. */
  readonly least?: string | number | bigint;
  readonly greatest?: string | number | bigint;
  readonly bloom?: Uint32Array;
}

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...varint(value >>> 7)];
}

/** For a width of 1, 2 or 4. */
function packNarrow(values: Int32Array, width: number, bytes: Uint8Array): void {
  for (let n = 0, bit = 0; n < values.length; n++, bit += width) bytes[bit >> 3] |= values[n] << (bit & 7);
}

function packTriples(values: Int32Array, bytes: Uint8Array): void {
  for (let n = 0; n < values.length; n++)
    for (let byte = 0; byte < 3; byte++) bytes[3 * n + byte] = values[n] >> (8 * byte);
}

/** Values of `width` bits, the first in the lowest bits, in whole groups of eight. */
export function packedBits(values: Int32Array, width: number, room?: ArrayBufferLike): Uint8Array {
  const length = Math.ceil(values.length / 8) * width;
  const bytes = room ? new Uint8Array(room, 0, length).fill(0, -width) : new Uint8Array(length);
  if (width === 8 || width === 16) (width === 8 ? bytes : new Uint16Array(bytes.buffer, 0, values.length)).set(values);
  else if (width < 8) packNarrow(values, width, bytes.fill(0));
  else packTriples(values, bytes);
  return bytes;
}

/** A run of one value below 256, in Parquet's hybrid of runs and packed bits. */
export function repeatedRun(value: number, count: number): Uint8Array[] {
  return [Uint8Array.of(...varint(2 * count), value)];
}

export function packedRun(values: Int32Array, width: number, room?: ArrayBufferLike): Uint8Array[] {
  return [Uint8Array.from(varint(2 * Math.ceil(values.length / 8) + 1)), packedBits(values, width, room)];
}

/** Only widths that keep to the bounds of bytes: zstd then finds what repeats. */
const INDEX_WIDTHS = [1, 2, 4, 8, 16, 24];

let packingRoom: Int32Array = new Int32Array(0);

export function plainPages(join: Join, levels: Levels, values: Uint8Array = new Uint8Array(0)): Page[] {
  return [{ kind: 'plain', count: levels.count, bytes: join([...levels.encoded(), values]) }];
}

/** `dictionary` is `size` plain values, and `indexes` has a place in it for each value that is not null. */
export function dictionaryPages(
  join: Join,
  levels: Levels,
  dictionary: Uint8Array,
  size: number,
  indexes: Int32Array,
): Page[] {
  const width = INDEX_WIDTHS.find((bits) => size <= 2 ** bits)!;
  packingRoom = withRoom(packingRoom, indexes.length + 8);
  const run = size === 1 ? repeatedRun(0, indexes.length) : packedRun(indexes, width, packingRoom.buffer);
  return [
    { kind: 'dictionary', count: size, bytes: join([dictionary]) },
    { kind: 'indexes', count: levels.count, bytes: join([...levels.encoded(), Uint8Array.of(width), ...run]) },
  ];
}

/** The same numbers in an array of at least this length. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
