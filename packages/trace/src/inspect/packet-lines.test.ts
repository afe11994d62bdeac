import { build, Packet, Proto } from '@coral/proto';
import { PacketLines } from './packet-lines.ts';

const { bytes, ethernet, ipv4, ipv6, tcp, udp, vlan } = build;
const segment = tcp(1024, 80, Buffer.from('hi\x1b'), 0x59);
segment.writeUInt32BE(4_000_000_000, 4);
segment.writeUInt32BE(77, 8);
const web = ethernet(0x0800, ipv4({ protocol: 6, id: 9 }, segment));

function cellsOf(frame, options = {}, clock = 'microsecond') {
  const { batch } = Packet.of(frame, Proto.ETHER);
  [batch.seconds[0], batch.nanos[0], batch.fraction[0]] = [1, 500_000_000, 2 ** 31];
  return new PacketLines([{ clock }], options).format(batch).toString().replace(/\n$/, '').split('\t');
}

test('a line has the time, the interface, the addresses, the protocol, the length and the ports', () => {
  expect(cellsOf(web).join(' ')).toBe('1.500000000 0[0] 192.0.2.1 198.51.100.2 6 43 1024 80');
});

test.each([
  ['0[0] 192.0.2.1 198.51.100.2 6 43 1024 80 0 9 64 4000000000 77 F--PE-', web],
  ['0[0] 192.0.2.1 198.51.100.2 6 43 1024 80 0 9 64 4000000000 - -', web.subarray(0, 44)],
  [
    '0[5] 2001:db8::1 2001:db8::2 17 48 1 2 0 - 64 - - -',
    ethernet(0x8100, vlan(5, 0x86dd, ipv6({ protocol: 17 }, udp(1, 2)))),
  ],
  ['0[0] - - ARP 42 - - - - - - - -', ethernet(0x0806, bytes('0001 0800 0604 0001', Buffer.alloc(20)))],
])('extra columns have a dash for what a packet lacks: %s', (line, frame) => {
  expect(cellsOf(frame, { extra: true }).slice(1).join(' ')).toBe(line);
});

test('the IPv4 checksum is given, and whether it is right', () => {
  expect(cellsOf(web, { checksum: true }).slice(8)).toEqual(['36493', '1']);
  expect(cellsOf(Buffer.from(web).fill(1, 24, 26), { checksum: true }).slice(8)).toEqual(['257', '0']);
});

test.each([
  ['dag', '00000001.80000000'],
  ['microsecond', '00000001.0007a120'],
  ['nanosecond', '00000001.1dcd6500'],
])('a time in hex has the fraction that a %s clock keeps', (clock, time) => {
  expect(cellsOf(web, { hexTimes: true }, clock)[0]).toBe(time);
});
