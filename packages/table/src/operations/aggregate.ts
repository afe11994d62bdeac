import { CoralError } from '@coral/base';
import { groupDigits, isOutOfMemory } from '@coral/base/internal';
import { createRowSums, large, type RowSums } from '@coral/native/internal';
import type { Field } from '../fields.ts';
import { sliceRows, viewOf, type Rows } from '../rows.ts';
import { mergeColumns } from './merge-columns.ts';

/** Writes one field, for rows `from` to `to` of a source, to keys that lie `stride` apart from `at`. */
export type FieldWriter = (from: number, to: number, keys: DataView, at: number, stride: number) => void;

export interface Projection {
  readonly rows: Rows;
  readonly fields: readonly { readonly offset: number; readonly write: FieldWriter }[];
  /** Gets the number of the sum that each row went to. */
  readonly places?: Uint32Array;
}

/** Few enough rows that their new keys stay in the cache. */
export const STEP = 4096;

/** Sums that were drained, by their shape and rough size: using them again spares fresh memory and rehashing. */
const spareSums = new Map<string, WeakRef<RowSums>>();

export function copyField({ keys, keyStride }: Rows, offset: number, width: number): FieldWriter {
  const source = viewOf(keys);
  return (from, to, out, start, stride) => {
    const [first, end] = [from * keyStride + offset, to * keyStride];
    let n = 0;
    for (; n + 4 <= width; n += 4) {
      for (let at = first + n, key = start + n; at < end; at += keyStride, key += stride) {
        out.setInt32(key, source.getInt32(at, true), true);
      }
    }
    for (; n < width; n++) {
      for (let at = first + n, key = start + n; at < end; at += keyStride, key += stride) out.setUint8(key, keys[at]);
    }
  };
}

/** One row for each distinct new key, in first-seen order: counters add, times widen, and `kept` fields merge. */
export function aggregate(sources: readonly Projection[], stride: number, kept: readonly Field[]): Rows {
  const total = sources.reduce((sum, { rows }) => sum + rows.count, 0);
  const filled = total > 0 ? sources.filter(({ rows }) => rows.count > 0) : sources;
  const isTimed = filled.every(({ rows }) => rows.times);
  const keys = new Uint8Array(Math.min(total, STEP) * stride);
  const view = viewOf(keys);

  const shape = `${stride} ${isTimed} ${Math.clz32(total | (STEP - 1)) >> 2}`;
  const sums = spareSums.get(shape)?.deref() ?? createRowSums(stride, isTimed);
  spareSums.delete(shape);
  let count = 0;
  const placed = filled.map((source) => ({
    ...source,
    places: source.places ?? new Uint32Array(kept.length > 0 ? source.rows.count : 0),
  }));
  for (const { rows, fields, places } of placed) {
    for (let from = 0; from < rows.count; from += STEP) {
      const to = Math.min(rows.count, from + STEP);
      for (const { offset, write } of fields) write(from, to, view, offset, stride);
      const placesOut = places.length > 0 ? places.subarray(from) : undefined;
      const some = rows.count > STEP ? sliceRows(rows, from, to) : rows;
      count = withinMemory(() => sums.add(keys, some, placesOut), count);
    }
  }
  const room = roomFor(count, stride, isTimed);
  const greatest = sums.drain(room);
  spareSums.set(shape, new WeakRef(sums));
  if (greatest > Number.MAX_SAFE_INTEGER) {
    const limit = groupDigits(Number.MAX_SAFE_INTEGER);
    throw new CoralError('CORAL_LIMIT', `a row's counters add up to more than ${limit}, and would not be exact`);
  }
  return kept.length > 0 ? { ...room, columns: mergeColumns(kept, placed, count) } : room;
}

/** The columns share one buffer, which then is sooner large enough for huge pages. */
function roomFor(count: number, keyStride: number, isTimed: boolean): Rows {
  const { buffer } = large(new Uint8Array(count * (24 + keyStride + (isTimed ? 16 : 0))));
  const [packets, bytes, flows] = [0, 8, 16].map((before) => new Float64Array(buffer, before * count, count));
  const keys = new Uint8Array(buffer, 24 * count, keyStride * count);
  const times = isTimed ? new Uint32Array(buffer, (24 + keyStride) * count) : undefined;
  return { count, keyStride, keys, packets, bytes, flows, times };
}

function withinMemory(add: () => number, count: number): number {
  try {
    return add();
  } catch (cause) {
    if (!isOutOfMemory(cause)) throw cause;
    throw new CoralError('CORAL_LIMIT', `out of memory with ${groupDigits(count)} rows in the table`, { cause });
  }
}
