import { build, Packet, Proto } from '@coral/proto';
import { Anonymizer } from '../anonymizer.ts';
import { A, ADDRESSES, B, C, v4 } from '../packets.fixture.ts';

const { bytes, udp } = build;
const key = Buffer.alloc(32, 'a key for tests');
const anonymizer = new Anonymizer({
  ipv4: { algorithm: 'cryptopan', key },
  ipv6: { algorithm: 'cryptopan', key },
  mac: { key },
});
const MAC = bytes('001122334455');
const macs = bytes(MAC, MAC);
const SNAP = 'aaaa03 000000 0800';
const NAME = Buffer.from('secret');

function rewritten(frame, first, wire = frame.length) {
  const packet = Packet.of(Buffer.from(frame), first, wire);
  anonymizer.rewrite(packet.batch);
  return packet.over(packet.batch).seek(0);
}

/** What comes before the IP header, with an address or a name wherever one can stand. */
describe.each([
  ['FabricPath', Proto.ETHER, [macs, '8903 0060', macs, '0800']],
  ['signed MACsec', Proto.ETHER, [macs, '88e5 2000 00000001', MAC, '0001 0800']],
  ['Arista', Proto.ETHER, [macs, 'd28b 0001 0010 00000001 00000002 0800']],
  ['TTag and MetaData', Proto.ETHER, [macs, '8988 000000000001 8909 0101 0001 0007 0800']],
  ['E-tag, HSR and R-tag', Proto.ETHER, [macs, '893f 000000000000 892f 00000000 f1c1 00000000 0800']],
  ['TRILL', Proto.ETHER, [macs, '22f3 0045 0001 0002', C, macs, '0800']],
  ['NSH', Proto.ETHER, [macs, '894f 0fc6 0101 00000107', C, C, C, C]],
  ['DSA', Proto.DSA, [macs, 'c0080000 0800']],
  ['EDSA', Proto.EDSA, [macs, 'dada 0000 c0080000 0800']],
  ['a prepended tag', Proto.DSA_PREPENDED, ['00000001', macs, '0800']],
  [
    'PKTAP',
    Proto.PKTAP,
    ['70000000 01000000 01000000', NAME, Buffer.alloc(38), NAME, Buffer.alloc(46), C, macs, '0800'],
  ],
  ['Junos', Proto.JUNIPER_ETHER, ['4d4743 80 000e 0206', NAME, '7f04', C, macs, '0800']],
  ['Junos with no link header', Proto.JUNIPER_PPP, ['4d4743 83 0006 7f04', C, '02000000']],
  ['Token Ring', Proto.TOKEN_RING, ['1040', macs, SNAP]],
  ['FDDI', Proto.FDDI, ['50', macs, SNAP]],
  ['Linux cooked', Proto.LINUX_SLL, ['0000 0001 0006', MAC, '0000 0800']],
  ['Linux cooked, from a tunnel', Proto.LINUX_SLL, ['0000 0300 0004', C, C, '0800']],
  ['Linux cooked, version 2', Proto.LINUX_SLL2, ['0800 0000 00000002 0001 00 06', MAC, '0000']],
  [
    'NFLOG',
    Proto.NFLOG,
    ['02000000 0a00 0a00', NAME, '0000 1000 0800 00060000', MAC, '0000 1200 1000', macs, '0800 0000 2400 0900'],
  ],
  ['802.11', Proto.IEEE80211, ['0801 0000', macs, MAC, '0000', SNAP]],
  ['802.11 with four addresses and QoS', Proto.IEEE80211, ['8803 0000', macs, MAC, '0000', MAC, '0000', SNAP]],
  ['an 802.11 aggregate', Proto.IEEE80211, ['8801 0000', macs, MAC, '0000 8000', macs, '0028', SNAP]],
])('%s', (_name, first, parts) => {
  const frame = bytes(...parts, v4(17, udp(1, 2, C)));

  test('keeps its IP packet, with the addresses mapped', () => {
    expect(rewritten(frame, first)).toMatchObject({
      source: anonymizer.address(ADDRESSES.a),
      destination: anonymizer.address(ADDRESSES.b),
      destinationPort: 2,
      captured: frame.length - C.length,
    });
  });

  test('lets no address or name survive, wherever the capture ends', () => {
    for (let length = 0; length <= frame.length; length++) {
      const result = rewritten(frame.subarray(0, length), first, frame.length).bytes;
      expect([length, [A, B, C, MAC, NAME].filter((needle) => result.includes(needle))]).toEqual([length, []]);
    }
  });
});

test('encrypted MACsec is cut after its tag', () => {
  const result = rewritten(bytes(macs, '88e5 2c00 00000001', MAC, '0001 0800', v4(17, udp(1, 2))), Proto.ETHER);
  expect([result.captured, result.bytes.includes(MAC)]).toEqual([28, false]);
});

test('a beacon is cut before the name of its network', () => {
  const result = rewritten(bytes('8000 0000', macs, MAC, '0000', Buffer.alloc(12), '0006', NAME), Proto.IEEE80211);
  expect([result.captured, result.bytes.includes(MAC)]).toEqual([24, false]);
});
