// The ways to write a network: an address, a prefix, an address and a netmask, or a range.
import { parseAddress } from '@coral/base';
import { parsePrefix } from '../prefix.ts';

/** Addresses of one family, both ends included. */
export interface Span {
  readonly first: Uint8Array;
  readonly last: Uint8Array;
  /** It was written with an address inside it, as on a router's interface. */
  readonly hadHostBits?: boolean;
}

/** True also of one that is mistyped, which must not pass for a heading or a name. */
export function looksLikeNetwork(text: string): boolean {
  return /^(\S*\d\.\d+\.\d+\.\d|\d+\.\d+\.\d{1,3}\b|[\d.]+\/\d+( |$)|[\da-f]{0,4}::|[\da-f]{3,4}:[\da-f]+:)/i.test(
    text,
  );
}

function lengthOfMask(text: string): number | undefined {
  const mask = parseAddress(text);
  if (mask?.length !== 4) return undefined;
  const bits = Array.from(mask, (byte) => byte.toString(2).padStart(8, '0')).join('');
  return /^(1*)0*$/.exec(bits)?.[1].length;
}

function rangeOf(from: string, to: string): Span | undefined {
  const [first, last] = [parseAddress(from), parseAddress(to)];
  return first && first.length === last?.length && Buffer.compare(first, last) <= 0 ? { first, last } : undefined;
}

function prefixSpan(address: string, length: string | number | undefined): Span | undefined {
  const prefix = parsePrefix(length === undefined ? address : `${address}/${length}`);
  if (!prefix) return undefined;
  const last = prefix.address.map((byte, n) => byte | (0xff >> Math.max(0, Math.min(8, prefix.length - 8 * n))));
  return { first: prefix.address, last, hadHostBits: Buffer.compare(prefix.address, parseAddress(address)!) !== 0 };
}

export function parseSpan(text: string): Span | undefined {
  const [, address, mark, second] = /^([\da-f.:]+)(?: *([-–/ ]) *([\da-f.:]+))?$/i.exec(text) ?? [];
  if (address === undefined) return undefined;
  if (mark === undefined) return prefixSpan(address, undefined);
  if (mark === '-' || mark === '–') return rangeOf(address, second);
  if (/^\d+$/.test(second)) return mark === '/' ? prefixSpan(address, second) : undefined;
  const length = address.includes(':') ? undefined : lengthOfMask(second);
  // 224.0.0.0 could be a netmask too, but after a blank it is more likely the end of a range.
  const isMask = length !== undefined && (mark === '/' || length === 0 || length >= 8);
  if (isMask) return prefixSpan(address, length);
  // A mistyped netmask must not pass for the end of a range.
  return mark === ' ' && !second.startsWith('255.') ? rangeOf(address, second) : undefined;
}
