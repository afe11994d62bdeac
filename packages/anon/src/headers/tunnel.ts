import { Proto } from '@coral/proto';
import { holdsNothing, type Findings, type Handler } from '../findings.ts';

const HAS_CHECKSUM = 0x80;

export function gre(header: Findings): void {
  if (header.u8(0) & HAS_CHECKSUM) header.checksum(4, false);
}

/** An extension of one word is too short for an address. A longer one keeps its length and the next one's type. */
function gtp(header: Findings): void {
  for (let at = 12, size; at < header.length && (size = 4 * header.u8(at)) > 0; at += size) {
    if (size > 4) header.blank(at + 1, at + size - 1);
  }
}

/** The headers that stand between a transport header and an inner packet. */
export const TUNNEL_HANDLERS: Partial<Record<Proto, Handler>> = {
  [Proto.ERSPAN]: holdsNothing,
  [Proto.VXLAN]: holdsNothing,
  [Proto.GENEVE]: (header) => header.blank(8),
  [Proto.GTP_U]: gtp,
  // An origin indication holds an inverted address, and an authentication header names the client.
  [Proto.TEREDO]: (header) => header.blank(4),
  // Zeroed tags read as padding, up to the one that ends them.
  [Proto.TZSP]: (header) => header.blank(4, header.length - 1),
};
