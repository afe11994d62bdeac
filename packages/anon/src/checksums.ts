import { checksumAdd } from '@coral/proto';
import type { ChecksumField, PseudoHeader } from './findings.ts';

export const UDP = 17;

/** Folds a sum of 16-bit words, below 2³¹, with its carries. */
export function fold(sum: number): number {
  sum = (sum & 0xffff) + (sum >> 16);
  return (sum & 0xffff) + (sum >> 16);
}

/** RFC 1624, equation 3: the checksum after words that summed to `before` came to sum to `after`. */
export function adjusted(checksum: number, before: number, after: number): number {
  return fold((checksum ^ 0xffff) + (fold(before) ^ 0xffff) + after) ^ 0xffff;
}

/**
 * A sender that leaves checksums to its card puts 0 there, or the pseudo-header's sum with or without the length.
 * Adjusting that as a checksum would give away the sum of the old addresses. Returns the same placeholder for
 * the new pseudo-header, or -1 if this is none.
 */
export function placeholder(field: number, before: number, after: number, length: number): number {
  if (field === 0) return 0;
  if (field === fold(before + length)) return fold(after + length);
  return field === fold(before) ? fold(after) : -1;
}

const addresses = new Uint8Array(32);

/** The sum of a pseudo-header, but for its length. */
export function pseudoSum(bytes: Uint8Array, pseudo: PseudoHeader): number {
  const { size, finalLength } = pseudo;
  if (size === 0) return 0;
  for (let n = 0; n < size; n++) {
    addresses[n] = bytes[pseudo.source + n];
    addresses[size + n] =
      bytes[n < size - finalLength ? pseudo.destination + n : pseudo.final + n - size + finalLength];
  }
  return checksumAdd(pseudo.protocol, addresses, 0, 2 * size);
}

/** Whether bytes that include their checksum, and a pseudo-header's sum, add up. */
export function addsUp(bytes: Uint8Array, from: number, to: number, pseudo: number): boolean {
  return checksumAdd(pseudo, bytes, from, to) % 0xffff === 0;
}

/** False too where a checksum covers more than was captured, or is UDP's "none". */
export function isValidChecksum(bytes: Uint8Array, { at, from, to, length, isWhole, pseudo }: ChecksumField): boolean {
  if (!isWhole || (pseudo.protocol === UDP && (bytes[at] | bytes[at + 1]) === 0)) return false;
  return addsUp(bytes, from, to, pseudo.size === 0 ? 0 : pseudoSum(bytes, pseudo) + length);
}
