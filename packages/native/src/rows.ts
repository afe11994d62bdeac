import { large } from './large-array.ts';

/** Fixed-width keys beside counter columns. Counters are whole numbers, exact up to 2^53. */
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
}

export type TimedRows = Required<Rows>;

export function allocateRows(count: number, keyStride: number): TimedRows {
  return {
    count,
    keyStride,
    keys: large(new Uint8Array(count * keyStride)),
    packets: large(new Float64Array(count)),
    bytes: large(new Float64Array(count)),
    flows: large(new Float64Array(count)),
    times: large(new Uint32Array(count * 4)),
  };
}

/** A view of some rows, sharing their memory. */
export function sliceRows<Kind extends Rows>(rows: Kind, from: number, to: number): Kind {
  return {
    ...rows,
    count: to - from,
    keys: rows.keys.subarray(from * rows.keyStride, to * rows.keyStride),
    packets: rows.packets.subarray(from, to),
    bytes: rows.bytes.subarray(from, to),
    flows: rows.flows.subarray(from, to),
    times: rows.times?.subarray(from * 4, to * 4),
  };
}

/** The same memory as 32-bit words, in which keys are quickest to copy and compare. */
export function wordsOf(array: ArrayBufferView): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength >>> 2);
}
