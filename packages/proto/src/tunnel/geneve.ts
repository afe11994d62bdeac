import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import { protocolOfEtherType } from '../link/ether-types.ts';
import type { Protocol } from '../protocol.ts';

/** RFC 8926. */
export const geneve: Protocol = {
  id: Proto.GENEVE,
  minLength: 8,
  payload: (c) => (c.u8(0) >> 6 === 0 ? c.skip(8 + 4 * c.u8(0), protocolOfEtherType(c.u16(2))) : Proto.UNKNOWN),
};

export function describeGeneve(header: HeaderReader): void {
  header.number('vni', 4, 3).number('etherType', 2, 2).flags('flags', 1, 1, 'control critical');
  for (let at = 8, size; at + 4 <= header.length; at += size) {
    size = 4 + 4 * (header.read(at + 3) & 31);
    header.add('options', header.part(at, size).number('class', 0, 2).number('type', 2).hex('data', 4).fields);
  }
}
