import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfIpNumber } from './ip-protocols.ts';

const NO_NEXT_HEADER = 59;

export const ipv6: Protocol = {
  id: Proto.IPv6,
  minLength: 40,
  payload(cursor) {
    if (cursor.u8(0) >> 4 !== 6) return Proto.UNKNOWN;
    // A jumbogram, and segmentation offload, leave the length 0.
    if (cursor.u16(4) !== 0 || cursor.u8(6) === NO_NEXT_HEADER) cursor.limit(40 + cursor.u16(4));
    return cursor.skip(40, protocolOfIpNumber(cursor.u8(6)));
  },
};

export function describeIpv6(header: HeaderReader): void {
  header.address('src', 8, 16).address('dst', 24, 16).number('nextHeader', 6).number('payloadLength', 4, 2);
  header.bits('dscp', 0, 2, 0x0fc0).bits('ecn', 1, 1, 0x30).bits('flowLabel', 0, 4, 0xfffff).number('hopLimit', 7);
}
