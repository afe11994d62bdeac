import { internetChecksum } from '../checksum.ts';
import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfIpNumber } from './ip-protocols.ts';
import { describeOptions, ipStyleLength, type OptionTable } from './options.ts';

export const ipv4: Protocol = {
  id: Proto.IPv4,
  minLength: 20,
  payload(cursor) {
    const headerLength = (cursor.u8(0) & 15) * 4;
    const length = cursor.u16(2);
    if (cursor.u8(0) >> 4 !== 4 || headerLength < 20 || (length !== 0 && length < headerLength)) return Proto.UNKNOWN;
    // Segmentation offload leaves the length 0.
    if (length !== 0) cursor.limit(length);
    return cursor.skip(headerLength, cursor.u16(6) & 0x1fff ? Proto.IP_FRAGMENT : protocolOfIpNumber(cursor.u8(9)));
  },
};

function route(option: HeaderReader): void {
  option.number('pointer', 2).addresses('route', 3, 4);
}

function timestamps(option: HeaderReader): void {
  option.number('pointer', 2).bits('overflow', 3, 1, 0xf0);
  const size = option.read(3) & 15 ? 8 : 4;
  for (let at = 4; option.has(at + size); at += size) {
    const entry = option.part(at, size);
    option.add('entries', (size === 8 ? entry.address('address', 0, 4) : entry).number('time', size - 4, 4).fields);
  }
}

const OPTIONS: OptionTable = {
  0: ['EOL'],
  1: ['NOP'],
  7: ['record-route', route],
  11: ['MTU-probe', (option) => option.number('mtu', 2, 2)],
  12: ['MTU-reply', (option) => option.number('mtu', 2, 2)],
  25: ['quick-start'],
  68: ['timestamp', timestamps],
  82: ['traceroute', (option) => option.number('id', 2, 2).address('originator', 8, 4)],
  130: ['security'],
  131: ['loose-source-route', route],
  133: ['extended-security'],
  134: ['CIPSO', (option) => option.number('domain', 2, 4).hex('tags', 6)],
  136: ['stream-id', (option) => option.number('id', 2, 2)],
  137: ['strict-source-route', route],
  148: ['router-alert', (option) => option.number('value', 2, 2)],
};

export function describeIpv4(header: HeaderReader): void {
  if (header.read(0) >> 4 !== 4) return;
  header.address('src', 12, 4).address('dst', 16, 4).number('protocol', 9).number('length', 2, 2);
  header.bits('headerLength', 0, 1, 0x0f, 4).bits('dscp', 1, 1, 0xfc).bits('ecn', 1, 1, 3).number('id', 4, 2);
  header.flag('dontFragment', 6, 0x40).flag('moreFragments', 6, 0x20).bits('fragmentOffset', 6, 2, 0x1fff, 8);
  header.number('ttl', 8).number('checksum', 10, 2);
  if (header.length >= 4 * (header.read(0) & 15) && header.has(20))
    header.set('checksumValid', internetChecksum(header.bytes.subarray(0, header.length)) === 0);
  describeOptions(header, 20, OPTIONS, ipStyleLength);
}
