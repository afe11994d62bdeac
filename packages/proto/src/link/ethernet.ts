import type { HeaderReader } from '../describe/header-reader.ts';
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

export function describeTypeOrLength(header: HeaderReader, at: number): void {
  header.number(header.read(at, 2) > MAX_LENGTH_FIELD ? 'etherType' : 'length', at, 2);
}

export function describeEthernet(header: HeaderReader): void {
  describeTypeOrLength(header.mac('src', 6).mac('dst', 0), 12);
}

export function describeIsl(header: HeaderReader): void {
  header.mac('src', 6).bits('vlan', 20, 2, 0xfffe).number('index', 22, 2);
}
