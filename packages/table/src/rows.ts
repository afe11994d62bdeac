import { allocateArrays, sliceArrays } from '@coral/native/internal';
import type { ValueColumn } from './columns.ts';
import type { Counts } from './fields.ts';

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

/** A copy of the rows at these places, in this order. */
export function pickRows(rows: Rows, places: ArrayLike<number>): Rows {
  const { keys, keyStride, packets, bytes, flows, times } = rows;
  const picked = allocateRows(places.length, keyStride);
  for (let to = 0; to < places.length; to++) {
    const from = places[to];
    for (let n = 0; n < keyStride; n++) picked.keys[to * keyStride + n] = keys[from * keyStride + n];
    picked.packets[to] = packets[from];
    picked.bytes[to] = bytes[from];
    picked.flows[to] = flows[from];
    if (times) for (let n = 0; n < 4; n++) picked.times[4 * to + n] = times[4 * from + n];
  }
  const columns = rows.columns?.map((column) => {
    return { ...column, values: Float64Array.from(places, (from) => column.values[from]) };
  });
  return { ...picked, times: times && picked.times, ...(columns && { columns }) };
}

export function addCounts(a: Counts, b: Counts): Counts {
  return { packets: a.packets + b.packets, bytes: a.bytes + b.bytes, flows: a.flows + b.flows };
}

export function hasUnknownFlows({ flows, count }: Rows): boolean {
  return flows.subarray(0, count).includes(NaN);
}
