import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

/** Addresses are not read, so it does not matter whether their bits are swapped. */
export const fddi: Protocol = {
  id: Proto.FDDI,
  minLength: 13,
  payload: (cursor) => cursor.skip(13, (cursor.u8(0) & 0x70) === 0x50 ? Proto.LLC : Proto.UNKNOWN),
};

export const tokenRing: Protocol = {
  id: Proto.TOKEN_RING,
  minLength: 15,
  payload(cursor) {
    const routingLength = cursor.u8(8) & 0x80 ? cursor.u8(14) & 0x1f : 0;
    return cursor.skip(14 + routingLength, cursor.u8(1) >> 6 === 1 ? Proto.LLC : Proto.UNKNOWN);
  },
};

export function describeFddi(header: HeaderReader): void {
  header.mac('src', 7).mac('dst', 1).number('control', 0);
}

export function describeTokenRing(header: HeaderReader): void {
  header.mac('src', 8).mac('dst', 2).number('control', 1).hex('route', 14);
}
