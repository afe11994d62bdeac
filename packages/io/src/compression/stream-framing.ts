// What all compressed formats share: fields of a known length, and streams that follow one another.
import type { PeekableSource } from '../byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';

/** How many bytes tell a compressed stream. */
export const MAGIC_LENGTH = 4;

export function littleEndian(bytes: Uint8Array): number {
  return (bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)) >>> 0;
}

/** A frame of other data, which zstd and lz4 define alike. */
export function isSkippable(head: Uint8Array): boolean {
  return littleEndian(head) >>> 4 === 0x184d2a5;
}

export async function readExactly(
  source: PeekableSource,
  name: string,
  compression: string,
  length: number,
): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(length);
  for (let at = 0; at < length;) {
    const count = await source.read(bytes.subarray(at));
    if (count === 0) throw endsEarly(name, compression);
    at += count;
  }
  return bytes;
}

/** After a stream: whether another follows. Zeros, which tapes, `dd` and xz pad with, are passed over. */
export async function hasNextStream(
  source: PeekableSource,
  name: string,
  format: { readonly name: string; matches(head: Uint8Array): boolean },
): Promise<boolean> {
  for (let scratch = new Uint8Array(1); ; scratch = new Uint8Array(1 << 16)) {
    const bytes = scratch.subarray(0, await source.read(scratch));
    if (bytes.length === 0) return false;
    const start = bytes.findIndex((byte) => byte !== 0);
    if (start < 0) continue;
    source.unread(bytes.subarray(start));
    const head = await source.peek(MAGIC_LENGTH);
    if (head.length < MAGIC_LENGTH) throw endsEarly(name, format.name);
    if (!format.matches(head)) throw damaged(name, format.name, 'other data follows the last stream');
    return true;
  }
}
