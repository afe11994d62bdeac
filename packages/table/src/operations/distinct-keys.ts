import { isOutOfMemory } from '@coral/base/internal';
import { createKeyIndex, type KeyIndex } from '@coral/native/internal';
import type { Table } from '../interval.ts';
import { keyLayout } from '../table-type.ts';
import { copyField, STEP } from './aggregate.ts';

/** Cleared indexes by the width of their keys: using one again spares fresh memory and rehashing. */
const spareIndexes = new Map<number, WeakRef<KeyIndex>>();

/** True only if no two rows have one key. It takes a quarter of the memory that merging them would. */
export function hasDistinctKeys({ type, rows }: Table): boolean {
  const { width, stride } = keyLayout(type);
  if (rows.keyStride !== stride) return false;
  const index = spareIndexes.get(stride)?.deref() ?? createKeyIndex(stride);
  spareIndexes.set(stride, new WeakRef(index));
  // The rows' own keys may have anything in their padding.
  const write = copyField(rows, 0, width);
  const [keys, numbers] = [new Uint32Array((STEP * stride) / 4), new Uint32Array(STEP)];
  const view = new DataView(keys.buffer);
  try {
    for (let from = 0; from < rows.count; from += STEP) {
      const to = Math.min(rows.count, from + STEP);
      write(from, to, view, 0, stride);
      if (index.assign(keys, to - from, numbers) < to) return false;
    }
    return true;
  } catch (error) {
    if (isOutOfMemory(error)) return false;
    throw error;
  } finally {
    index.clear();
  }
}
