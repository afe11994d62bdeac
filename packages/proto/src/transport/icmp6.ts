import { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import { describeOptions, type OptionTable } from '../network/options.ts';
import type { Protocol } from '../protocol.ts';
import { describeExtensions } from './icmp-extensions.ts';

/** An error's payload is the packet that it quotes. */
export const icmp6: Protocol = {
  id: Proto.ICMP6,
  minLength: 8,
  payload: (cursor) => cursor.skip(8, cursor.u8(0) >= 1 && cursor.u8(0) <= 4 ? Proto.IPv6 : Proto.UNKNOWN),
};

const TYPES = {
  1: 'unreachable',
  2: 'packet-too-big',
  3: 'time-exceeded',
  4: 'parameter-problem',
  128: 'echo-request',
  129: 'echo-reply',
  130: 'listener-query',
  131: 'listener-report',
  132: 'listener-done',
  133: 'router-solicitation',
  134: 'router-advertisement',
  135: 'neighbor-solicitation',
  136: 'neighbor-advertisement',
  137: 'redirect',
  143: 'listener-report-v2',
};
const CODES: Readonly<Record<number, readonly string[]>> = {
  1: ['no-route', 'prohibited', 'beyond-scope', 'address', 'port', 'source-policy', 'reject-route'],
  3: ['in-transit', 'in-reassembly'],
  4: ['header-field', 'next-header', 'option'],
};

/** Where the options of each neighbour discovery message begin (RFC 4861). */
const OPTIONS_AT: Readonly<Record<number, number>> = { 133: 8, 134: 16, 135: 24, 136: 24, 137: 40 };
const OPTIONS: OptionTable = {
  1: ['source-link-address', (option) => option.mac('address', 2, option.length - 2)],
  2: ['target-link-address', (option) => option.mac('address', 2, option.length - 2)],
  3: [
    'prefix',
    (option) => option.address('prefix', 16, 16).number('length', 2).number('valid', 4, 4).number('preferred', 8, 4),
  ],
  4: ['redirected-header', (option) => option.address('src', 16, 16).address('dst', 32, 16)],
  5: ['MTU', (option) => option.number('mtu', 4, 4)],
  25: ['DNS-servers', (option) => option.number('lifetime', 4, 4).addresses('servers', 8, 16)],
};

export function describeIcmp6(header: HeaderReader): void {
  const type = header.read(0);
  header
    .named('type', 0, 1, TYPES)
    .named('code', 1, 1, CODES[type] ?? [])
    .number('checksum', 2, 2);
  if (type === 1 || type === 3) describeExtensions(header, 8 * header.read(4));
  if (type === 2) header.number('mtu', 4, 4);
  if (type === 4) header.number('pointer', 4, 4);
  if (type === 128 || type === 129) header.number('id', 4, 2).number('sequence', 6, 2);
  if (type >= 130 && type <= 132) header.number('maxDelay', 4, 2).address('group', 8, 16);
  if (type === 134) header.number('hopLimit', 4).flags('flags', 5, 1, 'managed other').number('lifetime', 6, 2);
  if (type === 136) header.flags('flags', 4, 1, 'router solicited override');
  if (type >= 135 && type <= 137) header.address('target', 8, 16);
  if (type === 137) header.address('destination', 24, 16);
  if (!(type in OPTIONS_AT)) return;
  const whole = new HeaderReader(header.bytes);
  describeOptions(whole, OPTIONS_AT[type], OPTIONS, (_, length) => 8 * length);
  header.set('options', whole.fields.options);
}
