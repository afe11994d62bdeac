import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const MAGIC = 0x4d4743;
const [INCOMING, NO_LINK_HEADER, HAS_EXTENSIONS] = [0x01, 0x02, 0x80];
/** The payload types that begin with a label stack. */
const LABELLED = [4, 5, 8];

/** A capture made on Junos. Where the router has taken the link header off, a word names what is left. */
function juniper(id: Proto, link: Proto): Protocol {
  return {
    id,
    minLength: 6,
    payload(cursor) {
      if (cursor.u32(0) >>> 8 !== MAGIC) return Proto.UNKNOWN;
      const flags = cursor.u8(3);
      const length = flags & HAS_EXTENSIONS ? 6 + cursor.u16(4) : 4;
      if ((flags & NO_LINK_HEADER) === 0) return cursor.skip(length, link);
      if (!cursor.has(length + 4)) return Proto.TRUNCATED;
      // The word is in the router's byte order, and its value is small.
      const type = cursor.u8(length) | cursor.u8(length + 3);
      return cursor.skip(length + 4, LABELLED.includes(type) ? Proto.MPLS : Proto.RAW_IP);
    },
  };
}

export const juniperLinks: readonly Protocol[] = [
  juniper(Proto.JUNIPER_ETHER, Proto.ETHER),
  juniper(Proto.JUNIPER_PPP, Proto.PPPoHDLC),
  juniper(Proto.JUNIPER_FRELAY, Proto.MPoFR),
  juniper(Proto.JUNIPER_CHDLC, Proto.CHDLC),
];

export function describeJuniper(header: HeaderReader): void {
  header.flag('incoming', 3, INCOMING).flag('noLinkHeader', 3, NO_LINK_HEADER);
  if (header.read(3) & HAS_EXTENSIONS) header.hex('extensions', 6, header.read(4, 2));
}
