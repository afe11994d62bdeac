import { CoralError } from '@coral/base';
import { formatIpv6, groupDigits } from '@coral/base/internal';

/** Of each IP version. A JavaScript set holds little more. */
const MAX_AUDITED_ADDRESSES = 16_000_000;
const FILTER_BITS = 25;

function filterBit(word: number): number {
  return Math.imul(word, 0x9e3779b1) >>> (32 - FILTER_BITS);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
}

/** Unspecified, loopback, reserved and broadcast addresses are the same on every network. */
function identifiesNobody(address: Uint8Array): boolean {
  if (address.length === 4) return address[0] === 0 || address[0] === 127 || address[0] >= 240;
  return address.every((byte, n) => byte <= Number(n === 15));
}

/** The addresses of the original trace. It is asked about every offset of every packet, so a bit filter comes first. */
export class KnownAddresses {
  readonly ipv4 = new Set<number>();
  readonly ipv6 = new Set<string>();
  /** By link address, in hex: an IPv6 address whose interface ID was made from it (RFC 4291, appendix A). */
  readonly derived = new Map<string, string>();
  readonly #filter = new Uint8Array(1 << (FILTER_BITS - 3));

  add(bytes: Uint8Array, at: number, size: number): void {
    if (this.has(bytes, at, size)) return;
    const address = bytes.subarray(at, at + size);
    if (identifiesNobody(address)) return;
    if ((size === 4 ? this.ipv4 : this.ipv6).size === MAX_AUDITED_ADDRESSES) {
      const limit = groupDigits(MAX_AUDITED_ADDRESSES);
      throw new CoralError('CORAL_LIMIT', `the original has more than ${limit} addresses; audit it in parts`);
    }
    const bit = this.#bitOf(bytes, at, size);
    this.#filter[bit >> 3] |= 1 << (bit & 7);
    if (size === 4) return void this.ipv4.add(wordAt(bytes, at));
    const text = formatIpv6(address);
    this.ipv6.add(text);
    if (address[11] !== 0xff || address[12] !== 0xfe) return;
    const mac = [address[8] ^ 2, address[9], address[10], ...address.subarray(13)];
    this.derived.set(Buffer.from(mac).toString('hex'), text);
  }

  has(bytes: Uint8Array, at: number, size: number): boolean {
    const bit = this.#bitOf(bytes, at, size);
    if ((this.#filter[bit >> 3] & (1 << (bit & 7))) === 0) return false;
    return size === 4 ? this.ipv4.has(wordAt(bytes, at)) : this.ipv6.has(formatIpv6(bytes, at));
  }

  #bitOf(bytes: Uint8Array, at: number, size: number): number {
    return filterBit(size === 4 ? wordAt(bytes, at) : wordAt(bytes, at) ^ Math.imul(wordAt(bytes, at + 12), 31) ^ 1);
  }
}
