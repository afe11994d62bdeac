import { allocateArrays, sliceArrays } from '@coral/native/internal';
import type { ValueColumn } from './columns.ts';
import { COUNTERS, type Counts } from './fields.ts';

/** Fixed-width keys beside columns of values. Counters are whole numbers, exact up to 2^53. */
export interface Rows {
  readonly count: number;
  /** Bytes from one key to the next. Bytes past a key's fields have no meaning. */
  readonly keyStride: number;
  readonly keys: Uint8Array;
  readonly packets: Float64Array;
  readonly bytes: Float64Array;
  readonly flows: Float64Array;
  /** Four to a row: the seconds and nanoseconds of `first`, then those of `latest`. */
  readonly times?: Uint32Array;
  /** The optional fields, in the order of their declarations. */
  readonly columns?: readonly ValueColumn[];
}

export type TimedRows = Rows & { readonly times: Uint32Array };

/** Rows of zeros, with no optional column. */
export const allocateRows: (count: number, keyStride: number) => TimedRows = allocateArrays;

/** A view of some rows, sharing their memory. */
export const sliceRows: <Kind extends Rows>(rows: Kind, from: number, to: number) => Kind = sliceArrays;

export function columnNamed({ columns }: Rows, name: string): ValueColumn | undefined {
  return columns?.find(({ field }) => field.name === name);
}

/** The same rows with columns that are made when they are asked for. Rows that load on demand stay unloaded. */
export function withLazyColumns(rows: Rows, get: () => readonly ValueColumn[]): Rows {
  const properties = { ...Object.getOwnPropertyDescriptors(rows), columns: { enumerable: true, get } };
  return Object.defineProperties({}, properties) as Rows;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function pickNumbers(values: Float64Array, places: ArrayLike<number>, picked: Float64Array): Float64Array {
  for (let to = 0; to < places.length; to++) picked[to] = values[places[to]];
  return picked;
}

/** Each row is `width` items. */
function pickItems<Items extends Uint8Array | Uint32Array>(
  items: Items,
  width: number,
  places: ArrayLike<number>,
  picked: Items,
): void {
  for (let row = 0, to = 0; row < places.length; row++) {
    for (let from = places[row] * width, end = from + width; from < end; from++) picked[to++] = items[from];
  }
}

/** The same for a width that is a multiple of four. Without an inner loop, the misses of many rows overlap. */
function pickFours(words: Uint32Array, width: number, places: ArrayLike<number>, picked: Uint32Array): void {
  for (let start = 0; start < width; start += 4) {
    for (let row = 0, to = start; row < places.length; row++, to += width) {
      const from = places[row] * width + start;
      picked[to] = words[from];
      picked[to + 1] = words[from + 1];
      picked[to + 2] = words[from + 2];
      picked[to + 3] = words[from + 3];
    }
  }
}

/** A copy of the rows at these places, in this order. */
export function pickRows(rows: Rows, places: ArrayLike<number>): Rows {
  const { keys, keyStride, times } = rows;
  const picked = allocateRows(places.length, keyStride);
  const wordsOf = (bytes: Uint8Array): Uint32Array =>
    new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);
  if ((keyStride | keys.byteOffset | picked.keys.byteOffset) % 4 !== 0) pickItems(keys, keyStride, places, picked.keys);
  else (keyStride % 16 === 0 ? pickFours : pickItems)(wordsOf(keys), keyStride / 4, places, wordsOf(picked.keys));
  for (const counter of COUNTERS) pickNumbers(rows[counter], places, picked[counter]);
  if (times) pickFours(times, 4, places, picked.times);
  const room = new Float64Array(places.length * (rows.columns?.length ?? 0));
  const columns = rows.columns?.map((column, n) => {
    const values = room.subarray(n * places.length, (n + 1) * places.length);
    return { ...column, values: pickNumbers(column.values, places, values) };
  });
  return { ...picked, times: times && picked.times, ...(columns && { columns }) };
}

export function addCounts(a: Counts, b: Counts): Counts {
  return { packets: a.packets + b.packets, bytes: a.bytes + b.bytes, flows: a.flows + b.flows };
}

export function hasUnknownFlows({ flows, count }: Rows): boolean {
  return flows.subarray(0, count).includes(NaN);
}
