import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

const SAPS: Record<number, Proto> = {
  0x06: Proto.IPv4,
  0x42: Proto.IEEE8021D,
  0xaa: Proto.SNAP,
  0xe0: Proto.IPX,
  0xf0: Proto.NETBIOS,
  0xfe: Proto.CLNP_ESIS,
};
const NLPID_PPP = 0xcf;

export function isSnapAt(cursor: Cursor, offset: number): boolean {
  return cursor.has(offset + 3) && cursor.u16(offset) === 0xaaaa && cursor.u8(offset + 2) === 3;
}

/** IEEE 802.2. */
export const llc: Protocol = {
  id: Proto.LLC,
  minLength: 3,
  payload(cursor) {
    const payload = SAPS[cursor.u8(0)] ?? Proto.UNKNOWN;
    if (payload === Proto.CLNP_ESIS && cursor.has(4) && cursor.u8(3) === NLPID_PPP) return cursor.skip(4, Proto.PPP);
    // Only an unnumbered frame has a one-byte control field.
    return cursor.skip((cursor.u8(2) & 3) === 3 ? 3 : 4, payload);
  },
};

export const rfc1483: Protocol = { ...llc, id: Proto.ATM_RFC1483 };

export const snap: Protocol = {
  id: Proto.SNAP,
  minLength: 5,
  payload(cursor) {
    const type = cursor.u16(3);
    switch (cursor.u32(0) >>> 8) {
      case 0x000000:
      case 0x0000f8:
      case 0x080007:
        return cursor.skip(5, protocolOfEtherType(type));
      case 0x00000c:
        return cursor.skip(5, type === 0x010b ? Proto.IEEE8021D : Proto.CDP);
      case 0x0080c2:
        // Bridged Ethernet (RFC 2684), with or without its FCS, follows two bytes of padding.
        if (type === 1 || type === 7) return cursor.skip(7, Proto.ETHER);
        return cursor.skip(5, type === 0x0e ? Proto.IEEE8021D : Proto.UNKNOWN);
      default:
        return cursor.skip(5, Proto.UNKNOWN);
    }
  },
};

/** Linux's Classical IP over ATM, which comes with or without LLC. */
export const classicalIp: Protocol = {
  id: Proto.CLASSICAL_IP,
  minLength: 1,
  payload: (cursor) => (isSnapAt(cursor, 0) ? Proto.LLC : Proto.RAW_IP),
};

export function describeLlc(header: HeaderReader): void {
  header.number('dsap', 0).number('ssap', 1).number('control', 2);
}

export function describeSnap(header: HeaderReader): void {
  header.number('oui', 0, 3).number('etherType', 3, 2);
}
