import { randomBytes } from 'node:crypto';
import { usageError } from '@coral/base/internal';
import type { Implementation } from '@coral/native/internal';
import { createCryptoPan, KEY_BYTES, type CryptoPan } from './crypto-pan.ts';
import { mapEmbedded } from './embedded.ts';
import type { AddressPolicy } from './policy.ts';

/** Where an address stands. `src` and `dst` choose between the first two; any other address is always mapped. */
export enum Role {
  SOURCE,
  DESTINATION,
  OTHER,
}

/** Applies one IP version's policy to lists of addresses, each of `width` words with the highest bit first. */
export class AddressMapper {
  readonly width: 1 | 4;
  readonly #policy: AddressPolicy;
  readonly #cryptoPan: CryptoPan | undefined;
  /** The mapper for the IPv4 addresses inside IPv6 ones, under `embed`. */
  readonly #inner: AddressMapper | undefined;
  /** By word: the bits that Crypto-PAn may flip, and those that are not zeroed. */
  readonly #flippable = new Int32Array(4);
  readonly #surviving = new Int32Array(4).fill(-1);

  /** It maps IPv6 if it is given the mapper of IPv4. */
  constructor(policy: AddressPolicy, implementation?: Implementation, ipv4?: AddressMapper) {
    const { algorithm, key, bits = 128 } = policy;
    if (!['keep', 'zero', 'cryptopan'].includes(algorithm))
      throw usageError(`${algorithm}: expected keep, zero or cryptopan`);
    if (!Number.isInteger(bits) || bits === 0) throw usageError(`bits=${bits}: expected a whole number other than 0`);
    this.width = ipv4 ? 4 : 1;
    this.#policy = policy;
    this.#inner = policy.embed ? ipv4 : undefined;
    if (algorithm === 'cryptopan')
      this.#cryptoPan = createCryptoPan(key ?? randomBytes(KEY_BYTES), this.width, implementation);
    for (let n = 0; n < this.width; n++) {
      const chosen = bits > 0 ? firstBits(bits - 32 * n) : ~firstBits(32 * (this.width - n) + bits);
      if (algorithm === 'zero') this.#surviving[n] = ~chosen;
      if (algorithm !== 'cryptopan') continue;
      this.#flippable[n] = chosen;
      if (bits > 0) this.#surviving[n] = chosen;
    }
  }

  covers(role: Role): boolean {
    const { only } = this.#policy;
    return role === Role.OTHER || only === undefined || (only === 'src') === (role === Role.SOURCE);
  }

  /** `out` must be another array than `addresses`. */
  map(addresses: Int32Array, count: number, out: Int32Array): void {
    const { width } = this;
    const words = count * width;
    this.#cryptoPan?.flips(addresses, count, out);
    for (let n = 0; n < width; n++) {
      const flippable = this.#flippable[n];
      const surviving = this.#surviving[n];
      for (let at = n; at < words; at += width) out[at] = (addresses[at] ^ (out[at] & flippable)) & surviving;
    }
    if (this.#inner) for (let at = 0; at < words; at += 4) mapEmbedded(addresses, at, out, this.#inner);
    if (!this.#policy.keepMulticast) return;
    for (let at = 0; at < words; at += width) {
      if (isMulticast(addresses[at], width)) for (let n = 0; n < width; n++) out[at + n] = addresses[at + n];
    }
  }

  readonly #one = new Int32Array(4);
  readonly #mapped = new Int32Array(4);

  /** Maps an IPv4 address that is held as a number. */
  mapWord(address: number): number {
    this.#one[0] = address;
    this.map(this.#one, 1, this.#mapped);
    return this.#mapped[0];
  }

  /** Maps an address in place. If only its first `length` bytes are there, it maps those. */
  mapBytes(bytes: Uint8Array, at: number, length: number): void {
    const one = this.#one.fill(0);
    for (let n = 0; n < length; n++) one[n >> 2] |= bytes[at + n] << (24 - 8 * (n & 3));
    this.map(one, 1, this.#mapped);
    for (let n = 0; n < length; n++) bytes[at + n] = this.#mapped[n >> 2] >> (24 - 8 * (n & 3));
  }
}

/** 224.0.0.0/4 or ff00::/8, by the address's first word. */
export function isMulticast(word: number, width: number): boolean {
  return width === 1 ? word >>> 28 === 0xe : word >>> 24 === 0xff;
}

/** A word whose first `count` bits are set. The count may lie outside 0 to 32. */
function firstBits(count: number): number {
  return count <= 0 ? 0 : count >= 32 ? -1 : ~(-1 >>> count);
}
