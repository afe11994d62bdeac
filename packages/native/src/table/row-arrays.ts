import { large } from '../system/large-array.ts';

/** The arrays that the addon reads and fills. `Rows` of @coral/table has this shape, and says what they mean. */
export interface RowArrays {
  readonly count: number;
  readonly keyStride: number;
  readonly keys: Uint8Array;
  readonly packets: Float64Array;
  readonly bytes: Float64Array;
  readonly flows: Float64Array;
  readonly times?: Uint32Array;
  readonly columns?: readonly { readonly values: Float64Array }[];
}

export type TimedArrays = RowArrays & { readonly times: Uint32Array };

export function allocateArrays(count: number, keyStride: number): Omit<TimedArrays, 'columns'> {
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

export function allocateWithColumns(count: number, keyStride: number, columnCount: number): TimedArrays {
  const columns = Array.from({ length: columnCount }, () => ({ values: large(new Float64Array(count)) }));
  return { ...allocateArrays(count, keyStride), ...(columnCount > 0 && { columns }) };
}

/** A view of some rows, sharing their memory. */
export function sliceArrays<Kind extends RowArrays>(rows: Kind, from: number, to: number): Kind {
  const columns = rows.columns?.map((column) => ({ ...column, values: column.values.subarray(from, to) }));
  return {
    ...rows,
    count: to - from,
    keys: rows.keys.subarray(from * rows.keyStride, to * rows.keyStride),
    packets: rows.packets.subarray(from, to),
    bytes: rows.bytes.subarray(from, to),
    flows: rows.flows.subarray(from, to),
    times: rows.times?.subarray(from * 4, to * 4),
    ...(columns && { columns }),
  };
}

/** The same memory as 32-bit words, in which keys are quickest to copy and compare. */
export function wordsOf(array: ArrayBufferView): Int32Array {
  return new Int32Array(array.buffer, array.byteOffset, array.byteLength >>> 2);
}
