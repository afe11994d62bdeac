import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';
import { protocolOfIpNumber } from './ip-protocols.ts';
import { describeOptions, type OptionTable } from './options.ts';

function skipExtension(cursor: Cursor): Proto {
  return cursor.skip(8 + 8 * cursor.u8(1), protocolOfIpNumber(cursor.u8(0)));
}

export const hopByHop: Protocol = { id: Proto.HOPOPTS, minLength: 2, payload: skipExtension };
export const routing: Protocol = { id: Proto.ROUTING, minLength: 2, payload: skipExtension };
export const destinationOptions: Protocol = { id: Proto.DSTOPTS, minLength: 2, payload: skipExtension };

export const fragment: Protocol = {
  id: Proto.FRAGMENT,
  minLength: 8,
  payload: (cursor) => cursor.skip(8, cursor.u16(2) >> 3 ? Proto.IP_FRAGMENT : protocolOfIpNumber(cursor.u8(0))),
};

/** The four that stand between IPv6 and what it carries. AH and ESP count as what it carries. */
export function isIpv6Extension(id: Proto): boolean {
  return id === Proto.HOPOPTS || id === Proto.ROUTING || id === Proto.FRAGMENT || id === Proto.DSTOPTS;
}

const OPTIONS: OptionTable = {
  0: ['pad1'],
  1: ['padN', (option) => option.set('length', option.length)],
  4: ['tunnel-limit', (option) => option.number('limit', 2)],
  5: ['router-alert', (option) => option.number('value', 2, 2)],
  0xc2: ['jumbo', (option) => option.number('payloadLength', 2, 4)],
  0xc9: ['home-address', (option) => option.address('address', 2, 16)],
};

export function describeIpv6Options(header: HeaderReader): void {
  describeOptions(header.number('nextHeader', 0), 2, OPTIONS, (type, length) => (type === 0 ? 1 : 2 + length));
}

const [SOURCE_ROUTE, MOBILE, SEGMENT_ROUTING] = [0, 2, 4];

export function describeRouting(header: HeaderReader): void {
  const type = header.number('nextHeader', 0).number('type', 2).number('segmentsLeft', 3).read(2);
  if (type === SOURCE_ROUTE || type === MOBILE) header.addresses('addresses', 8, 16);
  else if (type !== SEGMENT_ROUTING) header.hex('data', 4);
  else header.number('tag', 6, 2).addresses('addresses', 8, 16, Math.min(header.length, 24 + 16 * header.read(4)));
}

export function describeFragment(header: HeaderReader): void {
  header.number('nextHeader', 0).number('id', 4, 4).flag('moreFragments', 3, 1).bits('fragmentOffset', 2, 2, 0xfff8, 8);
}
