import { putIpv4, putIpv6, putNumber, putTime } from './digits.ts';
import type { RowArrays } from '../table/row-arrays.ts';

export const KIND_CODES = { u8: 0, u16: 1, u32: 2, ipv4: 3, ipv6: 4 } as const;

enum Char {
  TAB = 9,
  NEWLINE = 10,
}

/** The twin of addon/text/format_rows.cc. It is in parts because V8 inlines only so much into one function. */
export function formatRowsTwin(
  kinds: Uint8Array,
  rows: RowArrays,
  from: number,
  to: number,
  bytesOut: Uint8Array,
): number {
  const { keys, keyStride, packets, bytes, flows, times } = rows;
  const out = new DataView(bytesOut.buffer, bytesOut.byteOffset, bytesOut.length);
  let at = 0;
  for (let row = from; row < to; row++) {
    at = putKey(out, at, kinds, keys, row * keyStride);
    at = putCounter(out, at, packets[row]);
    at = putCounter(out, at, bytes[row]);
    at = putCounter(out, at, flows[row]);
    if (times !== undefined) at = putTimes(out, at, times, 4 * row);
    out.setUint8(at - 1, Char.NEWLINE);
  }
  return at;
}

/** `kind` is one of `KIND_CODES`. */
export function putField(out: DataView, at: number, kind: number, keys: Uint8Array, key: number): number {
  if (kind === KIND_CODES.ipv4) return putIpv4(out, at, keys, key);
  if (kind === KIND_CODES.ipv6) return putIpv6(out, at, keys, key);
  let value = 0;
  for (const end = key + (1 << kind); key < end; key++) value = (value << 8) | keys[key];
  return putNumber(out, at, value >>> 0);
}

function putKey(out: DataView, at: number, kinds: Uint8Array, keys: Uint8Array, key: number): number {
  for (let field = 0; field < kinds.length; field++) {
    const kind = kinds[field];
    at = putField(out, at, kind, keys, key);
    key += kind === KIND_CODES.ipv4 ? 4 : 1 << kind;
    out.setUint8(at++, Char.TAB);
  }
  return at;
}

function putCounter(out: DataView, at: number, value: number): number {
  at = putNumber(out, at, value);
  out.setUint8(at, Char.TAB);
  return at + 1;
}

function putTimes(out: DataView, at: number, times: Uint32Array, first: number): number {
  for (let word = first; word < first + 4; word += 2) {
    at = putTime(out, at, times[word], times[word + 1]);
    out.setUint8(at++, Char.TAB);
  }
  return at;
}
