import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

const OWN_TYPES: Record<number, Proto> = { 0x4242: Proto.IEEE8021D, 0x8035: Proto.SLARP, 0xfefe: Proto.CLNP_ESIS };

export function isCiscoAddress(byte: number): boolean {
  return byte === 0x0f || byte === 0x8f;
}

export function protocolOfCiscoType(type: number): Proto {
  return type === 0x0800 ? Proto.IPv4 : (OWN_TYPES[type] ?? protocolOfEtherType(type));
}

export const chdlc: Protocol = {
  id: Proto.CHDLC,
  minLength: 4,
  payload: (cursor) => (cursor.u16(0) === 0xff03 ? Proto.PPPoHDLC : cursor.skip(4, protocolOfCiscoType(cursor.u16(2)))),
};

/** Packet over SONET, whose first byte tells its three framings apart. */
export const unknownOverPos: Protocol = {
  id: Proto.UoPOS,
  minLength: 2,
  payload(cursor) {
    if (isCiscoAddress(cursor.u8(0))) return Proto.CHDLC;
    if (cursor.u8(0) === 0xff) return Proto.PPPoHDLC;
    return cursor.u8(0) & 1 ? Proto.UNKNOWN : Proto.MPoFR;
  },
};

export function describeChdlc(header: HeaderReader): void {
  header.number('address', 0).number('control', 1).number('etherType', 2, 2);
}
