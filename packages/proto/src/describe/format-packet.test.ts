import { build, Packet, Proto } from '../index.ts';
import { packetAsJson, packetAsText } from './format-packet.ts';

const { bytes, ethernet, ipv4, tcp, udp, words } = build;
const segment = tcp(1024, 80, Buffer.from('hi\x1b'), 0x59);
segment.writeUInt32BE(4_000_000_000, 4);
segment.writeUInt32BE(77, 8);
const web = ethernet(0x0800, ipv4({ protocol: 6, id: 9 }, segment));

function packetOf(frame) {
  const packet = Packet.of(frame, Proto.ETHER);
  packet.batch.seconds[0] = 1;
  packet.batch.nanos[0] = 2000;
  return packet;
}

test('each header has a line, and the rest is in hex and ASCII', () => {
  expect(packetAsText(packetOf(web), 1, {})).toBe(`packet 1 iface=0[0] time=1.000002000 length=57 captured=57
  ETHER src=02:00:00:00:00:01 dst=02:00:00:00:00:02 etherType=0x0800
  IPv4 src=192.0.2.1 dst=198.51.100.2 protocol=6 length=43 headerLength=20 dscp=0 ecn=0 id=9 fragmentOffset=0 ttl=64
  TCP sport=1024 dport=80 flags=ECE,ACK,PSH,FIN seq=4000000000 ack=77 window=65535 headerLength=20 checksum=0x0000
  3 bytes of data
    0000  68 69 1b                                         hi.

`);
});

test('JSON has the same fields, and the rest in hex', () => {
  expect(JSON.parse(packetAsJson(packetOf(web), 7, { minLayer: 4 }))).toMatchObject({
    packet: 7,
    subinterface: '0',
    time: '1.000002000',
    length: 57,
    headers: [{ protocol: 'TCP', fields: { sport: 1024 } }],
    data: '68691b',
  });
});

test('text from a packet cannot drive a terminal or break a line or a field', () => {
  const nasty = Buffer.from('\x1b[2J\n\t"a b"\\.\x9b', 'latin1');
  const dns = udp(1, 53, bytes(words(1, 0, 1, 0, 0, 0), Buffer.of(nasty.length), nasty, '00 0001 0001'));
  const snmp = udp(1, 161, bytes('30', Buffer.of(5 + nasty.length), '020100 04', Buffer.of(nasty.length), nasty));
  const frames = [dns, snmp].map((message) => ethernet(0x0800, ipv4({ protocol: 17 }, message)));
  const text = frames.map((frame) => packetAsText(packetOf(frame), 1, {})).join('');
  expect(text).toContain(String.raw`name="\027[2J\010\009\"a b\"\\\.\155" type=1(A)`);
  expect(text).toContain(String.raw`community="\027[2J\010\009\"a b\"\\.\155"`);
});
