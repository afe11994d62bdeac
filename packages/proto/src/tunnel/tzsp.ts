import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const VERSION = 1;
/** The types after these two carry no packet. */
const FOR_TRANSMIT = 1;
const [PADDING, END] = [0, 1];
const FRAMES: Partial<Record<number, Proto>> = {
  1: Proto.ETHER,
  18: Proto.IEEE80211,
  119: Proto.PRISM,
  127: Proto.PRISM,
};

/** The TaZmen Sniffer Protocol, in which MikroTik's routers send mirrored frames. */
export const tzsp: Protocol = {
  id: Proto.TZSP,
  minLength: 4,
  payload(cursor) {
    if (cursor.u8(0) !== VERSION || cursor.u8(1) > FOR_TRANSMIT) return Proto.UNKNOWN;
    for (let at = 4; cursor.has(at + 1);) {
      const tag = cursor.u8(at);
      if (tag === END) return cursor.skip(at + 1, FRAMES[cursor.u16(2)] ?? Proto.UNKNOWN);
      at += tag !== PADDING && cursor.has(at + 2) ? 2 + cursor.u8(at + 1) : 1;
    }
    return Proto.TRUNCATED;
  },
};

export function describeTzsp(header: HeaderReader): void {
  header.number('type', 1).number('encapsulation', 2, 2).hex('tags', 4);
}
