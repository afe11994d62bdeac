import type { PeekableSource } from '../byte-source.ts';
import { hasNextStream, readExactly } from './stream-framing.ts';

const [HEADER_CRC, EXTRA, FILE_NAME, COMMENT, RESERVED] = [2, 4, 8, 16, 0xe0];

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b && head[2] === 8 && (head[3] & RESERVED) === 0;
}

/** Reads past a member's header (RFC 1952, 2.3). */
export async function skipHeader(source: PeekableSource, name: string): Promise<void> {
  const take = (length: number): Promise<Buffer> => readExactly(source, name, 'gzip', length);
  const flags = (await take(10))[3];
  if (flags & EXTRA) await take((await take(2)).readUInt16LE());
  for (const text of [FILE_NAME, COMMENT]) while (flags & text && (await take(1))[0] !== 0);
  if (flags & HEADER_CRC) await take(2);
}

export function hasNextMember(source: PeekableSource, name: string): Promise<boolean> {
  return hasNextStream(source, name, { name: 'gzip', matches: isGzip });
}
