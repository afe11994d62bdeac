import { addon } from '../addon.ts';

const WORTHWHILE_BYTES = 4 << 20;

/** Returns a new, still untouched array, on huge pages where it can: one page fault then does for 512. */
export function large<Array extends ArrayBufferView>(array: Array): Array {
  if (array.byteLength >= WORTHWHILE_BYTES)
    addon<{ adviseHugePages(buffer: ArrayBufferLike): void }>()?.adviseHugePages(array.buffer);
  return array;
}

/** Has another thread take the page faults of a part of an array that will soon be written. */
export function preparePages({ buffer, byteLength }: ArrayBufferView, from: number, length: number): void {
  const part = new Uint8Array(buffer).subarray(from, Math.min(byteLength, from + length));
  addon<{ preparePages(part: Uint8Array): void }>()?.preparePages(part);
}

/** Begins to pull `lines` cache lines at `words[stride * place]` into the cache, for the first `count` of the places. */
export type Prefetch = (words: Int32Array, places: Int32Array, count: number, stride: number, lines: number) => void;

/** Misses that overlap cost a tenth of those that come one by one. Without the addon it does nothing. */
export function prefetcher(): Prefetch {
  return addon<{ prefetch: Prefetch }>()?.prefetch ?? (() => {});
}
