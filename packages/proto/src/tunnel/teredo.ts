import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const [ORIGIN, AUTHENTICATION] = [0, 1];

/** RFC 4380: IPv6, perhaps after an authentication and an origin indication. Each is a layer. */
export const teredo: Protocol = {
  id: Proto.TEREDO,
  minLength: 4,
  payload(cursor) {
    if (cursor.u16(0) === AUTHENTICATION) return cursor.skip(13 + cursor.u8(2) + cursor.u8(3), Proto.TEREDO);
    if (cursor.u16(0) === ORIGIN) return cursor.skip(8, Proto.IPv6);
    return cursor.u8(0) >> 4 === 6 ? Proto.IPv6 : Proto.UNKNOWN;
  },
};

export function describeTeredo(header: HeaderReader): void {
  if (header.read(0, 2) === AUTHENTICATION) header.hex('nonce', 4 + header.read(2) + header.read(3), 8);
  else if (header.has(8)) {
    // The origin is sent inverted, to hide it from NATs.
    header.set('origin', Array.from(header.bytes.subarray(4, 8), (byte) => byte ^ 0xff).join('.'));
    header.set('originPort', header.read(2, 2) ^ 0xffff);
  }
}
