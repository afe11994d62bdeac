import { endianness } from 'node:os';
import { CoralError } from '@coral/base';
import { AT_ONCE, found, searchAllIpv4, searchAllIpv6, wordAt } from './search-all.ts';

/** An IP version. */
export type Family = 4 | 6;

const MAGIC = 0x314d4943;
const HEADER_WORDS = 4;
const MAX_INDEX_BITS = 20;

/**
 * Gives each address a label. Nested prefixes are flattened into sorted runs that cover the address space: each is
 * its first address (1 or 4 words) and then a word with the label's number above 8 bits of prefix length.
 */
export class AddressMap {
  /** The first is for addresses that nothing covers. */
  readonly labels: readonly string[];
  readonly #ipv4: Uint32Array;
  readonly #ipv6: Uint32Array;
  /** By an IPv4 address's top bits, the run that holds the first address with those bits. */
  readonly #index: Uint32Array;
  readonly #shift: number;
  /** The same for IPv6, which only `findAll` uses. */
  #index6: Uint32Array | undefined;

  /** Made by `AddressMapBuilder` or `fromBytes`. */
  constructor(labels: readonly string[], ipv4: Uint32Array, ipv6: Uint32Array) {
    this.labels = labels;
    this.#ipv4 = ipv4;
    this.#ipv6 = ipv6;
    const bits = Math.min(MAX_INDEX_BITS, 32 - Math.clz32(Math.max(ipv4.length, ipv6.length)));
    this.#shift = 32 - bits;
    this.#index = indexRuns(ipv4, 2, bits);
  }

  /** The number of the label of the address at `at`. */
  find(key: Uint8Array, at: number, family: Family): number {
    return (family === 4 ? this.#searchIpv4(key, at) : this.#searchIpv6(key, at)) >>> 8;
  }

  /** `find` for as many addresses as `labels` holds, `stride` apart. */
  findAll(keys: Uint8Array, first: number, stride: number, family: Family, labels: Uint32Array): void {
    for (let from = 0; from < labels.length; from += AT_ONCE) {
      const count = Math.min(AT_ONCE, labels.length - from);
      const at = first + from * stride;
      if (family === 4) searchAllIpv4(this.#ipv4, this.#index, this.#shift, keys, at, stride, count);
      else searchAllIpv6(this.#ipv6, this.#indexIpv6(), this.#shift, keys, at, stride, count);
      const [runs, width] = family === 4 ? [this.#ipv4, 2] : [this.#ipv6, 5];
      for (let n = 0; n < count; n++) labels[from + n] = runs[width * found[n] + width - 1] >>> 8;
    }
  }

  /** The length of the longest prefix that holds the address, or 0 where there is none. */
  prefixLength(key: Uint8Array, at: number, family: Family): number {
    return (family === 4 ? this.#searchIpv4(key, at) : this.#searchIpv6(key, at)) & 0xff;
  }

  /** The whole address space in order, as ranges with both ends included, and the number of each one's label. */
  *ranges(family: Family): Generator<{ first: bigint; last: bigint; label: number }> {
    const [runs, width] = family === 4 ? [this.#ipv4, 1] : [this.#ipv6, 4];
    const startOf = (at: number): bigint =>
      at < runs.length
        ? runs.subarray(at, at + width).reduce((address, word) => (address << 32n) | BigInt(word), 0n)
        : 1n << BigInt(32 * width);
    for (let at = 0; at < runs.length; at += width + 1) {
      yield { first: startOf(at), last: startOf(at + width + 1) - 1n, label: runs[at + width] >>> 8 };
    }
  }

  /** A form that `fromBytes` loads without parsing. Labels must not hold a newline. */
  toBytes(): Uint8Array {
    const labels = Buffer.from(this.labels.join('\n'));
    const header = Uint32Array.of(MAGIC, this.#ipv4.length, this.#ipv6.length, labels.length);
    const parts = [header, this.#ipv4, this.#ipv6];
    const words = Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));
    return Buffer.concat([endianness() === 'BE' ? words.swap32() : words, labels]);
  }

  static fromBytes(bytes: Uint8Array, name: string): AddressMap {
    const isUsable = bytes.byteOffset % 4 === 0 && endianness() === 'LE';
    const own = isUsable ? bytes : new Uint8Array(bytes);
    const file = Buffer.from(own.buffer, own.byteOffset, own.length);
    const header = (word: number): number => (file.length >= 4 * HEADER_WORDS ? file.readUInt32LE(4 * word) : 0);
    const [ipv4, ipv6] = [header(1), header(2)];
    const labelsAt = 4 * (HEADER_WORDS + ipv4 + ipv6);
    if (header(0) !== MAGIC || labelsAt + header(3) !== file.length) {
      throw new CoralError('CORAL_MALFORMED', `${name}: is not a whole address index`);
    }
    if (endianness() === 'BE') file.subarray(0, labelsAt).swap32();
    const words = new Uint32Array(file.buffer, file.byteOffset + 4 * HEADER_WORDS, ipv4 + ipv6);
    return new AddressMap(file.toString('utf8', labelsAt).split('\n'), words.subarray(0, ipv4), words.subarray(ipv4));
  }

  #indexIpv6(): Uint32Array {
    return (this.#index6 ??= indexRuns(this.#ipv6, 5, 32 - this.#shift));
  }

  #searchIpv4(key: Uint8Array, at: number): number {
    const address = wordAt(key, at);
    const runs = this.#ipv4;
    const bucket = address >>> this.#shift;
    let low = this.#index[bucket];
    let high = this.#index[bucket + 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (runs[2 * middle] <= address) low = middle;
      else high = middle - 1;
    }
    return runs[2 * low + 1];
  }

  #searchIpv6(key: Uint8Array, at: number): number {
    const runs = this.#ipv6;
    const top = wordAt(key, at);
    let low = 0;
    let high = runs.length / 5 - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      let order = runs[5 * middle] - top;
      for (let i = 1; order === 0 && i < 4; i++) order = runs[5 * middle + i] - wordAt(key, at + 4 * i);
      if (order <= 0) low = middle;
      else high = middle - 1;
    }
    return runs[5 * low + 4];
  }
}

/** A run takes `width` words. */
function indexRuns(runs: Uint32Array, width: number, bits: number): Uint32Array {
  const index = new Uint32Array((1 << bits) + 1);
  const count = runs.length / width;
  let bucket = 0;
  for (let run = 1; run < count; run++) {
    // The bucket of the address just before the run.
    const at = width * run;
    const beginsInsideWord = width > 2 && (runs[at + 1] | runs[at + 2] | runs[at + 3]) !== 0;
    const last = (beginsInsideWord ? runs[at] : runs[at] - 1) >>> (32 - bits);
    while (bucket <= last) index[bucket++] = run - 1;
  }
  return index.fill(count - 1, bucket);
}
