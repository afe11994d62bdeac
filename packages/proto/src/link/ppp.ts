import type { HeaderReader } from '../describe/header-reader.ts';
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

export const pppoeDiscovery: Protocol = {
  id: Proto.PPPoED,
  minLength: 6,
  payload(cursor) {
    cursor.limit(6 + cursor.u16(4));
    return cursor.skip(6 + cursor.u16(4), Proto.UNKNOWN);
  },
};

export function describePpp(header: HeaderReader): void {
  header.number('pppProtocol', 0, header.read(0) & 1 ? 1 : 2);
}

export function describePppInHdlc(header: HeaderReader): void {
  header.number('address', 0).number('control', 1);
}

export function describeDirection(header: HeaderReader): void {
  header.flag('sent', 0, 0xff);
}

export function describeBridgedLan(header: HeaderReader): void {
  header.flags('flags', 0, 1, 'FCS LAN-ID zero-fill').number('macType', 1);
}

const CODES = { 0: 'data', 0x07: 'PADO', 0x09: 'PADI', 0x19: 'PADR', 0x65: 'PADS', 0xa7: 'PADT' };
const TEXT_TAGS = {
  0x101: 'service',
  0x102: 'concentrator',
  0x201: 'service-error',
  0x202: 'system-error',
  0x203: 'error',
};
const TAGS = { ...TEXT_TAGS, 0x103: 'host-unique', 0x104: 'cookie', 0x105: 'vendor', 0x110: 'relay' };

/** Both stages of RFC 2516. */
export function describePppoe(header: HeaderReader): void {
  header.named('code', 1, 1, CODES).number('session', 2, 2).number('length', 4, 2);
  for (let at = 6; at + 4 <= header.length; at += 4 + header.read(at + 2, 2)) {
    const tag = header.part(at, 4 + header.read(at + 2, 2)).named('type', 0, 2, TAGS);
    header.add('tags', (tag.read(0, 2) in TEXT_TAGS ? tag.set('text', tag.text(4)) : tag.hex('data', 4)).fields);
  }
}

/** LCP and the network control protocols, of which only this common start is read. */
export function describePppControl(header: HeaderReader): void {
  header.number('code', 0).number('id', 1).number('length', 2, 2);
}
