import { ARP, batchOf, frame } from './packets.fixture.ts';
import { PortmapWatch } from './portmap.ts';

const [SYN, SYN_ACK] = [0x02, 0x12];
const segment = (src, dst, dport = 80, flags?) => frame({ src, dst, dport, flags });

/** The places of the packets that stay. */
function kept(watch, packets) {
  const batch = batchOf(packets);
  watch.retain(batch);
  return Array.from(batch.seconds.subarray(0, batch.count), (seconds) => seconds - 1000);
}

test('a host is followed both ways from its SYN to port 111 on, and is named once', () => {
  const told = [];
  const watch = new PortmapWatch((host) => told.push(host));
  const scan = segment('10.0.0.1', '10.0.0.9', 111, SYN);
  const first = [segment('10.0.0.1', '10.0.0.9'), scan, segment('10.0.0.3', '10.0.0.1'), ARP];
  expect(kept(watch, [...first, segment('10.0.0.9', '10.0.0.3')])).toEqual([1, 2]);
  const second = [segment('10.0.0.1', '10.0.0.4'), segment('2001:db8::1', '2001:db8::9', 111, SYN), scan];
  expect(kept(watch, [...second, segment('2001:db8::5', '2001:db8::1')])).toEqual([0, 1, 2, 3]);
  expect(told).toEqual(['10.0.0.1', '2001:db8::1']);
  expect([...watch.hosts]).toEqual(told);
});

test('an answer, another port or UDP starts no watch', () => {
  const udp = frame({ protocol: 17, dport: 111 }).fill(SYN, 42);
  const packets = [segment('10.0.0.2', '10.0.0.9', 111, SYN_ACK), segment('10.0.0.2', '10.0.0.9', 112, SYN), udp];
  expect(kept(new PortmapWatch(), packets)).toEqual([]);
});

test('a host that differs from a watched one in its first bits alone is not followed', () => {
  const scan = segment('10.0.0.1', '10.0.0.9', 111, SYN);
  const alike = [segment('138.0.0.1', '10.0.0.3'), segment('2001:db8::a00:1', '2001:db8::3')];
  expect(kept(new PortmapWatch(), [scan, ...alike])).toEqual([0]);
});
