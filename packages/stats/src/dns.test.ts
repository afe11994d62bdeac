import { build } from '@coral/proto';
import { DnsCounter } from './dns.ts';
import { ARP, counted, frame } from './packets.fixture.ts';

const { bytes, ethernet, ipv4, ipv6, udp, words } = build;
const [RECURSION, UPDATE, RESPONSE] = [0x0100, 0x2800, 0x8000];
const question = (type) => bytes('06', Buffer.from('secret'), '00', words(type, 1));
const message = (flags, ...types) => bytes(words(7, flags, types.length, 0, 0, 0), ...types.map(question));
const sent = (src, payload, dport = 53) => ethernet(0x0800, ipv4({ src, protocol: 17 }, udp(1024, dport, payload)));
const snapped = ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1024, 53, message(0, 28))));
const packets = [
  sent('10.0.0.1', message(RECURSION, 1)),
  sent('10.0.0.1', message(0, 1, 65)),
  sent('10.0.0.130', message(0)),
  sent('10.0.0.130', message(UPDATE, 999)),
  { bytes: snapped.subarray(0, 78), wire: snapped.length },
];
const totals = (options) =>
  counted(new DnsCounter(options), packets).map(({ src, dst, queries, messages }) => [src, dst, queries, messages]);

test('each pair of hosts has its messages, and its queries by opcode, type and class', () => {
  const rows = counted(new DnsCounter(), packets).map((row) => ({ ...row, kinds: [...row.kinds.values()] }));
  const kind = (opcode, type, queries) => ({ opcode, type, class: 1, queries });
  const usual = { dst: '198.51.100.2', multiple: 0, zero: 0, unknown: 0 };
  expect(rows).toEqual([
    { ...usual, src: '10.0.0.1', queries: 3, messages: 2, multiple: 1, kinds: [kind(0, 1, 2), kind(0, 65, 1)] },
    { ...usual, src: '10.0.0.130', queries: 1, messages: 2, zero: 1, kinds: [kind(5, 999, 1)] },
    { ...usual, src: '2001:db8::1', dst: '2001:db8::2', queries: 0, messages: 1, unknown: 1, kinds: [] },
  ]);
});

test('responses, other ports, TCP and an earlier interval are not counted', () => {
  const counter = new DnsCounter();
  counted(counter, packets);
  const others = [sent('10.0.0.1', message(RESPONSE, 1)), sent('10.0.0.1', message(0, 1), 5353), frame({ dport: 53 })];
  expect(counted(counter, [...others, ARP])).toEqual([]);
});

test("a frame's padding is not read as a question", () => {
  const padded = bytes(sent('10.0.0.1', words(7, 0, 1, 0, 0, 0)), question(1));
  expect(counted(new DnsCounter(), [padded])).toMatchObject([{ messages: 1, queries: 0, unknown: 1 }]);
});

test('either address can be ignored, and so can messages that ask for recursion', () => {
  const neither = { ignoreSource: true, ignoreDestination: true };
  expect(totals({ ignoreSource: true })[0]).toEqual([undefined, '198.51.100.2', 4, 4]);
  expect(totals(neither)).toEqual([[undefined, undefined, 4, 5]]);
  expect(totals({ ...neither, withoutRecursion: true })).toEqual([[undefined, undefined, 3, 4]]);
});

test.each([
  [25, ['10.0.0.0 198.51.100.0', '10.0.0.128 198.51.100.0']],
  [24, ['10.0.0.0 198.51.100.0']],
  [0, ['0.0.0.0 0.0.0.0']],
])('a prefix length of %d joins IPv4 hosts alone', (prefixLength, pairs) => {
  expect(totals({ prefixLength }).map(([src, dst]) => `${src} ${dst}`)).toEqual([...pairs, '2001:db8::1 2001:db8::2']);
});

test('unusual messages are described without their names', () => {
  const told = [];
  const counter = new DnsCounter({ ignoreDestination: true, onUnusual: (text) => told.push(text) });
  counted(counter, [...packets, sent('10.0.0.3', Buffer.alloc(0))]);
  expect(told).toEqual([
    '10.0.0.1 > -: header 000700000002000000000000, questions stated 2, read 2: type 1 class 1, type 65 class 1',
    '10.0.0.130 > -: header 000700000000000000000000, questions stated 0, read 0',
    '2001:db8::1 > -: header 000700000001000000000000, questions stated 1, read 0',
    '10.0.0.3 > -: header -, questions stated ?, read 0',
  ]);
});
