/** Adds bytes to a running sum, which starts at 0. Every piece but the last must be of even length. */
export function checksumAdd(sum: number, bytes: Uint8Array, from = 0, to = bytes.length): number {
  for (; from + 1 < to; from += 2) sum += (bytes[from] << 8) | bytes[from + 1];
  return from < to ? sum + (bytes[from] << 8) : sum;
}

/** The checksum for a sum that `checksumAdd` returned. */
export function checksumResult(sum: number): number {
  while (sum > 0xffff) sum = (sum % 0x10000) + Math.floor(sum / 0x10000);
  return ~sum & 0xffff;
}

/** The checksum of RFC 1071 over `bytes`. It is 0 where they include a valid checksum. */
export function internetChecksum(bytes: Uint8Array): number {
  return checksumResult(checksumAdd(0, bytes));
}
