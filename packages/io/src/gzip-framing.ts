import type { PeekableSource } from './byte-source.ts';
import { damaged, endsEarly } from './compression-errors.ts';

const [HEADER_CRC, EXTRA, FILE_NAME, COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && (head[3] & RESERVED) === 0;
}

export async function readExactly(source: PeekableSource, name: string, length: number): Promise<Buffer> {
  const bytes = Buffer.alloc(length);
  for (let at = 0; at < length;) {
    const count = await source.read(bytes.subarray(at));
    if (count === 0) throw endsEarly(name, 'gzip');
    at += count;
  }
  return bytes;
}

/** Reads past a member's header (RFC 1952, 2.3). */
export async function skipHeader(source: PeekableSource, name: string): Promise<void> {
  const take = (length: number): Promise<Buffer> => readExactly(source, name, length);
  const flags = (await take(10))[3];
  if (flags & EXTRA) await take((await take(2)).readUInt16LE());
  for (const text of [FILE_NAME, COMMENT]) while (flags & text && (await take(1))[0] !== 0);
  if (flags & HEADER_CRC) await take(2);
}

/** After a member: whether another follows. Zeros, which tapes and `dd` pad with, are passed over. */
export async function hasNextMember(source: PeekableSource, name: string): Promise<boolean> {
  for (let scratch = new Uint8Array(1); ; scratch = new Uint8Array(1 << 16)) {
    const bytes = scratch.subarray(0, await source.read(scratch));
    if (bytes.length === 0) return false;
    const start = bytes.findIndex((byte) => byte !== 0);
    if (start < 0) continue;
    source.unread(bytes.subarray(start));
    const head = await source.peek(4);
    if (head.length < 4 && head[0] === 0x1f) throw endsEarly(name, 'gzip');
    if (!isGzip(head)) throw damaged(name, 'gzip', 'other data follows the last member');
    return true;
  }
}
