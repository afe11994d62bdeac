import { pcapFile, runTool, scratchFile, testWith } from '@coral/testing';
import { bytes, ethernet, ipv4, ipv6, tcp, udp, vlan, words } from '../build.ts';
import { decodeIp, IpColumns, PacketBatch, PacketKind } from '../index.ts';
import { protocolOfLinkType } from '../link-types.ts';

function decode(frame, { linkType = 1, wire = frame.length } = {}) {
  const [batch, columns] = [new PacketBatch(1), new IpColumns(1)];
  batch.reset(frame);
  [batch.count, batch.captured[0], batch.wire[0], batch.protocol[0]] = [
    1,
    frame.length,
    wire,
    protocolOfLinkType(linkType),
  ];
  decodeIp(batch, columns);
  const { kind, ipLength, protocol, portsOk, ports, subinterface } = columns;
  const tuple = [protocol[0], portsOk[0], ports[0] >>> 16, ports[0] & 0xffff].join(' ');
  return { kind: PacketKind[kind[0]], length: ipLength[0], tuple, vlan: subinterface[0] };
}

const macs = '020000000002 020000000001';
const wifi = `0000 ${macs} 020000000003 0000`;
/** A name, a link type, and the hex before the IP header, where TYPE is the EtherType and A/B is by family. */
const LINKS = [
  ['Ethernet', 1, `${macs} TYPE`],
  ['802.3 with SNAP', 1, `${macs} 0100 aaaa03000000 TYPE`],
  ['stacked tags', 1, `${macs} 88a8 0064 9100 0065 8100 0066 TYPE`],
  ['provider backbone bridging', 1, `${macs} 88e7 00000001 ${macs} TYPE`],
  ['Cisco ISL', 1, `01000c000000 020000000001 0100 aaaa03 00000c 0014 0000 0000 ${macs} TYPE`],
  ['two MPLS labels', 1, `${macs} 8847 00010040 00011140`],
  ['a pseudowire', 1, `${macs} 8847 00011140 00000000 02ffff000002 02ffff000001 TYPE`],
  ['a pseudowire with no control word', 1, `${macs} 8847 00011140 00000c000002 00000c000001 TYPE`],
  ['PPPoE', 1, `${macs} 8864 11000001 0100 0021/0057`],
  ['PPP in HDLC', 50, 'ff03 0021/0057'],
  ['compressed PPP', 9, '21/57'],
  ['Ethernet bridged over PPP', 9, `ff03 0031 0001 ${macs} TYPE`],
  ['Cisco HDLC', 104, '0f00 TYPE'],
  ['Frame Relay', 107, '1841 03 cc/8e'],
  ['Frame Relay with SNAP', 107, '1841 0300 80 000000 TYPE'],
  ['Cisco Frame Relay', 107, '1841 TYPE'],
  ['null', 0, '02/1e 000000'],
  ['loop', 108, '000000 02/18'],
  ['Linux SLL', 113, '0000 0001 0006 0200000000010000 TYPE'],
  ['Linux SLL2', 276, 'TYPE 0000 00000002 0001 00 06 0200000000010000'],
  ['NFLOG', 239, '02/0a 00 0000 0800 0100 TYPE 0000 2000/3400 0900'],
  ['802.11', 105, `0801 ${wifi} aaaa03000000 TYPE`],
  ['802.11 with QoS and radiotap', 127, `00000800 00000000 8801 ${wifi} 0000 aaaa03000000 TYPE`],
  ['PPI', 192, `00000800 01000000 ${macs} TYPE`],
  ['FDDI', 10, `50 ${macs} aaaa03000000 TYPE`],
  ['Token Ring', 6, `1040 ${macs} aaaa03000000 TYPE`],
  ['Classical IP', 106, ''],
  ['Classical IP with LLC', 106, 'aaaa03000000 TYPE'],
  ['raw IP', 101, ''],
  ['FabricPath', 1, `${macs} 8903 0060 ${macs} 8100 0005 TYPE`],
  ['signed MACsec', 1, `${macs} 88e5 0000 00000001 TYPE`],
  ['signed MACsec with a channel', 1, `${macs} 88e5 2000 00000001 020000000001 0001 8100 0005 TYPE`],
  ["Arista's 64-bit timestamp", 1, `${macs} d28b 0001 0010 00000001 00000002 TYPE`],
  ["Arista's 48-bit timestamp", 1, `${macs} d28b 0001 0120 0001 00000002 TYPE`],
  ['TTag', 1, `${macs} 8905 000000000001 TYPE`],
  ['TTag under its other EtherType', 1, `${macs} 8988 000000000001 TYPE`],
  ['Cisco MetaData', 1, `${macs} 8909 0101 0001 0007 TYPE`],
  ['VN-Tag', 1, `${macs} 8926 00030004 TYPE`],
  ['an E-tag', 1, `${macs} 893f 0001 0002 0000 TYPE`],
  ['HSR', 1, `${macs} 892f 0022 0001 TYPE`],
  ['an R-tag', 1, `${macs} f1c1 0000 0001 TYPE`],
  ['TRILL with an option', 1, `${macs} 22f3 0045 0001 0002 00000000 ${macs} 8100 0005 TYPE`],
  ['NSH', 1, `${macs} 894f 0fc6 01 01/02 00000107 ${'00'.repeat(16)}`],
  ['NSH around a frame', 1, `${macs} 894f 0fc2 0203 00000107 ${macs} TYPE`],
  ['PKTAP', 258, `6c000000 01000000 01000000 ${'00'.repeat(96)} ${macs} TYPE`],
  ['PKTAP as macOS writes it, on a tunnel', 149, `9c000000 01000000 00000000 ${'00'.repeat(144)} 02/1e 000000`],
  ['Junos Ethernet', 178, `4d4743 80 0003 030101 ${macs} TYPE`],
  ['Junos with no link header', 178, '4d4743 83 0003 030101 02/06 000000'],
  ['Junos with labels and no link header', 178, '4d4743 03 05000000 00011140'],
  ['Junos PPPoE', 167, `4d4743 00 ${macs} 8864 11000001 0100 0021/0057`],
  ['Junos PPP', 179, '4d4743 00 ff03 0021/0057'],
  ['Junos Frame Relay', 180, '4d4743 00 1841 03 cc/8e'],
  ['Junos Cisco HDLC', 181, '4d4743 00 0f00 TYPE'],
  ["Broadcom's DSA tag", 281, `${macs} 00000001 TYPE`],
  ["Broadcom's DSA tag, prepended", 282, `00000001 ${macs} TYPE`],
  ["Marvell's DSA tag", 284, `${macs} c0080000 TYPE`],
  ["Marvell's EDSA tag", 285, `${macs} dada 0000 c0080000 TYPE`],
];
const header = (hex, v6) => hex.replace('TYPE', v6 ? '86dd' : '0800').replace(/(\w+)\/(\w+)/g, v6 ? '$2' : '$1');

describe.each(LINKS)('%s', (_, linkType, hex) => {
  test('a datagram in three fragments has ports in the first only', () => {
    const fragments = [0, 1, 2].flatMap((n) => [
      bytes(header(hex, false), ipv4({ protocol: 17, fragment: n | (n < 2 ? 0x2000 : 0) }, udp(53, 5353))),
      bytes(
        header(hex, true),
        ipv6({ protocol: 44 }, bytes(words(0x1100, (n << 3) | (n < 2 ? 1 : 0), 0, 1), udp(53, 5353))),
      ),
    ]);
    const found = fragments.map((frame) => decode(frame, { linkType })).map(({ kind, tuple }) => `${kind} ${tuple}`);
    expect(found).toEqual(
      ['17 1 53 5353', '17 0 0 0', '17 0 0 0'].flatMap((tuple) => [`IPV4 ${tuple}`, `IPV6 ${tuple}`]),
    );
  });

  test('a frame cut before its addresses end is unknown, and then IP', () => {
    const frame = bytes(header(hex, false), ipv4({ protocol: 17 }, udp(53, 5353)));
    for (let length = 0; length <= frame.length; length++) {
      const { kind } = decode(frame.subarray(0, length), { linkType, wire: frame.length });
      expect([length, kind]).toEqual([length, length < frame.length - 8 ? 'UNKNOWN' : 'IPV4']);
    }
  });
});

/** Wireshark 4.0 does not decode these. */
const FOR_TCPDUMP = /DSA/;

function fileOf([, linkType, hex], n) {
  const frame = bytes(
    header(hex, false),
    ipv4({ protocol: 17 }, udp(1000 + n, 9)),
    Buffer.alloc(/88e5/.test(hex) ? 16 : 0),
  );
  return scratchFile('link.pcap', pcapFile([{ time: n, bytes: frame }], { linkType }));
}

testWith(['tcpdump'], 'tcpdump finds the same ports in the frames that Wireshark does not know', () => {
  LINKS.filter(([name]) => FOR_TCPDUMP.test(name)).forEach((link, n) => {
    expect(runTool('tcpdump', ['-nr', fileOf(link, n)]).stdout).toContain(`192.0.2.1.${1000 + n} >`);
  });
});

test.each(['2c', '28', '24', '0c'])('MACsec with the flags %s is not read, though its data looks like IP', (flags) => {
  const channel = flags[0] === '2' ? '020000000001 0001' : '';
  const frame = bytes(`${macs} 88e5 ${flags}00 00000001 ${channel} 0800`, ipv4({ protocol: 17 }, udp(1, 2)));
  expect(decode(frame).kind).toBe('NON_IP');
});

testWith(['tshark', 'mergecap'], 'Wireshark finds the same ports in those frames', () => {
  const links = LINKS.filter(([name]) => !FOR_TCPDUMP.test(name));
  const files = links.map(fileOf);
  const merged = scratchFile('all.pcapng', runTool('mergecap', ['-w', '-', ...files]).bytes);
  const ports = runTool('tshark', [
    '-nr',
    merged,
    '-d',
    'ethertype==0x8905,ttag',
    '-Tfields',
    '-eudp.srcport',
  ]).stdout.split('\n');
  const missed = links.filter((_, n) => ports[n] !== String(1000 + n)).map(([name]) => name);
  // Wireshark reads link type 106 as bare IP only; tcpdump takes both forms.
  expect(missed.filter((name) => name !== 'Classical IP with LLC')).toEqual([]);
});

test.each([
  [2030, 2016],
  [80_014, 80_000],
])('an IP length of 0 in a frame of %i bytes counts %i', (wire, length) => {
  for (const [type, ip] of [
    [0x0800, ipv4],
    [0x86dd, ipv6],
  ]) {
    const frame = ethernet(type, ip({ protocol: 6, length: 0 }, tcp(1, 2, Buffer.alloc(100)))).subarray(0, 96);
    expect(decode(frame, { wire })).toMatchObject({ length, tuple: '6 1 1 2' });
  }
});

test('a snapped packet counts its stated length, and ports need only 4 bytes', () => {
  const frame = ethernet(0x0800, ipv4({ protocol: 6, length: 1500 }, tcp(1, 2)));
  expect([54, 38, 37].map((snap) => decode(frame.subarray(0, snap), { wire: 1514 }))).toMatchObject(
    ['6 1 1 2', '6 1 1 2', '6 0 0 0'].map((tuple) => ({ length: 1500, tuple })),
  );
});

test('padding counts neither as bytes nor as ports', () => {
  expect(decode(ethernet(0x0800, bytes(ipv4({ protocol: 6 }, tcp(1, 2)), Buffer.alloc(6)))).length).toBe(40);
  expect(decode(ethernet(0x0800, bytes(ipv4({ protocol: 6 }), Buffer.alloc(26, 1)))).tuple).toBe('6 0 0 0');
});

test('the subinterface is the outer VLAN', () => {
  expect(decode(ethernet(0x88a8, vlan(0xe007, 0x8100, vlan(9, 0x0806, Buffer.alloc(28)))))).toMatchObject({
    kind: 'NON_IP',
    vlan: 7,
  });
});

test('ICMP gives type and code, AH ends the IPv6 walk, and tunnels stay closed', () => {
  const raw = (packet) => decode(packet, { linkType: 101 }).tuple;
  expect(raw(ipv4({ protocol: 1 }, bytes('0304')))).toBe('1 1 3 4');
  expect(raw(ipv6({ protocol: 0 }, bytes('3300 010400000000 0601 0000 0000000100000001', tcp(1, 2))))).toBe('51 0 0 0');
  expect(raw(ipv4({ protocol: 41 }, ipv6({ protocol: 6 }, tcp(1, 2))))).toBe('41 0 0 0');
});

test('a pseudowire to an address that starts with 4 is not taken for IPv4', () => {
  const frame = bytes(`${macs} 8847 00011140 4c5e0c000002 020000000001 0800`, ipv4({ protocol: 6 }, tcp(1, 2)));
  expect(decode(frame).tuple).toBe('6 1 1 2');
});

test('an unknown EtherType, a wrong IP version and endless tags are unknown', () => {
  const frames = [
    ethernet(0x7777, Buffer.alloc(40)),
    ethernet(0x0800, Buffer.alloc(40, 0x55)),
    ethernet(0x8100, bytes('00018100'.repeat(99))),
  ];
  expect(frames.map((frame) => decode(frame).kind)).toEqual(['UNKNOWN', 'UNKNOWN', 'UNKNOWN']);
});
