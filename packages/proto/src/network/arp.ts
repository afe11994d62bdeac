import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';

const ATM_FORUM = 19;

function skipArp(cursor: Cursor): Proto {
  if (cursor.u16(0) !== ATM_FORUM) return cursor.skip(8 + 2 * (cursor.u8(4) + cursor.u8(5)), Proto.UNKNOWN);
  if (!cursor.has(12)) return Proto.TRUNCATED;
  const hardware = (cursor.u8(4) & 63) + (cursor.u8(5) & 63) + (cursor.u8(9) & 63) + (cursor.u8(10) & 63);
  return cursor.skip(12 + hardware + cursor.u8(8) + cursor.u8(11), Proto.UNKNOWN);
}

export const arp: Protocol = { id: Proto.ARP, minLength: 8, payload: skipArp };
export const reverseArp: Protocol = { id: Proto.REVARP, minLength: 8, payload: skipArp };
export const appleTalkArp: Protocol = { id: Proto.AARP, minLength: 8, payload: skipArp };

const OPERATIONS = {
  1: 'request',
  2: 'reply',
  3: 'reverse-request',
  4: 'reverse-reply',
  8: 'inverse-request',
  9: 'inverse-reply',
  10: 'NAK',
};
const APPLETALK_OPERATIONS = { 1: 'request', 2: 'reply', 3: 'probe' };

export function describeArp(header: HeaderReader): void {
  const isAtm = header.read(0, 2) === ATM_FORUM;
  const type = header.number('hardwareType', 0, 2).number('etherType', 2, 2).read(2, 2);
  header.named('operation', 6, 2, type === 0x809b ? APPLETALK_OPERATIONS : OPERATIONS);
  let at = isAtm ? 12 : 8;
  const take = (name: string, size: number, isProtocol = false): void => {
    if (isProtocol && type === 0x0800 && size === 4) header.address(name, at, 4);
    else header.mac(name, at, size);
    at += size;
  };
  // Over ATM (RFC 2225) each side has lengths of its own, and a subaddress.
  for (const [side, lengths, protocolLength] of [
    ['sender', 4, 8],
    ['target', 9, 11],
  ] as const) {
    take(`${side}Hardware`, isAtm ? header.read(lengths) & 63 : header.read(4));
    if (isAtm) take(`${side}Subaddress`, header.read(lengths + 1) & 63);
    take(side, header.read(isAtm ? protocolLength : 5), true);
  }
}
