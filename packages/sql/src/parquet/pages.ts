// Parquet's pages, in the two encodings that every reader knows: plain, and by a dictionary.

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

/** Values of `width` bits, the first in the lowest bits, in whole groups of eight. */
export function packedBits(values: Int32Array, width: number): Uint8Array {
  const length = Math.ceil(values.length / 8) * width;
  if (width === 8 || width === 16) {
    const whole = new (width === 8 ? Uint8Array : Uint16Array)((8 * length) / width);
    whole.set(values);
    return new Uint8Array(whole.buffer);
  }
  const bytes = new Uint8Array(length);
  let [at, held, bits] = [0, 0, 0];
  for (let n = 0; n < values.length; n++) {
    held |= values[n] << bits;
    for (bits += width; bits >= 8; bits -= 8, held >>>= 8) bytes[at++] = held;
  }
  if (bits > 0) bytes[at] = held;
  return bytes;
}

/** A run of one value below 256, in Parquet's hybrid of runs and packed bits. */
export function repeatedRun(value: number, count: number): Uint8Array[] {
  return [Uint8Array.of(...varint(2 * count), value)];
}

export function packedRun(values: Int32Array, width: number): Uint8Array[] {
  return [Uint8Array.from(varint(2 * Math.ceil(values.length / 8) + 1)), packedBits(values, width)];
}

/** Only widths that keep to the bounds of bytes: zstd then finds what repeats. */
const INDEX_WIDTHS = [1, 2, 4, 8, 16, 24];

export function plainPages(levels: Levels, values: Uint8Array = new Uint8Array(0)): Page[] {
  return [{ kind: 'plain', count: levels.count, bytes: Buffer.concat([...levels.encoded(), values]) }];
}

/** `dictionary` is `size` plain values, and `indexes` has a place in it for each value that is not null. */
export function dictionaryPages(levels: Levels, dictionary: Uint8Array, size: number, indexes: Int32Array): Page[] {
  const width = INDEX_WIDTHS.find((bits) => size <= 2 ** bits)!;
  const run = size === 1 ? repeatedRun(0, indexes.length) : packedRun(indexes, width);
  return [
    { kind: 'dictionary', count: size, bytes: Buffer.from(dictionary) },
    { kind: 'indexes', count: levels.count, bytes: Buffer.concat([...levels.encoded(), Uint8Array.of(width), ...run]) },
  ];
}

/** The same numbers in an array of at least this length. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
