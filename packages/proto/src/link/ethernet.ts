import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

const MAX_LENGTH_FIELD = 1500;

/** Steps over a header that ends in an EtherType or an IEEE 802.3 length. */
export function skipTypeOrLength(cursor: Cursor, length: number): Proto {
  const type = cursor.u16(length - 2);
  if (type > MAX_LENGTH_FIELD) return cursor.skip(length, protocolOfEtherType(type));
  // Novell's raw framing has no LLC header, and shows by IPX's unused checksum.
  return cursor.skip(length, cursor.has(length + 2) && cursor.u16(length) === 0xffff ? Proto.IPX : Proto.LLC);
}

export const ethernet: Protocol = {
  id: Proto.ETHER,
  minLength: 14,
  payload(cursor) {
    const isIsl =
      cursor.u16(12) <= MAX_LENGTH_FIELD && (cursor.u32(0) & ~0x02000000) === 0x01000c00 && cursor.u8(4) === 0;
    return isIsl ? Proto.ISL : skipTypeOrLength(cursor, 14);
  },
};

export const ieee802: Protocol = { ...ethernet, id: Proto.IEEE802 };

/** Cisco's Inter-Switch Link, which wraps a whole frame. */
export const isl: Protocol = {
  id: Proto.ISL,
  minLength: 26,
  payload(cursor) {
    if (cursor.vlan < 0) cursor.vlan = cursor.u16(20) >> 1;
    return cursor.skip(26, cursor.u8(5) >> 4 === 0 ? Proto.ETHER : Proto.UNKNOWN);
  },
};
