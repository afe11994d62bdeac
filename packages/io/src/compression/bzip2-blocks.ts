// A bzip2 block states no length and begins at any bit, so its end is found by looking for the next mark.
import type { PeekableSource } from '../byte-source.ts';

export const MARK_BITS = 48;
export const [BLOCK_MARK, END_MARK] = [0x314159265359, 0x177245385090];

/** 900,000 symbols of 20 bits, and their tables. */
const LONGEST_BLOCK = 2_400_000;
const READ_BYTES = 1 << 16;
export const WINDOW_BYTES = LONGEST_BLOCK + READ_BYTES;

/** By byte, the places where it could be the first whole byte of a mark: bit n for n bits in. */
function placesTable(): Uint8Array {
  const places = new Uint8Array(256);
  for (const mark of [BLOCK_MARK, END_MARK]) {
    for (let n = 1; n <= 8; n++) places[Math.floor(mark / 2 ** (40 - n)) % 256] |= 1 << (n - 1);
  }
  return places;
}

/** The bits of a source, from the start of the current block on. */
export class BitWindow {
  /** Where the current block begins in the window. */
  start = 0;
  readonly #source: PeekableSource;
  readonly #places = placesTable();
  readonly #bytes: Uint8Array;
  #length = 0;

  /** `bytes` is room for WINDOW_BYTES. */
  constructor(source: PeekableSource, bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#source = source;
  }

  /** Reads until there are this many bits past `start`. False where the source ends first. */
  async has(bits: number): Promise<boolean> {
    while (this.start + bits > 8 * this.#length) {
      const count = await this.#source.read(this.#bytes.subarray(this.#length, this.#length + READ_BYTES));
      if (count === 0) return false;
      this.#length += count;
    }
    return true;
  }

  /** Up to 48 bits, from `at` bits past `start`. */
  bits(at: number, count: number): number {
    let value = 0;
    for (let n = this.start + at; count-- > 0; n++) value = 2 * value + ((this.#bytes[n >> 3] >> (~n & 7)) & 1);
    return value;
  }

  /**
   * Each place after the block's own mark where a mark stands, or where the source ends inside what could be one.
   * Compressed data can hold a mark by chance. Returns whether the source ended.
   */
  async *possibleEnds(): AsyncGenerator<number, boolean> {
    let at = MARK_BITS;
    for (; at < 8 * (LONGEST_BLOCK - 16) && (await this.has(at + MARK_BITS));) {
      const last = 8 * this.#length - this.start - MARK_BITS;
      at = this.#findMark(at, last);
      if (at <= last) yield at++;
    }
    const total = 8 * this.#length - this.start;
    if (at + MARK_BITS <= total || this.#length > LONGEST_BLOCK - 16) return false;
    for (; at <= total; at++) if (this.#beginsMark(at, total - at)) yield at;
    return true;
  }

  /** The block, moved to a byte's edge, as a stream of its own. */
  streamOf(header: Uint8Array, bitCount: number): Uint8Array {
    const stream = new Uint8Array(header.length + Math.ceil((bitCount + MARK_BITS + 32) / 8));
    const [bytes, shift] = [this.#bytes, this.start];
    stream.set(header);
    for (let n = 0; n < bitCount >> 3; n++)
      stream[header.length + n] = (bytes[n] << shift) | (bytes[n + 1] >> (8 - shift));
    let at = 8 * header.length + (bitCount & ~7);
    const put = (value: number, count: number): void => {
      for (; count-- > 0; at++) stream[at >> 3] |= (Math.floor(value / 2 ** count) & 1) << (~at & 7);
    };
    put(this.bits(bitCount & ~7, bitCount & 7), bitCount & 7);
    put(END_MARK, MARK_BITS);
    // The checksum of a stream of one block is that block's.
    put(this.bits(MARK_BITS, 32), 32);
    return stream;
  }

  advance(bits: number): void {
    const whole = (this.start + bits) >> 3;
    this.#bytes.copyWithin(0, whole, this.#length);
    this.#length -= whole;
    this.start = (this.start + bits) & 7;
  }

  /** Gives the source back what follows the current byte. */
  release(): void {
    this.#source.unread(this.#bytes.slice(Math.sign(this.start), this.#length));
    this.#length = this.start = 0;
  }

  #beginsMark(at: number, count: number): boolean {
    const found = this.bits(at, count);
    return [BLOCK_MARK, END_MARK].some((mark) => Math.floor(mark / 2 ** (MARK_BITS - count)) === found);
  }

  /** The first mark from `from` to `last`, or else `last` + 1. */
  #findMark(from: number, last: number): number {
    const [bytes, places] = [this.#bytes, this.#places];
    for (let byte = ((this.start + from) >> 3) + 1; byte <= ((this.start + last) >> 3) + 1; byte++) {
      const possible = places[bytes[byte]];
      for (let n = 8; possible !== 0 && n >= 1; n--) {
        const at = 8 * byte - n - this.start;
        if (possible & (1 << (n - 1)) && at >= from && at <= last && this.#isMark(at)) return at;
      }
    }
    return last + 1;
  }

  #isMark(at: number): boolean {
    // Four bits of the next byte rule most places out cheaply.
    const sample = this.bits(at + 16, 4);
    return (sample === 5 || sample === 4) && this.#beginsMark(at, MARK_BITS);
  }
}
