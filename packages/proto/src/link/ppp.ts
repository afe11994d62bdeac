import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { isCiscoAddress } from './chdlc.ts';

const PROTOCOLS: Record<number, Proto> = {
  0x0021: Proto.IPv4,
  0x0023: Proto.CLNP_ESIS,
  0x0029: Proto.APPLETALK,
  0x002b: Proto.IPX,
  0x0031: Proto.BRIDGED_LAN,
  0x0057: Proto.IPv6,
  0x0201: Proto.IEEE8021D,
  0x0207: Proto.CDP,
  0x0281: Proto.MPLS,
  0x0283: Proto.MPLS,
  0xc021: Proto.LCP,
};
const FIRST_CONTROL_PROTOCOL = 0x8000;

export const ppp: Protocol = {
  id: Proto.PPP,
  minLength: 2,
  payload(cursor) {
    if (cursor.u16(0) === 0xff03) return Proto.PPPoHDLC;
    // An odd first byte is a compressed protocol field (RFC 1661, 6.5).
    const length = cursor.u8(0) & 1 ? 1 : 2;
    const type = length === 1 ? cursor.u8(0) : cursor.u16(0);
    return cursor.skip(length, PROTOCOLS[type] ?? (type >= FIRST_CONTROL_PROTOCOL ? Proto.PPP_CONTROL : Proto.UNKNOWN));
  },
};

/** The address and control bytes may be compressed away, and the same link types carry Cisco HDLC. */
export const pppInHdlc: Protocol = {
  id: Proto.PPPoHDLC,
  minLength: 2,
  payload(cursor) {
    if (isCiscoAddress(cursor.u8(0))) return Proto.CHDLC;
    return cursor.skip(cursor.u8(0) === 0xff ? 2 : 0, Proto.PPP);
  },
};

export const pppWithDirection: Protocol = {
  id: Proto.PPP_WITH_DIRECTION,
  minLength: 1,
  payload: (cursor) => cursor.skip(1, Proto.PPPoHDLC),
};

export const pppoeSession: Protocol = {
  id: Proto.PPPoES,
  minLength: 6,
  payload: (cursor) => (cursor.u8(1) === 0 ? cursor.skip(6, Proto.PPP) : Proto.PPPoED),
};

const [HAS_LAN_ID, MAC_TYPE_ETHERNET] = [0x40, 1];

/** RFC 1638, 4.2. */
export const bridgedLan: Protocol = {
  id: Proto.BRIDGED_LAN,
  minLength: 2,
  payload: (cursor) =>
    cursor.skip(cursor.u8(0) & HAS_LAN_ID ? 6 : 2, cursor.u8(1) === MAC_TYPE_ETHERNET ? Proto.ETHER : Proto.UNKNOWN),
};
