import { createCipheriv, createHmac, randomBytes, type Cipher } from 'node:crypto';
import { KEY_BYTES } from './crypto-pan.ts';

const CACHE_SLOTS = 1 << 14;
const [GROUP, LOCAL] = [1, 2];
/** Groups that name a protocol and no host: IEEE 802.1's, and Cisco's, by which ISL is recognized. */
const PROTOCOL_GROUPS = [0x0180c2, 0x01000c, 0x03000c];

/** Replaces 48-bit link addresses with keyed, locally administered ones. A group address stays a group address. */
export class MacMapper {
  readonly #aes: Cipher;
  readonly #block = new Uint8Array(16);
  readonly #known = new Float64Array(CACHE_SLOTS);
  readonly #pseudonyms = new Uint8Array(6 * CACHE_SLOTS);

  constructor(key: Uint8Array = randomBytes(KEY_BYTES)) {
    // A key of its own, so that these blocks tell nothing about Crypto-PAn's.
    const derived = createHmac('sha256', key.subarray(0, KEY_BYTES)).update('coral link addresses').digest();
    this.#aes = createCipheriv('aes-256-ecb', derived, null).setAutoPadding(false);
  }

  mapBytes(bytes: Uint8Array, at: number): void {
    const high = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    const low = (bytes[at + 3] << 16) | (bytes[at + 4] << 8) | bytes[at + 5];
    if ((high | low) === 0 || (high & low) === 0xffffff || PROTOCOL_GROUPS.includes(high)) return;
    const address = high * 0x1000000 + low;
    const slot = Math.imul(low ^ (high << 7), 0x9e3779b1) >>> 18;
    if (this.#known[slot] !== address) {
      this.#block.set(bytes.subarray(at, at + 6));
      const pseudonym = this.#aes.update(this.#block);
      // With its first bit set, a frame in an MPLS pseudowire cannot pass for IP or for a control word.
      pseudonym[0] = 0x80 | (pseudonym[0] & ~GROUP) | LOCAL | (bytes[at] & GROUP);
      this.#pseudonyms.set(pseudonym.subarray(0, 6), 6 * slot);
      this.#known[slot] = address;
    }
    for (let n = 0; n < 6; n++) bytes[at + n] = this.#pseudonyms[6 * slot + n];
  }
}

/** Docker (02:42), Google Cloud (42:01) and Kubernetes networks (0a:58) end a link address with the host's IPv4 address. */
export function endsInIpv4(firstTwoBytes: number): boolean {
  return firstTwoBytes === 0x0242 || firstTwoBytes === 0x4201 || firstTwoBytes === 0x0a58;
}
