// The LZ4 frame format. Its libraries decode whole files or single blocks, so the frames are walked here.
import { CoralError } from '@coral/base';
import { damaged } from './compression-errors.ts';
import type { Compression } from './compression.ts';
import { hasNextStream, isSkippable, littleEndian, readExactly } from './stream-framing.ts';

const [DICTIONARY, CONTENT_CHECKSUM, CONTENT_SIZE, BLOCK_CHECKSUM, INDEPENDENT] = [1, 4, 8, 16, 32];
const STORED = 2 ** 31;
const HISTORY_BYTES = 64 << 10;

type Take = (length: number) => Promise<Buffer>;

interface Libraries {
  /** The block comes after four bytes that say how long it may grow. */
  uncompress(block: Uint8Array, history: Uint8Array): Uint8Array;
  readonly xxhash: {
    h32Raw(bytes: Uint8Array): number;
    create32(): { update(bytes: Uint8Array): unknown; digest(): number };
  };
}

export const lz4: Compression = {
  name: 'lz4',
  matches: (head) => littleEndian(head) === 0x184d2204,
  async *decompress(source, name) {
    const libraries = await (loading ??= load());
    const take: Take = (length) => readExactly(source, name, 'lz4', length);
    const anyFrame = { name: 'lz4', matches: (head: Uint8Array) => lz4.matches(head) || isSkippable(head) };
    do {
      if (isSkippable(await take(4))) await skipFrame(take);
      else yield* decodeFrame(libraries, take, name);
    } while (await hasNextStream(source, name, anyFrame));
  },
};

let loading: Promise<Libraries> | undefined;

async function load(): Promise<Libraries> {
  const { uncompressSync } = await import('lz4-napi').catch((cause: unknown) => {
    throw new CoralError('CORAL_UNSUPPORTED', 'lz4 cannot be read on this platform; pipe it through lz4 -dc', {
      cause,
    });
  });
  return { uncompress: uncompressSync, xxhash: await (await import('xxhash-wasm')).default() };
}

async function skipFrame(take: Take): Promise<void> {
  for (let left = littleEndian(await take(4)); left > 0; left -= HISTORY_BYTES)
    await take(Math.min(left, HISTORY_BYTES));
}

async function* decodeFrame(libraries: Libraries, take: Take, name: string): AsyncGenerator<Uint8Array> {
  const { xxhash } = libraries;
  const check = (holds: boolean, cause: string): void => {
    if (!holds) throw damaged(name, 'lz4', cause);
  };
  const [flags, sizes] = await take(2);
  const optional = await take((flags & CONTENT_SIZE ? 8 : 0) + (flags & DICTIONARY ? 4 : 0));
  const headerChecksum = (xxhash.h32Raw(Uint8Array.of(flags, sizes, ...optional)) >>> 8) & 0xff;
  check((await take(1))[0] === headerChecksum && flags >> 6 === 1 && sizes >> 6 === 1, 'invalid frame header');
  check(!(flags & DICTIONARY), 'it needs a dictionary');

  const longest = Buffer.alloc(4);
  longest.writeUInt32LE(256 << (2 * (sizes >> 4)));
  const content = xxhash.create32();
  let history: Uint8Array = new Uint8Array(0);
  for (let header; (header = littleEndian(await take(4))) !== 0;) {
    check(header % STORED <= littleEndian(longest), 'a block is too long');
    let block: Uint8Array = await take(header % STORED);
    if (flags & BLOCK_CHECKSUM) check(littleEndian(await take(4)) === xxhash.h32Raw(block), 'wrong checksum');
    try {
      if (header < STORED) block = libraries.uncompress(Buffer.concat([longest, block]), history);
    } catch {
      throw damaged(name, 'lz4', 'invalid block');
    }
    if (flags & CONTENT_CHECKSUM) content.update(block);
    if (!(flags & INDEPENDENT))
      history = Buffer.concat([history, block.subarray(-HISTORY_BYTES)]).subarray(-HISTORY_BYTES);
    yield block;
  }
  if (flags & CONTENT_CHECKSUM) check(littleEndian(await take(4)) === content.digest(), 'wrong checksum');
}
