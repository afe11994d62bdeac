import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfIpNumber } from './ip-protocols.ts';

export const authentication: Protocol = {
  id: Proto.AH,
  minLength: 12,
  payload: (cursor) => cursor.skip(8 + 4 * cursor.u8(1), protocolOfIpNumber(cursor.u8(0))),
};

/** All after the sequence number is encrypted. */
export const securityPayload: Protocol = { id: Proto.ESP, minLength: 8, payload: (c) => c.skip(8, Proto.UNKNOWN) };

export function describeAuthentication(header: HeaderReader): void {
  header.number('nextHeader', 0).number('spi', 4, 4).number('sequence', 8, 4).hex('icv', 12);
}

export function describeSecurityPayload(header: HeaderReader): void {
  header.number('spi', 0, 4).number('sequence', 4, 4);
}
