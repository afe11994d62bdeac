import { CoralError, groupDigits } from '@coral/base';
import { allocateRows, createKeyIndex, sliceRows, type KeyIndex, type Rows, type TimedRows } from '@coral/native';
import { viewOf } from './rows.ts';

/** Writes one field, for rows `from` to `to` of a source, to keys that lie `stride` apart from `at`. */
export type FieldWriter = (from: number, to: number, keys: DataView, at: number, stride: number) => void;

export interface Projection {
  readonly rows: Rows;
  readonly fields: readonly { readonly offset: number; readonly write: FieldWriter }[];
}

/** Few enough rows that their new keys stay in the cache. */
const STEP = 4096;
const MAX_EXACT = Number.MAX_SAFE_INTEGER;

/** Making and growing an index costs as much as filling it, so one is kept for each width and order of size. */
const keptIndexes = new Map<string, KeyIndex>();
const MAX_KEPT_ROWS = 1 << 18;

export function withKeyIndex<Result>(stride: number, rows: number, work: (index: KeyIndex) => Result): Result {
  const isKept = rows <= MAX_KEPT_ROWS;
  const kind = `${stride} ${Math.ceil(Math.log2(Math.max(rows, STEP)) / 3)}`;
  const index = (isKept && keptIndexes.get(kind)) || createKeyIndex(stride);
  if (isKept) keptIndexes.set(kind, index);
  try {
    return work(index);
  } finally {
    if (isKept) index.clear();
    else index.close();
  }
}

export function copyField({ keys, keyStride }: Rows, offset: number, width: number): FieldWriter {
  const source = viewOf(keys);
  return (from, to, out, start, stride) => {
    for (let row = from, at = start; row < to; row++, at += stride) {
      const field = row * keyStride + offset;
      let n = 0;
      for (; n + 4 <= width; n += 4) out.setInt32(at + n, source.getInt32(field + n, true), true);
      for (; n < width; n++) out.setUint8(at + n, keys[field + n]);
    }
  };
}

/** One row for each distinct new key, in first-seen order: counters add, and times widen. */
export function aggregate(sources: readonly Projection[], stride: number): Rows {
  const total = sources.reduce((sum, { rows }) => sum + rows.count, 0);
  const filled = total > 0 ? sources.filter(({ rows }) => rows.count > 0) : sources;
  const isTimed = filled.every(({ rows }) => rows.times);
  // Pages that no row reaches cost nothing.
  const sums = allocateRows(total, 0);
  const words = new Uint32Array((Math.min(total, STEP) * stride) / 4);
  const keys = new DataView(words.buffer);
  const places = new Uint32Array(Math.min(total, STEP));

  return withKeyIndex(stride, total, (index) => {
    let count = 0;
    for (const { rows, fields } of filled) {
      for (let from = 0; from < rows.count; from += STEP) {
        const to = Math.min(rows.count, from + STEP);
        for (const { offset, write } of fields) write(from, to, keys, offset, stride);
        const known = count;
        count = index.assign(words, to - from, places);
        addCounters(rows, from, to, places, sums);
        if (isTimed) {
          for (let row = known; row < count; row++) sums.times[4 * row] = sums.times[4 * row + 1] = 0xffffffff;
          widenTimes(rows.times!, from, to, places, sums.times);
        }
      }
    }
    const rows = sliceRows(sums, 0, count);
    return { ...rows, keyStride: stride, keys: index.keys(), times: isTimed ? rows.times : undefined };
  });
}

function addCounters(rows: Rows, from: number, to: number, places: Uint32Array, sums: TimedRows): void {
  const { packets, bytes, flows } = rows;
  const { packets: allPackets, bytes: allBytes, flows: allFlows } = sums;
  for (let row = from; row < to; row++) {
    const place = places[row - from];
    if ((allPackets[place] += packets[row]) > MAX_EXACT) throw inexact('packets');
    if ((allBytes[place] += bytes[row]) > MAX_EXACT) throw inexact('bytes');
    if ((allFlows[place] += flows[row]) > MAX_EXACT) throw inexact('flows');
  }
}

function inexact(counter: string): CoralError {
  const limit = groupDigits(MAX_EXACT);
  return new CoralError('CORAL_LIMIT', `a row's ${counter} add up to more than ${limit}, and would not be exact`);
}

function widenTimes(times: Uint32Array, from: number, to: number, places: Uint32Array, spans: Uint32Array): void {
  for (let row = from; row < to; row++) {
    const at = 4 * row;
    const span = 4 * places[row - from];
    if (isEarlier(times, at, spans, span)) {
      spans[span] = times[at];
      spans[span + 1] = times[at + 1];
    }
    if (isEarlier(spans, span + 2, times, at + 2)) {
      spans[span + 2] = times[at + 2];
      spans[span + 3] = times[at + 3];
    }
  }
}

export function isEarlier(a: Uint32Array, atA: number, b: Uint32Array, atB: number): boolean {
  return a[atA] < b[atB] || (a[atA] === b[atB] && a[atA + 1] < b[atB + 1]);
}
