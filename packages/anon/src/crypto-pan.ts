import { createCipheriv } from 'node:crypto';
import { usageError } from '@coral/base/internal';
import { createPrefixCipher, large, type Implementation, type PrefixCipher } from '@coral/native/internal';

export const KEY_BYTES = 32;

/** The cache's size in words, whatever the number of addresses: 8 MiB. */
const CACHE_WORDS = 1 << 21;
/** Addresses looked up at a time. Those that miss are encrypted together. */
const STEP = 1024;
const GOLDEN = 0x9e3779b1 | 0;

/** Writes, for each address, the bits in which its pseudonym differs from it. */
export interface CryptoPan {
  flips(addresses: Int32Array, count: number, out: Int32Array): void;
}

/** Crypto-PAn (Xu, Fan, Ammar and Moon, 2002) for addresses of `width` 32-bit words. */
export function createCryptoPan(key: Uint8Array, width: 1 | 4, implementation?: Implementation): CryptoPan {
  if (key.length < KEY_BYTES) throw usageError(`a Crypto-PAn key needs ${KEY_BYTES} bytes, and this has ${key.length}`);
  const aesKey = key.subarray(0, 16);
  const pad = createCipheriv('aes-128-ecb', aesKey, null).update(key.subarray(16, KEY_BYTES));
  const cipher = createPrefixCipher(aesKey, pad, implementation);
  // The addon encrypts an IPv4 address in less time than this cache takes to find it, and has its own for IPv6.
  if (cipher.isTwin) return new CachedCryptoPan(cipher, width);
  return { flips: (addresses, count, out) => cipher.firstBits(addresses, count, width, out) };
}

/** Keeps results in a direct-mapped cache. */
class CachedCryptoPan implements CryptoPan {
  readonly #cipher: PrefixCipher;
  readonly #width: 1 | 4;
  /** An address and then its flips, xor those of address 0, so that an untouched slot is a true entry. */
  readonly #cache = large(new Int32Array(CACHE_WORDS));
  readonly #flipsOfZero = new Int32Array(4);
  readonly #missed = new Int32Array(STEP);
  readonly #work = new Int32Array(4 * STEP);
  readonly #results = new Int32Array(4 * STEP);

  constructor(cipher: PrefixCipher, width: 1 | 4) {
    this.#cipher = cipher;
    this.#width = width;
    this.#cipher.firstBits(this.#work, 1, width, this.#flipsOfZero);
  }

  flips(addresses: Int32Array, count: number, out: Int32Array): void {
    for (let from = 0; from < count; from += STEP) {
      const to = Math.min(count, from + STEP);
      const misses =
        this.#width === 1 ? this.#lookUp4(addresses, from, to, out) : this.#lookUp6(addresses, from, to, out);
      if (misses > 0) this.#encrypt(addresses, misses, out);
    }
  }

  // The look-ups do not branch on what they load, so that the processor overlaps their cache misses.
  #lookUp4(addresses: Int32Array, from: number, to: number, out: Int32Array): number {
    const cache = this.#cache;
    const missed = this.#missed;
    const base = this.#flipsOfZero[0];
    let misses = 0;
    for (let at = from; at < to; at++) {
      const slot = slotOf4(addresses[at]);
      const difference = cache[slot] ^ addresses[at];
      out[at] = cache[slot + 1] ^ base;
      missed[misses] = at;
      misses += (difference | -difference) >>> 31;
    }
    return misses;
  }

  #lookUp6(addresses: Int32Array, from: number, to: number, out: Int32Array): number {
    const cache = this.#cache;
    const missed = this.#missed;
    const base = this.#flipsOfZero;
    let misses = 0;
    for (let at = 4 * from; at < 4 * to; at += 4) {
      const slot = slotOf6(addresses, at);
      let difference = 0;
      for (let n = 0; n < 4; n++) {
        difference |= cache[slot + n] ^ addresses[at + n];
        out[at + n] = cache[slot + 4 + n] ^ base[n];
      }
      missed[misses] = at;
      misses += (difference | -difference) >>> 31;
    }
    return misses;
  }

  #encrypt(addresses: Int32Array, misses: number, out: Int32Array): void {
    const width = this.#width;
    const missed = this.#missed;
    const work = this.#work;
    const results = this.#results;
    for (let i = 0; i < misses; i++) for (let n = 0; n < width; n++) work[i * width + n] = addresses[missed[i] + n];
    this.#cipher.firstBits(work, misses, width, results);
    for (let i = 0; i < misses; i++) {
      const slot = width === 1 ? slotOf4(work[i]) : slotOf6(work, 4 * i);
      for (let n = 0; n < width; n++) {
        out[missed[i] + n] = results[i * width + n];
        this.#cache[slot + n] = work[i * width + n];
        this.#cache[slot + width + n] = results[i * width + n] ^ this.#flipsOfZero[n];
      }
    }
  }
}

function slotOf4(address: number): number {
  return (Math.imul(address, GOLDEN) >>> 12) << 1;
}

function slotOf6(addresses: Int32Array, at: number): number {
  let hash = 0;
  for (let n = 0; n < 4; n++) hash = Math.imul(hash ^ (hash >>> 15) ^ addresses[at + n], GOLDEN);
  return (hash >>> 14) << 3;
}
