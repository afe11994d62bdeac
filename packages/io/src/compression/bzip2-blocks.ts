// A bzip2 block states no length and begins at any bit, so its end is found by looking for the next mark.
import type { PeekableSource } from '../byte-source.ts';

export const MARK_BITS = 48;
export const [BLOCK_MARK, END_MARK] = [0x314159265359, 0x177245385090];
/** 900,000 symbols of 20 bits, and their tables. */
export const LONGEST_BLOCK_BITS = 8 * 2_400_000;

const READ_BYTES = 1 << 16;
/** A mark covers five whole bytes or more, so it covers one of the pairs that begin at every fourth byte. */
const STRIDE = 4;

let pairsOfMarks: Uint8Array | undefined;

/** By the value of two bytes, whether they can lie within a mark. */
function pairsTable(): Uint8Array {
  const pairs = new Uint8Array(1 << 16);
  for (const mark of [BLOCK_MARK, END_MARK]) {
    for (let after = 0; after <= MARK_BITS - 16; after++) pairs[Math.floor(mark / 2 ** after) % 2 ** 16] = 1;
  }
  return pairs;
}

/** The bits of a source, from the start of the current block on. Places are counted in bits from there. */
export class BitWindow {
  /** How many bits have been passed. */
  position = 0;
  readonly #source: PeekableSource;
  readonly #incoming = new Uint8Array(READ_BYTES);
  #bytes = new Uint8Array(READ_BYTES);
  /** The bit of `#bytes` at which the current block begins. */
  #start = 0;
  #length = 0;
  #reading: Promise<boolean> | undefined;
  #hasEnded = false;
  #failure: Error | undefined;

  constructor(source: PeekableSource) {
    this.#source = source;
  }

  /** How many bits have been read and not passed. */
  get held(): number {
    return 8 * this.#length - this.#start;
  }

  /** False where the source has ended or failed. It need not be awaited. */
  readMore(): Promise<boolean> {
    if (this.#hasEnded) return Promise.resolve(false);
    return (this.#reading ??= this.#read().finally(() => (this.#reading = undefined)));
  }

  /** Reads until this many bits are held. False where the source ends first. */
  async has(bits: number): Promise<boolean> {
    while (bits > this.held) {
      if (await this.readMore()) continue;
      if (this.#failure) throw this.#failure;
      return false;
    }
    return true;
  }

  /** Up to 48 bits. */
  bits(at: number, count: number): number {
    let value = 0;
    for (let n = this.#start + at; count-- > 0; n++) value = 2 * value + ((this.#bytes[n >> 3] >> (~n & 7)) & 1);
    return value;
  }

  /**
   * Each place after the block's own mark where a mark stands, or where the source ends inside what could be one.
   * Compressed data can hold a mark by chance. Returns whether the source ended.
   */
  async *possibleEnds(): AsyncGenerator<number, boolean> {
    let at = MARK_BITS;
    while (at <= LONGEST_BLOCK_BITS && (await this.has(at + MARK_BITS))) {
      const last = Math.min(this.held - MARK_BITS, LONGEST_BLOCK_BITS);
      at = this.findMark(at, last);
      if (at <= last) yield at++;
    }
    if (at > LONGEST_BLOCK_BITS) return false;
    for (; at <= this.held; at++) if (this.#beginsMark(at, this.held - at)) yield at;
    return true;
  }

  /** The first mark from `from` to `last`, or else `last` + 1. */
  findMark(from: number, last: number): number {
    const [bytes, start, pairs] = [this.#bytes, this.#start, (pairsOfMarks ??= pairsTable())];
    const lastByte = ((start + last) >> 3) + STRIDE;
    for (let byte = (start + from + 7) >> 3; byte <= lastByte; byte += STRIDE) {
      if (pairs[(bytes[byte] << 8) | bytes[byte + 1]] === 0) continue;
      const pairAt = 8 * byte - start;
      for (let at = Math.max(from, pairAt - 8 * STRIDE + 1); at <= Math.min(last, pairAt); at++) {
        if (this.#isMark(at)) return at;
      }
    }
    return last + 1;
  }

  /** A block, moved to a byte's edge, as a stream of its own. */
  streamOf(header: Uint8Array, from: number, bitCount: number): Uint8Array {
    const stream = new Uint8Array(header.length + Math.ceil((bitCount + MARK_BITS + 32) / 8));
    stream.set(header);
    const block = this.#bytes.subarray((this.#start + from) >> 3);
    const copied = shiftWords(block, (this.#start + from) & 7, stream.subarray(header.length), bitCount);
    let at = 8 * header.length + copied;
    const put = (value: number, count: number): void => {
      for (; count-- > 0; at++) stream[at >> 3] |= (Math.floor(value / 2 ** count) & 1) << (~at & 7);
    };
    put(this.bits(from + copied, bitCount - copied), bitCount - copied);
    put(END_MARK, MARK_BITS);
    // The checksum of a stream of one block is that block's.
    put(this.bits(from + MARK_BITS, 32), 32);
    return stream;
  }

  advance(bits: number): void {
    this.#start += bits;
    this.position += bits;
  }

  /** Passes these bits, and the rest of the byte in which they end. */
  advanceToByte(bits: number): void {
    this.advance(bits + (-(this.#start + bits) & 7));
  }

  /** At a byte's edge, gives the source back all that is held. */
  async release(): Promise<void> {
    await this.#reading;
    this.#source.unread(this.#bytes.slice(this.#start >> 3, this.#length), this.#failure);
    this.#length = this.#start = 0;
    this.#hasEnded = false;
    this.#failure = undefined;
  }

  async #read(): Promise<boolean> {
    let count = 0;
    try {
      count = await this.#source.read(this.#incoming);
    } catch (error) {
      this.#failure = error as Error;
    }
    if (this.#length + count > this.#bytes.length) this.#makeRoom();
    this.#bytes.set(this.#incoming.subarray(0, count), this.#length);
    this.#length += count;
    this.#hasEnded = count === 0;
    return count > 0;
  }

  #makeRoom(): void {
    const kept = this.#bytes.subarray(this.#start >> 3, this.#length);
    if (2 * kept.length + READ_BYTES > this.#bytes.length) this.#bytes = new Uint8Array(3 * kept.length + READ_BYTES);
    this.#bytes.set(kept);
    this.#length = kept.length;
    this.#start &= 7;
  }

  #beginsMark(at: number, count: number): boolean {
    const found = this.bits(at, count);
    return [BLOCK_MARK, END_MARK].some((mark) => Math.floor(mark / 2 ** (MARK_BITS - count)) === found);
  }

  #isMark(at: number): boolean {
    // The first byte rules most places out cheaply.
    const n = this.#start + at;
    const first = (((this.#bytes[n >> 3] << 8) | this.#bytes[(n >> 3) + 1]) >> (8 - (n & 7))) & 0xff;
    return (first === 0x31 || first === 0x17) && this.#beginsMark(at, MARK_BITS);
  }
}

/** Copies the whole 32-bit words among `bitCount` bits that begin `shift` bits into `from`. Returns how many bits. */
function shiftWords(from: Uint8Array, shift: number, to: Uint8Array, bitCount: number): number {
  const [source, target] = [from, to].map((bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  const length = 4 * (bitCount >> 5);
  for (let n = 0; n < length; n += 4) {
    const word = (source.getInt32(n) << shift) | (from[n + 4] >> (8 - shift));
    target.setInt32(n, word);
  }
  return 8 * length;
}
