import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

const [PACKET_HEADER, PAYLOAD] = [1, 9];
const FAMILIES: Record<number, Proto> = { 2: Proto.IPv4, 3: Proto.ARP, 10: Proto.IPv6 };

/** Netfilter's log: a list of attributes in the byte order of the capturing host. */
export const nflog: Protocol = {
  id: Proto.NFLOG,
  minLength: 8,
  payload(cursor) {
    // Attribute types are small, so the first one's zero byte shows the order.
    const littleEndian = (cursor.u8(6) & 0x3f) !== 0;
    let payload = FAMILIES[cursor.u8(0)];
    for (let at = 4; cursor.has(at + 4);) {
      const length = cursor.u16(at, littleEndian);
      const type = cursor.u16(at + 2, littleEndian) & 0x3fff;
      if (type === PAYLOAD) return cursor.skip(at + 4, payload ?? Proto.RAW_IP);
      if (length < 4) return Proto.UNKNOWN;
      if (type === PACKET_HEADER && cursor.has(at + 6)) payload ??= protocolOfEtherType(cursor.u16(at + 4));
      at += (length + 3) & ~3;
    }
    return Proto.TRUNCATED;
  },
};

export function describeNflog(header: HeaderReader): void {
  header.number('family', 0).number('group', 2, 2);
}
