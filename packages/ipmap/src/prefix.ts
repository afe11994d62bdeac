import { formatAddress, parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Family } from './address-map.ts';

/** A network: an address of 4 or 16 bytes, and how many of its first bits count. */
export interface Prefix {
  /** 4 or 16 bytes, with the host bits clear. */
  readonly address: Uint8Array;
  readonly length: number;
}

export function familyOf(address: Uint8Array): Family {
  return address.length === 4 ? 4 : 6;
}

/** The 4 or 16 bytes of an address. It throws if the text is not one. */
export function expectAddress(text: string): Uint8Array {
  const address = parseAddress(text);
  if (!address) throw usageError(`${text}: expected an IPv4 or IPv6 address`);
  return address;
}

/** The network of the given length that holds an address. */
export function prefixOf(address: Uint8Array, length: number): Prefix {
  const masked = new Uint8Array(address.length);
  for (let i = 0; 8 * i < length; i++) masked[i] = address[i] & (0xff00 >> Math.min(8, length - 8 * i));
  return { address: masked, length };
}

/** Reads `address/length`, or a lone address as a host. Host bits are cleared. */
export function parsePrefix(text: string): Prefix | undefined {
  const match = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text);
  const address = match && parseAddress(match[1]);
  if (!address) return undefined;
  const length = Number(match[2] ?? 8 * address.length);
  return length <= 8 * address.length ? prefixOf(address, length) : undefined;
}

/** A prefix as `address/length`. */
export function formatPrefix({ address, length }: Prefix): string {
  return `${formatAddress(address)}/${length}`;
}

/** Whether the address at `at` lies in the prefix. */
export function prefixContains(prefix: Prefix, key: Uint8Array, at: number, family: Family): boolean {
  if (familyOf(prefix.address) !== family) return false;
  const whole = prefix.length >> 3;
  for (let i = 0; i < whole; i++) if (key[at + i] !== prefix.address[i]) return false;
  const rest = prefix.length & 7;
  return rest === 0 || (key[at + whole] & (0xff00 >> rest)) === prefix.address[whole];
}
