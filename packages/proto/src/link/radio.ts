// The headers in which capture drivers put radio details before a frame.
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfLinkType } from '../link-types.ts';

export const radiotap: Protocol = {
  id: Proto.RADIOTAP,
  minLength: 8,
  payload: (cursor) => cursor.skip(cursor.u16(2, true), Proto.IEEE80211),
};

const [AVS_MAGIC, PRISM_LENGTH] = [0x8021100, 144];

/** Prism's link type also carries the AVS header, which replaced it. */
export const prism: Protocol = {
  id: Proto.PRISM,
  minLength: 8,
  payload: (cursor) => cursor.skip(cursor.u32(0) >>> 4 === AVS_MAGIC ? cursor.u32(4) : PRISM_LENGTH, Proto.IEEE80211),
};

export const ppi: Protocol = {
  id: Proto.PPI,
  minLength: 8,
  payload: (cursor) => cursor.skip(cursor.u16(2, true), protocolOfLinkType(cursor.u32(4, true))),
};
