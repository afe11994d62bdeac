import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { describeExtensions } from './icmp-extensions.ts';

const [UNREACHABLE, QUENCH, REDIRECT, ADVERTISEMENT, EXCEEDED, PARAMETER] = [3, 4, 5, 9, 11, 12];
const FRAGMENTATION_NEEDED = 4;

function isExtensible(type: number): boolean {
  return type === UNREACHABLE || type === EXCEEDED || type === PARAMETER;
}

/** An error's payload is the packet that it quotes. */
export const icmp: Protocol = {
  id: Proto.ICMP,
  minLength: 8,
  payload(cursor) {
    const type = cursor.u8(0);
    return cursor.skip(8, isExtensible(type) || type === QUENCH || type === REDIRECT ? Proto.IPv4 : Proto.UNKNOWN);
  },
};

const TYPES = {
  0: 'echo-reply',
  3: 'unreachable',
  4: 'source-quench',
  5: 'redirect',
  8: 'echo-request',
  9: 'router-advertisement',
  10: 'router-solicitation',
  11: 'time-exceeded',
  12: 'parameter-problem',
  13: 'timestamp-request',
  14: 'timestamp-reply',
  15: 'information-request',
  16: 'information-reply',
  17: 'mask-request',
  18: 'mask-reply',
};
const CODES: Readonly<Record<number, readonly string[]>> = {
  3: [
    'network',
    'host',
    'protocol',
    'port',
    'fragmentation-needed',
    'source-route-failed',
    'network-unknown',
    'host-unknown',
    'isolated',
    'network-prohibited',
    'host-prohibited',
    'network-for-TOS',
    'host-for-TOS',
    'prohibited',
    'precedence-violation',
    'precedence-cutoff',
  ],
  5: ['network', 'host', 'network-for-TOS', 'host-for-TOS'],
  11: ['in-transit', 'in-reassembly'],
};

export function describeIcmp(header: HeaderReader): void {
  const type = header.read(0);
  header
    .named('type', 0, 1, TYPES)
    .named('code', 1, 1, CODES[type] ?? [])
    .number('checksum', 2, 2);
  if (type === 0 || type === 8 || (type >= 13 && type <= 18)) header.number('id', 4, 2).number('sequence', 6, 2);
  if (type === 13 || type === 14) header.number('originate', 8, 4).number('receive', 12, 4).number('transmit', 16, 4);
  if (type === 17 || type === 18) header.address('mask', 8, 4);
  if (type === UNREACHABLE && header.read(1) === FRAGMENTATION_NEEDED) header.number('mtu', 6, 2);
  if (type === REDIRECT) header.address('gateway', 4, 4);
  if (type === PARAMETER) header.number('pointer', 4);
  if (isExtensible(type)) describeExtensions(header, 4 * header.read(5));
  if (type !== ADVERTISEMENT) return;
  header.number('lifetime', 6, 2);
  const size = 4 * Math.max(header.read(5), 2);
  for (let n = 0, at = 8; n < header.read(4) && header.has(at + 8); n++, at += size) {
    header.add(
      'routers',
      header
        .part(at, 8)
        .address('address', 0, 4)
        .set('preference', header.read(at + 4, 4) | 0).fields,
    );
  }
}
