import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';

function skipIpx(cursor: Cursor): Proto {
  if (cursor.u16(2) >= 30) cursor.limit(cursor.u16(2));
  return cursor.skip(30, Proto.UNKNOWN);
}

export const ipx: Protocol = { id: Proto.IPX, minLength: 30, payload: skipIpx };
export const ipxOverEthernet: Protocol = { id: Proto.IPX_E, minLength: 30, payload: skipIpx };

export function describeIpx(header: HeaderReader): void {
  header.number('srcNetwork', 18, 4).mac('srcNode', 22).number('srcSocket', 28, 2);
  header.number('dstNetwork', 6, 4).mac('dstNode', 10).number('dstSocket', 16, 2);
  header.number('type', 5).number('length', 2, 2).number('hops', 4);
}
