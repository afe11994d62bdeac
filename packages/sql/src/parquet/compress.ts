import { nativeZstdCompressor } from '@coral/native/internal';
import { loadZstd } from '@coral/rotfile/internal';
import type { RowGroup } from './row-groups.ts';

const LEVEL = 1;

async function framesOf(inputs: readonly Uint8Array[]): Promise<Uint8Array[]> {
  const native = nativeZstdCompressor();
  if (native) return native(inputs, LEVEL);
  const compress = await loadZstd();
  return inputs.map((bytes) => compress(bytes, LEVEL));
}

/** The same group with its pages in zstd. */
export async function compressed({ rows, chunks, memory }: RowGroup): Promise<RowGroup> {
  const frames = await framesOf(chunks.flatMap((chunk) => chunk?.pages.map(({ bytes }) => bytes) ?? []));
  memory?.release();
  let next = 0;
  return {
    rows,
    chunks: chunks.map((chunk) => {
      const pages = chunk?.pages.map((page) => ({ ...page, plainLength: page.bytes.length, bytes: frames[next++] }));
      return pages && { ...chunk!, pages };
    }),
  };
}
