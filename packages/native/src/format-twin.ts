import { putIpv4, putIpv6, putNumber, putTime } from './digits.ts';
import type { Rows } from './rows.ts';

export const KIND_CODES = { u8: 0, u16: 1, u32: 2, ipv4: 3, ipv6: 4 } as const;

const TAB = 9;
const NEWLINE = 10;

/** The twin of addon/format_rows.cc. */
export function formatRowsTwin(kinds: Uint8Array, rows: Rows, from: number, to: number, bytesOut: Uint8Array): number {
  const { keys, keyStride, packets, bytes, flows, times } = rows;
  const out = new DataView(bytesOut.buffer, bytesOut.byteOffset, bytesOut.length);
  let at = 0;
  for (let row = from; row < to; row++) {
    let key = row * keyStride;
    for (let field = 0; field < kinds.length; field++) {
      const kind = kinds[field];
      if (kind === KIND_CODES.ipv4) {
        at = putIpv4(out, at, keys, key);
        key += 4;
      } else if (kind === KIND_CODES.ipv6) {
        at = putIpv6(out, at, keys, key);
        key += 16;
      } else {
        let value = 0;
        for (const end = key + (1 << kind); key < end; key++) value = value * 256 + keys[key];
        at = putNumber(out, at, value);
      }
      out.setUint8(at++, TAB);
    }
    at = putNumber(out, at, packets[row]);
    out.setUint8(at++, TAB);
    at = putNumber(out, at, bytes[row]);
    out.setUint8(at++, TAB);
    at = putNumber(out, at, flows[row]);
    for (let word = 4 * row; times !== undefined && word < 4 * row + 4; word += 2) {
      out.setUint8(at++, TAB);
      at = putTime(out, at, times[word], times[word + 1]);
    }
    out.setUint8(at++, NEWLINE);
  }
  return at;
}
