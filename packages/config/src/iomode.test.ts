import { formatIomode, parseIomode } from './iomode.ts';
import { formatRule } from './rules.ts';

test.each([
  ['OC3c', 155_520_000],
  ['oc-192', 9_953_280_000],
  ['T1', 1_544_000],
  ['ds3', 44_736_000],
  ['155520', 155_520_000],
  ['64k', 64_000],
  ['100Mbps', 100_000_000],
  ['2.5Gbit/s', 2_500_000_000],
])('bw=%s is %d bit/s', (text, bandwidth) => {
  expect(parseIomode(`bw=${text}`, {})).toEqual({ bandwidth });
});

test.each([
  ['bw=0', 'expected a bandwidth'],
  ['bw=constructor', 'expected a bandwidth'],
  ['phy=token', 'expected phy=atm, phy=pos or phy=ether'],
  ['fw=', 'a file name after fw='],
  ['scramble', 'was withdrawn'],
  ['varlength', '"varlength" is not an iomode option'],
])('%s is refused', (text, message) => {
  expect(() => parseIomode(text, {})).toThrow(message);
});

test.each([
  ['varlen, bw = OC12, !rx, phy=eth 48', 'phy=ether,first=48,bw=622.08M,varlen'],
  ['96,user,nif=2,fw=a.bin', 'nif=2,fw=a.bin,user'],
  ['user,96', 'first=96'],
])('%s is written as %s, which reads back', (text, written) => {
  expect(formatIomode(parseIomode(text, {}))).toBe(written);
  expect(formatIomode(parseIomode(written, {}))).toBe(written);
});

test('rules are written as the commands that make them, and the last for a whole interface replaces the others', () => {
  const { rules } = parseIomode('proto=PPP,deny=0:0x10,allow=*:5,allow=27:*=ip,proto=CHDLC', {});
  expect(rules.map(formatRule)).toEqual(['deny=0:16', 'allow=*:5', 'proto=27:*=IPv4', 'proto=CHDLC']);
});
