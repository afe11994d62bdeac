import { ARP, counted, frame, linesOf, V6 } from './packets.fixture.ts';
import { ProtocolCounter } from './protocols.ts';

test('IP as a whole, TCP by its flags, and each protocol', () => {
  const udp = frame({ protocol: 17, length: 1500 }).fill(0xff, 42);
  const packets = [udp, frame({ flags: 0x18 }), frame({ flags: 0x02, length: 60 }), frame({ ...V6, length: 70 }), ARP];
  expect(linesOf(counted(new ProtocolCounter(), packets))).toEqual([
    'ip 4 1730',
    'tcp 3 230',
    'tcp_ack 2 170',
    'tcp_push 1 100',
    'protocol 6 3 230',
    'protocol 17 1 1500',
  ]);
});

test('flags are not read beyond the capture, beyond the IP packet, or from a later fragment', () => {
  const whole = frame({ flags: 0x18 });
  const short = Buffer.from(whole);
  short.writeUInt16BE(33, 16);
  const packets = [{ bytes: whole, captured: 47 }, short, frame({ flags: 0x18, fragment: 185 })];
  expect(linesOf(counted(new ProtocolCounter(), packets)).slice(1, 4)).toEqual([
    'tcp 3 233',
    'tcp_ack 0 0',
    'tcp_push 0 0',
  ]);
});
