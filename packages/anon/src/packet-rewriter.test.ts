import fc from 'fast-check';
import { build, internetChecksum, Packet } from '@coral/proto';
import { pcapFile, runTool, testWith } from '@coral/testing';
import { Anonymizer, createMappers } from './anonymizer.ts';
import { PacketRewriter } from './packet-rewriter.ts';
import { A, A6, ADDRESSES, B, B6, C, C6, FRAMES, summed, v4 } from './packets.fixture.ts';

const { bytes, ethernet, ipv4, tcp, udp } = build;
const key = Buffer.alloc(32, 'a key for tests');
const policyWith = ({ only, ...rest } = {}) => ({
  ipv4: { algorithm: 'cryptopan', key, only },
  ipv6: { algorithm: 'cryptopan', key, only },
  ...rest,
});
const cutting = new Anonymizer(policyWith());
const keeping = new Anonymizer(policyWith({ keepPayloads: true }));
const pseudonym = (address) => Buffer.from(cutting.address(address));

function rewritten(frame, anonymizer = cutting, wire = frame.length) {
  const packet = Packet.of(Buffer.from(frame), undefined, wire);
  anonymizer.rewrite(packet.batch);
  return packet.over(packet.batch).seek(0);
}

test.each(Object.entries(FRAMES))('no address survives in %s, wherever the capture ends', (_name, frame) => {
  const needles = [A, B, C, A6.subarray(0, 6), B6.subarray(0, 6), C6.subarray(0, 6), C6.subarray(10), ADDRESSES.c];
  for (let length = 0; length <= frame.length; length++) {
    const { bytes: result, wire } = rewritten(frame.subarray(0, length), cutting, frame.length);
    expect([length, needles.filter((needle) => result.includes(needle)), wire]).toEqual([length, [], frame.length]);
  }
});

test.each([
  ...['an ICMP error', 'an ICMP redirect', 'record route', 'a source route', 'a timestamp option'].map((name) => [
    name,
    C,
  ]),
  ...['multipath TCP', 'IPv4 in IPv6', 'GRE', 'VXLAN', 'a GENEVE option', 'GTP-U', 'MPLS', 'TZSP'].map((name) => [
    name,
    C,
  ]),
  ...['an ICMPv6 error', 'a routing header', 'segment routing', 'a home address'].map((name) => [name, C6]),
  ...['IPv6 in IPv4', 'Teredo'].map((name) => [name, C6]),
  ['a first IPv6 fragment', A6],
  ['a later IPv6 fragment', B6],
])('the address in %s is mapped like any other', (name, address) => {
  const at = FRAMES[name].lastIndexOf(address);
  expect(rewritten(FRAMES[name]).bytes.subarray(at, at + address.length)).toEqual(pseudonym(address));
});

test.each([
  ['a payload', 42],
  ['TCP over IPv6', 86],
  ['an ICMP error', 70],
  ['SCTP parameters', 46],
  ['a first IPv6 fragment', 70],
  ['a later IPv6 fragment', 62],
  ['an unknown protocol', 34],
  ['ARP', 14],
  ['an impossible IP header', 14],
])('%s is cut to %i bytes, unless payloads are kept', (name, length) => {
  expect(rewritten(FRAMES[name]).captured).toBe(length);
  expect(rewritten(FRAMES[name], keeping).captured).toBe(FRAMES[name].length);
});

test('a padded frame keeps its IP length and its wire length', () => {
  expect(rewritten(FRAMES['old bytes in the padding'])).toMatchObject({ ipLength: 40, wire: 60, captured: 54 });
});

testWith(['tshark'], 'Wireshark finds every checksum still valid', () => {
  const protocols = ['ip', 'tcp', 'udp', 'icmp', 'icmpv6'];
  const args = ['-nr', '-', '-Tfields', ...protocols.flatMap((name) => ['-e', `${name}.checksum.status`])];
  const checks = protocols.slice(0, 3).flatMap((name) => ['-o', `${name}.check_checksum:TRUE`]);
  const frames = Object.values(FRAMES);
  const packets = [
    ...frames.map((frame) => Packet.of(frame)),
    ...[keeping, cutting].flatMap((it) => frames.map((frame) => rewritten(frame, it))),
  ];
  const input = pcapFile(packets.map(({ bytes, wire }) => ({ time: 1, bytes, wire })));
  const lines = runTool('sh', ['-c', 'cat | tshark "$@"', '-', ...args, ...checks], { input }).stdout.split('\n');
  const [before, kept, cut] = [0, 1, 2].map((n) =>
    Object.keys(FRAMES).map((name, i) => `${name}: ${lines[n * frames.length + i]}`),
  );
  expect(before.join().match(/\b1\b/g).length).toBeGreaterThan(60);
  expect(kept).toEqual(before);
  const invalid = (line) => line.match(/\b0\b/g)?.length ?? 0;
  expect(cut.filter((line, n) => invalid(line) > invalid(before[n]))).toEqual([]);
});

describe('a checksum over bytes that are not there', () => {
  const datagram = udp(1, 2, Buffer.alloc(100, 'data'));
  const expected = summed(17, datagram, pseudonym(A), pseudonym(B)).subarray(0, 8);

  test('is right for a snapped packet', () => {
    const frame = ethernet(0x0800, v4(17, datagram));
    expect(rewritten(frame.subarray(0, 50), cutting, frame.length).bytes.subarray(34)).toEqual(expected);
  });

  test('is right in a first fragment', () => {
    const fields = { src: ADDRESSES.a, dst: ADDRESSES.b, protocol: 17, fragment: 0x2000 };
    const result = rewritten(ethernet(0x0800, ipv4(fields, summed(17, datagram, A, B).subarray(0, 48)))).bytes;
    expect([result.subarray(34), internetChecksum(result.subarray(14, 34))]).toEqual([expected, 0]);
  });
});

test("UDP's checksum 0 stays 0", () => {
  for (const fields of [{}, { options: bytes('01010101') }]) {
    expect(rewritten(ethernet(0x0800, ipv4({ protocol: 17, ...fields }, udp(1, 2)))).field('udp.checksum')).toBe(0);
  }
});

test('the sum of the addresses that checksum offload leaves is replaced, not adjusted', () => {
  const offloaded = (src, dst) => 0xffff - internetChecksum(bytes(src, dst, '0006 0014'));
  const frame = Buffer.from(FRAMES['a TCP segment']);
  frame.writeUInt16BE(offloaded(A, B), 50);
  expect(rewritten(frame).field('tcp.checksum')).toBe(offloaded(pseudonym(A), pseudonym(B)));
});

test.each([
  ['src', [cutting.address(ADDRESSES.a), ADDRESSES.b]],
  ['dst', [ADDRESSES.a, cutting.address(ADDRESSES.b)]],
])('%s changes only that address', (only, expected) => {
  const anonymizer = new Anonymizer(policyWith({ only }));
  for (const name of ['a TCP segment', 'record route']) {
    const { source, destination } = rewritten(FRAMES[name], anonymizer);
    expect([source, destination]).toEqual(expected);
  }
});

test('mac gives each link address one local pseudonym, in tunnels too, and spares broadcast', () => {
  const anonymizer = new Anonymizer(policyWith({ mac: { key } }));
  const macs = (frame) =>
    rewritten(frame, anonymizer)
      .headers()
      .filter(({ protocol }) => protocol === 'ETHER')
      .map(({ fields }) => fields.src);
  const [mapped] = macs(FRAMES['a TCP segment']);
  expect(mapped).toMatch(/^[89a-f][26ae]:/);
  expect([...macs(FRAMES.VXLAN), ...macs(FRAMES.ARP)]).toEqual([mapped, mapped, mapped]);
  expect(rewritten(bytes('ffffffffffff', FRAMES.ARP.subarray(6)), anonymizer).field('ether.dst')).toBe(
    'ff:ff:ff:ff:ff:ff',
  );
});

test.each([{}, { keepPayloads: true, mac: { key } }])(
  'the bulk path equals the general one, and stays in its packet: %j',
  (options) => {
    const bulk = new Anonymizer(policyWith(options));
    const general = new PacketRewriter(createMappers(policyWith(options)));
    const plain = [
      FRAMES['a TCP segment'],
      FRAMES['TCP over IPv6'],
      FRAMES['a payload'],
      ethernet(0x0800, v4(6, tcp(1, 2, C6))),
    ];
    const frames = fc.oneof(fc.constantFrom(...plain), fc.constantFrom(...Object.values(FRAMES)));
    const edits = fc.array(fc.tuple(fc.nat(120), fc.oneof(fc.nat(255), fc.constant(0))), { maxLength: 4 });
    const property = fc.property(frames, edits, fc.nat(200), (frame, changes, length) => {
      const original = Buffer.alloc(frame.length + 64, 0xee);
      frame.copy(original);
      for (const [at, byte] of changes) original[at % frame.length] = byte;
      const captured = Math.min(length, frame.length);
      const [first, second] = [(batch) => bulk.rewrite(batch), (batch) => general.rewrite(batch, 0)].map((rewrite) => {
        const packet = Packet.of(Buffer.from(original), undefined, frame.length);
        packet.batch.captured[0] = captured;
        rewrite(packet.batch);
        expect(original.subarray(captured).equals(packet.batch.bytes.subarray(captured))).toBe(true);
        return packet.bytes.toString('hex');
      });
      expect(first).toBe(second);
    });
    fc.assert(property, { seed: 1, numRuns: 5000 });
  },
);
