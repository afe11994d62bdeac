import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { describeTypeOrLength, skipTypeOrLength } from './ethernet.ts';

/** An IEEE 802.1Q or 802.1ad tag. */
export const vlan: Protocol = {
  id: Proto.VLAN,
  minLength: 4,
  payload(cursor) {
    if (cursor.vlan < 0) cursor.vlan = cursor.u16(0) & 0xfff;
    return skipTypeOrLength(cursor, 4);
  },
};

/** An IEEE 802.1ah service tag, with the customer's frame after it. */
export const pbb: Protocol = { id: Proto.PBB, minLength: 4, payload: (cursor) => cursor.skip(4, Proto.ETHER) };

export const vntag: Protocol = { id: Proto.VNTAG, minLength: 6, payload: (cursor) => skipTypeOrLength(cursor, 6) };

export function describeVlan(header: HeaderReader): void {
  describeTypeOrLength(header.bits('id', 0, 2, 0xfff).bits('priority', 0, 1, 0xe0).flag('dropEligible', 0, 0x10), 2);
}

export function describePbb(header: HeaderReader): void {
  header.number('service', 1, 3).bits('priority', 0, 1, 0xe0);
}

export function describeVntag(header: HeaderReader): void {
  describeTypeOrLength(header.bits('src', 2, 2, 0xfff).bits('dst', 0, 2, 0x3fff), 4);
}
