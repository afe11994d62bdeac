import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const HAS_NETWORK_ID = 0x08;

/** RFC 7348. */
export const vxlan: Protocol = {
  id: Proto.VXLAN,
  minLength: 8,
  payload: (cursor) => (cursor.u8(0) & HAS_NETWORK_ID ? cursor.skip(8, Proto.ETHER) : Proto.UNKNOWN),
};

export function describeVxlan(header: HeaderReader): void {
  header.number('vni', 4, 3);
}
