import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import { protocolOfEtherType } from '../link/ether-types.ts';
import type { Protocol } from '../protocol.ts';

const [CHECKSUM, ROUTING, KEY, SEQUENCE, ACK, VERSION] = [0x8000, 0x4000, 0x2000, 0x1000, 0x80, 7];
const [ERSPAN_1_OR_2, ERSPAN_3] = [0x88be, 0x22eb];

/** Version 0 (RFC 2784, 2890) and PPTP's version 1 (RFC 2637). Source routing (RFC 1701) is not followed. */
export const gre: Protocol = {
  id: Proto.GRE,
  minLength: 4,
  payload(cursor) {
    const flags = cursor.u16(0);
    const type = cursor.u16(2);
    if (flags & ROUTING || (flags & VERSION) > 1) return cursor.skip(4, Proto.UNKNOWN);
    let length = 4 + (flags & CHECKSUM ? 4 : 0) + (flags & KEY ? 4 : 0) + (flags & SEQUENCE ? 4 : 0);
    if (flags & VERSION && flags & ACK) length += 4;
    // ERSPAN type I has no header, and shows by having no sequence number.
    if (type === ERSPAN_1_OR_2) return cursor.skip(length, flags & SEQUENCE ? Proto.ERSPAN : Proto.ETHER);
    return cursor.skip(length, type === ERSPAN_3 ? Proto.ERSPAN : protocolOfEtherType(type));
  },
};

export function describeGre(header: HeaderReader): void {
  const flags = header.bits('version', 1, 1, VERSION).number('etherType', 2, 2).read(0, 2);
  let at = 0;
  if (flags & (CHECKSUM | ROUTING)) header.number('checksum', (at += 4), 2);
  if (flags & KEY && flags & VERSION) header.number('payloadLength', (at += 4), 2).number('call', at + 2, 2);
  else if (flags & KEY) header.number('key', (at += 4), 4);
  if (flags & SEQUENCE) header.number('sequence', (at += 4), 4);
  if (flags & VERSION && flags & ACK) header.number('ack', at + 4, 4);
}
