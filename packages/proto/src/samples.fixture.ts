// A packet of every protocol that is parsed: its first protocol, its bytes, its headers, and some of their fields.
import { bytes, ethernet, ipv4, ipv6, tcp, udp, words } from './build.ts';
import { Proto } from './ids.ts';

const ip = ipv4({ protocol: 17 }, udp(1, 2));
const frame = ethernet(0x0800, ip);
const snap = bytes('aaaa03 000000 0800', ip);
const over = (protocol: number, ...parts: (string | Uint8Array)[]): Buffer => ipv4({ protocol }, bytes(...parts));
const over6 = (protocol: number, ...parts: (string | Uint8Array)[]): Buffer => ipv6({ protocol }, bytes(...parts));
const toPort = (port: number, ...parts: (string | Uint8Array)[]): Buffer => over(17, udp(1024, port, bytes(...parts)));

export function ber(tag: number, ...parts: (string | Uint8Array)[]): Buffer {
  const content = bytes(...parts);
  return bytes(Buffer.of(tag, 0x82), words(content.length), content);
}

const record = (type: number, data: string): Buffer => bytes('c00c', words(type, 1, 0, 60, bytes(data).length), data);
const answers = [
  record(15, '000a 026d78 c00c'),
  record(16, '026869 00'),
  record(29, '00 12 16 13 80 36ee80 7f c91180 009896e4'),
  record(33, '0001 0002 0050 c00c'),
  record(65, '0001 00 0001 0003 026832'),
  record(257, '00 05 6973737565 6361'),
  record(6, 'c00c c00c 00000001 00000002 00000003 00000004 00000005'),
];
const dns = bytes(words(7, 0x8180, 1, answers.length, 0, 0), '0161 036f7267 00 00ff 0001', ...answers);
const variables = ber(
  0x30,
  ber(0x30, '0603 2b0601', '4609 00ffffffffffffffff'),
  ber(0x30, '0603 883703', '0201 fe'),
  ber(0x30, '0601 2b', '4004 c0000201'),
);
const snmp = ber(0x30, '020101 0401 70', ber(0xa2, '020105 020100 020100', variables));
const trap = ber(0x30, '020100 0400', ber(0xa4, '06012b 4004c0000201 020106 020107 430109', '3000'));
const usm = ber(4, ber(0x30, '0401ab 020101 020102 040175 0400 0400'));
const ipx = 'ffff 001e 00 04 00000001 ffffffffffff 0452 00000002 020000000001 4000';

type Sample = [first: Proto, bytes: Buffer, headers: string, fields?: Record<string, unknown>];

export const SAMPLES: Sample[] = [
  [
    Proto.ATM,
    bytes('00500642', snap, '000000000000000000000000'),
    'ATM ATM_RFC1483 SNAP IPv4 UDP',
    { 'atm.vpi': 5, 'atm.vci': 100 },
  ],
  [Proto.ATM_AAL5, bytes('00000642', snap, '00000000 0000 0024 00000000'), 'ATM_AAL5 ATM_RFC1483 SNAP IPv4 UDP'],
  [Proto.ILMI, trap, 'SNMP', { 'snmp.pdu': 'trap', 'snmp.agent': '192.0.2.1', 'snmp.specificTrap': 7 }],
  [Proto.SUNATM, bytes('01 02 0003 0009', frame), 'SUNATM LANE_IEEE8023 ETHER IPv4 UDP', { 'lane_ieee8023.client': 9 }],
  [Proto.GIGX, bytes('00000000', snap), 'GIGX ATM_RFC1483 SNAP IPv4 UDP'],
  [Proto.IEEE802, ethernet(36, snap), 'IEEE802 LLC SNAP IPv4 UDP', { 'ieee802.length': 36, 'llc.dsap': 0xaa }],
  [
    Proto.ETHER,
    ethernet(0x88a8, bytes('a005 88e7 00000102', frame)),
    'ETHER VLAN PBB ETHER IPv4 UDP',
    { 'vlan.id': 5, 'pbb.service': 258 },
  ],
  [Proto.ETHER, ethernet(0x8926, bytes('0003 0004 0800', ip)), 'ETHER VNTAG IPv4 UDP', { 'vntag.src': 4 }],
  [
    Proto.ETHER,
    bytes('01000c000000 020000000001 0036 aaaa03 00000c 000a 0000 0000', frame),
    'ISL ETHER IPv4 UDP',
    { 'isl.vlan': 5 },
  ],
  [
    Proto.ETHER,
    ethernet(0x8847, bytes('00010040 00011140 00000007', frame)),
    'ETHER MPLS PSEUDOWIRE ETHER IPv4 UDP',
    { 'pseudowire.sequence': 7 },
  ],
  [
    Proto.ETHER,
    ethernet(0x8863, bytes('1109 0000 0006 0101 0002 6869')),
    'ETHER PPPoED',
    { 'pppoed.tags': [{ text: 'hi' }] },
  ],
  [
    Proto.ETHER,
    ethernet(0x8864, bytes('1100 0007 001e 0021', ip)),
    'ETHER PPPoES PPP IPv4 UDP',
    { 'pppoes.session': 7 },
  ],
  [
    Proto.ETHER,
    ethernet(0x8903, bytes('0060', ethernet(0x22f3, bytes('0005 0001 0002', frame)))),
    'ETHER FABRICPATH ETHER TRILL ETHER IPv4 UDP',
    { 'fabricpath.ftag': 1, 'fabricpath.ttl': 32, 'trill.ingress': 2, 'trill.hops': 5 },
  ],
  [
    Proto.ETHER,
    ethernet(0xd28b, bytes('0001 0020 0003 00000004 8988 000000000005 8909 0101 0001 0006 0800', ip)),
    'ETHER ARISTA TTAG CISCO_METADATA IPv4 UDP',
    { 'arista.seconds': 3, 'arista.nanoseconds': 4, 'ttag.nanoseconds': 5, 'cisco_metadata.sgt': 6 },
  ],
  [
    Proto.ETHER,
    ethernet(0x893f, bytes('0001 0002 0000 892f 0000 0003 f1c1 0000 0004 894f 0fc2 0201 00000507', ip)),
    'ETHER ETAG HSR RTAG NSH IPv4 UDP',
    { 'etag.channel': 2, 'hsr.sequence': 3, 'rtag.sequence': 4, 'nsh.path': 5 },
  ],
  [
    Proto.ETHER,
    ethernet(0x88e5, bytes('2000 00000009 020000000001 0001 0800', ip)),
    'ETHER MACSEC IPv4 UDP',
    { 'macsec.packet': 9, 'macsec.system': '02:00:00:00:00:01' },
  ],
  [Proto.MACSEC, bytes('0c00 00000009 0800', ip), 'MACSEC MACSEC_DATA', { 'macsec.encrypted': true }],
  [Proto.DSA, ethernet(0xc008, bytes('0000 0800', ip)), 'DSA IPv4 UDP', { 'dsa.tag': 'c0080000' }],
  [Proto.EDSA, ethernet(0xdada, bytes('0000 c0080000 0800', ip)), 'EDSA IPv4 UDP', { 'edsa.etherType': 0x0800 }],
  [Proto.DSA_PREPENDED, bytes('00000001', frame), 'DSA_PREPENDED ETHER IPv4 UDP'],
  [
    Proto.PKTAP,
    bytes('6c000000 01000000 01000000 656e30', Buffer.alloc(37), '4d000000 7368', Buffer.alloc(50), frame),
    'PKTAP ETHER IPv4 UDP',
    { 'pktap.interface': 'en0', 'pktap.pid': 77, 'pktap.command': 'sh' },
  ],
  [
    Proto.JUNIPER_ETHER,
    bytes('4d4743 83 0003 030101 02000000', ip),
    'JUNIPER_ETHER IPv4 UDP',
    { 'juniper_ether.incoming': true, 'juniper_ether.extensions': '030101' },
  ],
  [
    Proto.IPv4,
    toPort(37008, '0100 0001 00 0a01c8 01', frame),
    'IPv4 UDP TZSP ETHER IPv4 UDP',
    { 'tzsp.encapsulation': 1 },
  ],
  [Proto.UoPOS, bytes('0f00 0800', ip), 'CHDLC IPv4 UDP', { 'chdlc.etherType': 0x0800 }],
  [Proto.UoPOS, bytes('1841 03cc', ip), 'MPoFR IPv4 UDP', { 'mpofr.dlci': 100 }],
  [Proto.UoPOS, bytes('ff03 0031 0001', frame), 'PPPoHDLC PPP BRIDGED_LAN ETHER IPv4 UDP', { 'ppp.pppProtocol': 0x31 }],
  [Proto.PPP_WITH_DIRECTION, bytes('01 c021 0902 0004'), 'PPP_WITH_DIRECTION PPP LCP', { 'lcp.code': 9 }],
  [Proto.NULL, bytes('02000000', ip), 'NULL IPv4 UDP', { 'null.family': 2 }],
  [Proto.LOOP, bytes('00000002', ip), 'LOOP IPv4 UDP', { 'loop.family': 2 }],
  [Proto.ENC, bytes('02000000 00000009 00000000', ip), 'ENC IPv4 UDP', { 'enc.spi': 9 }],
  [
    Proto.PFLOG,
    bytes('3d020100 656d30', Buffer.alloc(57), ip),
    'PFLOG IPv4 UDP',
    { 'pflog.interface': 'em0', 'pflog.actionName': 'block' },
  ],
  [
    Proto.LINUX_SLL,
    bytes('0004 0001 0006 0200000000010000 0800', ip),
    'LINUX_SLL IPv4 UDP',
    { 'linux_sll.directionName': 'sent' },
  ],
  [
    Proto.LINUX_SLL2,
    bytes('0800 0000 00000003 0001 00 06 0200000000010000', ip),
    'LINUX_SLL2 IPv4 UDP',
    { 'linux_sll2.interface': 3 },
  ],
  [Proto.NFLOG, bytes('0200 0005 0800 0100 0800 0000 2000 0900', ip), 'NFLOG IPv4 UDP', { 'nflog.group': 5 }],
  [
    Proto.RADIOTAP,
    bytes('0000 0800 00000000 0801', Buffer.alloc(20), '5000', snap),
    'RADIOTAP IEEE80211 LLC SNAP IPv4 UDP',
    { 'ieee80211.sequence': 5 },
  ],
  [
    Proto.PPI,
    bytes('0000 0800 77000000 80211001 00000008 8000', Buffer.alloc(22)),
    'PPI PRISM IEEE80211_OTHER',
    { 'ieee80211_other.subtype': 8 },
  ],
  [
    Proto.FDDI,
    bytes('50 020000000002 020000000001', snap),
    'FDDI LLC SNAP IPv4 UDP',
    { 'fddi.src': '02:00:00:00:00:01' },
  ],
  [
    Proto.TOKEN_RING,
    bytes('1040 020000000002 820000000001 0270', snap),
    'TOKEN_RING LLC SNAP IPv4 UDP',
    { 'token_ring.route': '0270' },
  ],
  [
    Proto.ARP,
    bytes('0013 0800 0100 0008 04 01 00 04 aa c0000201 bb c0000202'),
    'ARP',
    { 'arp.target': '192.0.2.2', 'arp.senderHardware': 'aa' },
  ],
  [Proto.AARP, bytes('0001 809b 0604 0003', Buffer.alloc(20)), 'AARP', { 'aarp.operationName': 'probe' }],
  [
    Proto.APPLETALK,
    bytes('000d 0000 0001 0002 03 04 05 06 02'),
    'APPLETALK',
    { 'appletalk.srcNode': 4, 'appletalk.typeName': 'NBP' },
  ],
  [Proto.ETHER, ethernet(30, bytes(ipx)), 'ETHER IPX', { 'ipx.dstSocket': 0x452 }],
  [Proto.ETHER, ethernet(0x8137, bytes(ipx)), 'ETHER IPX_E', { 'ipx_e.srcNetwork': 2 }],
  [
    Proto.RAW_IP,
    ipv4(
      { protocol: 6, options: bytes('070704 c0000209 00') },
      bytes(tcp(1, 2).fill(0x80, 12, 13), '020405b4 030307 1e0410 0000'),
    ),
    'IPv4 TCP',
    { 'ip.options': [{ route: ['192.0.2.9'] }, { name: 'EOL' }], 'ip.checksumValid': true },
  ],
  [
    Proto.IPv6,
    over6(
      0,
      '2b00 0502 0000 0100',
      '2c02 0401 00000000',
      ip.subarray(0, 16),
      '3c00 0001 00000009',
      '3300 0104 00000000',
      '3201 0000 00000003 00000004',
      '00000005 00000006',
    ),
    'IPv6 HOPOPTS ROUTING FRAGMENT DSTOPTS AH ESP',
    { 'routing.segmentsLeft': 1, 'fragment.id': 9, 'ah.spi': 3, 'esp.sequence': 6 },
  ],
  [
    Proto.IPv4,
    over(1, '0b00 0000 00 20 0000', ip, Buffer.alloc(100), '2000 0000 0014 020b 00000007 04657430 000005dc 00000000'),
    'IPv4 ICMP IPv4 UDP',
    { 'icmp.extensions': [{ index: 7, name: 'et0', mtu: 1500 }] },
  ],
  [Proto.IPv6, over6(58, '0200 0000 00000500', over6(17, udp(1, 2))), 'IPv6 ICMP6 IPv6 UDP', { 'icmp6.mtu': 1280 }],
  [
    Proto.IPv6,
    over6(58, '8500 0000 00000000 0101 020000000001'),
    'IPv6 ICMP6',
    { 'icmp6.options': [{ address: '02:00:00:00:00:01' }] },
  ],
  [
    Proto.IPv4,
    over(132, '0001 0002 00000003 00000000 0b00 0004'),
    'IPv4 SCTP',
    { 'sctp.chunks': [{ typeName: 'COOKIE-ACK' }] },
  ],
  [
    Proto.IPv4,
    over(47, '3000 22eb 00000008 00000001 2000 0009 00000000 00000000', frame),
    'IPv4 GRE ERSPAN ETHER IPv4 UDP',
    { 'gre.key': 8, 'erspan.session': 9 },
  ],
  [Proto.IPv4, toPort(4789, '08000000 00000900', frame), 'IPv4 UDP VXLAN ETHER IPv4 UDP', { 'vxlan.vni': 9 }],
  [
    Proto.IPv4,
    toPort(6081, '0200 0800 00000900 0102 0301 aabbccdd', ip),
    'IPv4 UDP GENEVE IPv4 UDP',
    { 'geneve.options': [{ data: 'aabbccdd' }] },
  ],
  [
    Proto.IPv4,
    toPort(2152, '36ff 0024 00000009 0007 0085 01000000', ip),
    'IPv4 UDP GTP_U IPv4 UDP',
    { 'gtp_u.teid': 9, 'gtp_u.sequence': 7 },
  ],
  [Proto.IPv4, toPort(3544, '0000 fffe 3ffffdfe', over6(59)), 'IPv4 UDP TEREDO IPv6', { 'teredo.origin': '192.0.2.1' }],
  [
    Proto.TCP,
    tcp(53, 1024, bytes(words(dns.length), dns)),
    'TCP DNS_STREAM DNS',
    { 'dns.questions': [{ name: 'a.org', typeName: 'ANY' }] },
  ],
  [
    Proto.DNS,
    dns,
    'DNS',
    {
      'dns.answers': [
        { preference: 10, target: 'mx.a.org', ttl: 60 },
        { text: ['hi', ''] },
        { latitude: 1, longitude: -1, altitude: 1, size: 1, horizontalPrecision: 10_000, verticalPrecision: 10 },
        { port: 80, target: 'a.org' },
        { typeName: 'HTTPS', target: '.', parameters: [{ code: 1, data: '026832' }] },
        { tag: 'issue', value: 'ca' },
        { mailbox: 'a.org', serial: 1, minimum: 5 },
      ],
    },
  ],
  [
    Proto.SNMP,
    snmp,
    'SNMP',
    {
      'snmp.version': '2c',
      'snmp.variables': [
        { oid: '1.3.6.1', type: 'counter64', value: '18446744073709551615' },
        { oid: '2.999.3', value: -2 },
        { value: '192.0.2.1' },
      ],
    },
  ],
  [
    Proto.SNMP,
    ber(0x30, '020103', ber(0x30, '020101 020102 040103 020103'), usm, '0402 abcd'),
    'SNMP',
    { 'snmp.user': 'u', 'snmp.encrypted': true },
  ],
];
