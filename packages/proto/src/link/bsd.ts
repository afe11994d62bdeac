import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

/** Each system has its own number for IPv6. */
const FAMILIES: Record<number, Proto> = {
  2: Proto.IPv4,
  6: Proto.IPX,
  7: Proto.CLNP_ESIS,
  10: Proto.IPv6,
  16: Proto.APPLETALK,
  23: Proto.IPX,
  24: Proto.IPv6,
  28: Proto.IPv6,
  30: Proto.IPv6,
};

/** An address family, or on a few systems an EtherType, in the byte order of the capturing host. */
export const nullLoopback: Protocol = {
  id: Proto.NULL,
  minLength: 4,
  payload(cursor) {
    // Old captures of serial links have this link type, with their own framing.
    if (cursor.u16(0) === 0xff03) return Proto.PPPoHDLC;
    if (cursor.u16(0) !== 0 && cursor.u16(2) !== 0) return cursor.skip(4, protocolOfEtherType(cursor.u16(2)));
    const family = cursor.u32(0, cursor.u16(0) !== 0);
    return cursor.skip(4, FAMILIES[family] ?? protocolOfEtherType(family));
  },
};

export const loop: Protocol = { ...nullLoopback, id: Proto.LOOP };

/** The IPsec interface: a family, an SPI and flags. */
export const enc: Protocol = { id: Proto.ENC, minLength: 12, payload: (cursor) => cursor.skip(12, Proto.RAW_IP) };

/** The packet filter's log, whose header gives its own length, short of padding. */
export const pflog: Protocol = {
  id: Proto.PFLOG,
  minLength: 2,
  payload: (cursor) => cursor.skip((cursor.u8(0) + 3) & ~3, FAMILIES[cursor.u8(1)] ?? Proto.UNKNOWN),
};

export function describeLoopback(header: HeaderReader): void {
  header.number('family', 0, header.read(0, 2) === 0 ? 4 : -4);
}

export function describeEnc(header: HeaderReader): void {
  header.number('spi', 4, 4);
}

export function describePflog(header: HeaderReader): void {
  header.number('family', 1).named('action', 2, 1, ['pass', 'block', 'scrub']).number('reason', 3);
  header.name('interface', 4, 16).number('rule', 36, 4);
}
