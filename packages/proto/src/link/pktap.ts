import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import { protocolOfLinkType } from '../link-types.ts';
import type { Protocol } from '../protocol.ts';

const SHORTEST = 108;
const PACKET_RECORD = 1;

/** What macOS puts before a packet: its interface and its process. The header gives its own length. */
export const pktap: Protocol = {
  id: Proto.PKTAP,
  minLength: 12,
  payload(cursor) {
    const length = cursor.u32(0, true);
    if (length < SHORTEST || cursor.u32(4, true) !== PACKET_RECORD) return Proto.UNKNOWN;
    return cursor.skip(length, protocolOfLinkType(cursor.u32(8, true)));
  },
};

export function describePktap(header: HeaderReader): void {
  header.number('linkType', 8, -4).name('interface', 12, 24).number('pid', 52, -4).name('command', 56, 17);
}
