import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfCiscoType } from './chdlc.ts';

const NLPIDS: Record<number, Proto> = {
  0x08: Proto.LMI,
  0x09: Proto.LMI,
  0x80: Proto.SNAP,
  0x81: Proto.CLNP_ESIS,
  0x82: Proto.CLNP_ESIS,
  0x83: Proto.CLNP_ESIS,
  0x8e: Proto.IPv6,
  0xcc: Proto.IPv4,
  0xcf: Proto.PPP,
};
const UNNUMBERED_INFORMATION = 3;

/** RFC 2427, or Cisco's variant with an EtherType after the address. */
export const frameRelay: Protocol = {
  id: Proto.MPoFR,
  minLength: 4,
  payload(cursor) {
    // The address takes two to four bytes, and the last has its low bit set.
    let at = 2;
    while (at < 4 && (cursor.u8(at - 1) & 1) === 0) at++;
    if (!cursor.has(at + 2)) return Proto.TRUNCATED;
    if (cursor.u8(at) !== UNNUMBERED_INFORMATION) return cursor.skip(at + 2, protocolOfCiscoType(cursor.u16(at)));

    at += cursor.u8(at + 1) === 0 ? 2 : 1;
    if (!cursor.has(at + 1)) return Proto.TRUNCATED;
    const payload = NLPIDS[cursor.u8(at)] ?? Proto.UNKNOWN;
    // Bridged Ethernet lacks the padding that it has over ATM.
    if (payload === Proto.SNAP && cursor.has(at + 6) && cursor.u32(at + 1) === 0x0080c200) {
      if (cursor.u8(at + 5) === 1 || cursor.u8(at + 5) === 7) return cursor.skip(at + 6, Proto.ETHER);
    }
    return cursor.skip(at + 1, payload);
  },
};

export function describeFrameRelay(header: HeaderReader): void {
  if (header.has(2)) header.set('dlci', ((header.read(0) >> 2) << 4) | (header.read(1) >> 4));
  header.flags('flags', 1, 1, '- - - - FECN BECN DE');
  if (header.read(2) === UNNUMBERED_INFORMATION) header.number('nlpid', header.read(3) === 0 ? 4 : 3);
  else header.number('etherType', 2, 2);
}
