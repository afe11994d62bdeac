import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { skipTypeOrLength } from './ethernet.ts';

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
