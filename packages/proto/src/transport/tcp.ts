import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import { describeOptions, ipStyleLength, type OptionTable } from '../network/options.ts';
import type { Protocol } from '../protocol.ts';

export const tcp: Protocol = {
  id: Proto.TCP,
  minLength: 20,
  payload(cursor) {
    const length = (cursor.u8(12) >> 4) * 4;
    if (length < 20) return Proto.UNKNOWN;
    // Segments are not reassembled, so only one that is exactly one message is taken for DNS.
    const size = cursor.end - cursor.at + cursor.missing - length - 2;
    const isDnsPort = cursor.u16(0) === 53 || cursor.u16(2) === 53;
    const isDns = isDnsPort && size >= 12 && cursor.has(length + 2) && cursor.u16(length) === size;
    return cursor.skip(length, isDns ? Proto.DNS_STREAM : Proto.UNKNOWN);
  },
};

function selectiveAcks(option: HeaderReader): void {
  for (let at = 2; option.has(at + 8); at += 8) {
    option.add('blocks', { left: option.read(at, 4), right: option.read(at + 4, 4) });
  }
}

const OPTIONS: OptionTable = {
  0: ['EOL'],
  1: ['NOP'],
  2: ['MSS', (option) => option.number('size', 2, 2)],
  3: ['window-scale', (option) => option.number('shift', 2)],
  4: ['SACK-permitted'],
  5: ['SACK', selectiveAcks],
  8: ['timestamps', (option) => option.number('value', 2, 4).number('echo', 6, 4)],
  19: ['MD5'],
  28: ['user-timeout', (option) => option.flag('minutes', 2, 0x80).bits('timeout', 2, 2, 0x7fff)],
  29: ['authentication', (option) => option.number('key', 2).number('nextKey', 3).hex('mac', 4)],
  30: ['multipath', (option) => option.bits('subtype', 2, 1, 0xf0).hex('data', 2)],
  34: ['fast-open', (option) => option.hex('cookie', 2)],
};
const [URG, ACK] = [0x20, 0x10];

export function describeTcp(header: HeaderReader): void {
  header
    .number('sport', 0, 2)
    .number('dport', 2, 2)
    .flags('flags', 12, 2, '- - - - - - - AE CWR ECE URG ACK PSH RST SYN FIN');
  header.number('seq', 4, 4);
  if (header.read(13) & ACK) header.number('ack', 8, 4);
  header.number('window', 14, 2).bits('headerLength', 12, 1, 0xf0, 4).number('checksum', 16, 2);
  if (header.read(13) & URG) header.number('urgent', 18, 2);
  describeOptions(header, 20, OPTIONS, ipStyleLength);
}
