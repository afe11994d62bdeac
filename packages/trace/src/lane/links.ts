import type { LaneLink } from '@coral/native/internal';
import { Proto } from '@coral/proto';

export const CLOSED_LINK: LaneLink = { start: 'closed' };

/** What the fast lane is to know of packets that begin with a protocol. */
export function laneLink(protocol: Proto, linkType: number): LaneLink {
  if (protocol === Proto.SUNATM) return CLOSED_LINK;
  return {
    start: protocol === Proto.ETHER ? 'ethernet' : protocol === Proto.RAW_IP ? 'ip' : 'opaque',
    protocol,
    linkType,
  };
}
