import { addon } from '../addon.ts';

const WORTHWHILE_BYTES = 4 << 20;

/** Returns a new, still untouched array, on huge pages where it can: one page fault then does for 512. */
export function large<Array extends ArrayBufferView>(array: Array): Array {
  if (array.byteLength >= WORTHWHILE_BYTES)
    addon<{ adviseHugePages(buffer: ArrayBufferLike): void }>()?.adviseHugePages(array.buffer);
  return array;
}
