// Packets that hold addresses in every place where one can stand, with valid checksums.
import { parseAddress } from '@coral/base';
import { build, internetChecksum } from '@coral/proto';

const { bytes, ethernet, tcp, udp, words } = build;

export const ADDRESSES = {
  a: '198.51.100.77',
  b: '203.0.113.99',
  c: '192.0.2.143',
  a6: '2001:db8:aaaa:1:211:22ff:fe33:4455',
  b6: '2001:db8:bbbb:2:9a8b:7c6d:5e4f:3a2b',
  c6: '2001:db8:cccc:3:1357:9bdf:2468:ace1',
};
export const [A, B, C, A6, B6, C6] = Object.values(ADDRESSES).map((text) => Buffer.from(parseAddress(text)));

const CHECKSUM_AT = { 1: 2, 6: 16, 17: 6, 58: 2 };

/** A transport message with its checksum filled in. */
export function summed(protocol, message, src, dst) {
  if (!(protocol in CHECKSUM_AT)) return message;
  const pseudo = protocol === 1 ? [] : [src, dst, words(protocol, message.length)];
  const copy = Buffer.from(message);
  copy.writeUInt16BE(internetChecksum(bytes(...pseudo, message)), CHECKSUM_AT[protocol]);
  return copy;
}

export const v4 = (protocol, message, fields = {}, final = B) =>
  build.ipv4({ src: ADDRESSES.a, dst: ADDRESSES.b, protocol, ...fields }, summed(protocol, message, A, final));
const v6 = (protocol, message) =>
  build.ipv6({ src: ADDRESSES.a6, dst: ADDRESSES.b6, protocol }, summed(protocol, message, A6, B6));

function tcpWith(options) {
  const segment = bytes(tcp(1024, 80), options);
  segment[12] = segment.length << 2;
  return segment;
}

const talk = udp(1024, 9999, bytes(C, C6, Buffer.from(ADDRESSES.c)));
const quoted = build.ipv4({ src: ADDRESSES.c, dst: ADDRESSES.a, protocol: 17 }, summed(17, udp(1, 2), C, A));
const quoted6 = build.ipv6({ src: ADDRESSES.c6, dst: ADDRESSES.a6, protocol: 17 }, summed(17, udp(1, 2), C6, A6));

const IP_PACKETS = {
  'a TCP segment': v4(6, tcp(1024, 80)),
  'TCP over IPv6': v6(6, tcpWith('0101 080a 00000001 00000002')),
  'a payload': v4(17, talk),
  'an ICMP error': v4(1, bytes('0303 0000 00000000', quoted)),
  'an ICMP redirect': v4(1, bytes('0501 0000', C, quoted)),
  'a router advertisement': v4(1, bytes('0900 0000 0102 0708', C, '00000000')),
  'an ICMPv6 error': v6(58, bytes('0104 0000 00000000', quoted6)),
  'a neighbour solicitation': v6(58, bytes('8700 0000 00000000', C6)),
  'an ICMPv6 redirect': v6(58, bytes('8900 0000 00000000', C6, B6, '0407 000000000000', quoted6)),
  'record route': v4(17, udp(1, 2), { options: bytes('070b08', C, '00000000 00') }),
  'a source route': v4(17, udp(1, 2), { options: bytes('830704', C, '00') }, C),
  'a timestamp option': v4(17, udp(1, 2), { options: bytes('440c0d01', C, '00000001') }),
  'an unknown IP option': v4(17, udp(1, 2), { options: bytes('9e06', C, '0000') }),
  'a routing header': v6(43, bytes('1102 0001 00000000', C6, summed(17, udp(1, 2), A6, C6))),
  'segment routing': v6(43, bytes('1104 0401 0100 0000', C6, B6, summed(17, udp(1, 2), A6, C6))),
  'an unknown routing header': v6(43, bytes('1102 fd00 00000000', C6, summed(17, udp(1, 2), A6, B6))),
  'a home address': v6(60, bytes('1102 01020000 c910', C6, summed(17, udp(1, 2), C6, B6))),
  'a first IPv6 fragment': v6(44, bytes('1100 0001 00000001', talk)),
  'a later IPv6 fragment': v6(44, bytes('1100 0008 00000001', C6, C)),
  'a later IPv4 fragment': build.ipv4({ src: ADDRESSES.a, protocol: 6, fragment: 1 }, bytes(C, C6, C)),
  'multipath TCP': v4(6, tcpWith(bytes('1e08 3101', C))),
  'an unknown TCP option': v4(6, tcpWith(bytes('1c08 0150', C))),
  'SCTP parameters': v4(132, bytes('0001 0002 00000000 00000000 0100 001c', Buffer.alloc(16), '0005 0008', C)),
  IGMP: v4(2, bytes('1600 0000', C)),
  'an unknown protocol': v4(253, bytes(C, C6)),
  'AH with too great a length': v4(51, bytes('3b06 0000 00000001 00000001', C, C6)),
  'IPv6 in IPv4': v4(41, quoted6),
  'IPv4 in IPv6': v6(4, quoted),
  GRE: v4(47, bytes('0000 0800', quoted)),
  VXLAN: v4(17, udp(1024, 4789, bytes('08000000 00000100', ethernet(0x0800, quoted)))),
  'a GENEVE option': v4(17, udp(1024, 6081, bytes('0200 0800 00000100 0102 0301', C, quoted))),
  'GTP-U': v4(17, udp(2152, 2152, bytes('30ff 001c 00000001', quoted))),
  TZSP: v4(17, udp(1024, 37008, bytes('0100 0001 3c04', C, '01', ethernet(0x0800, quoted)))),
  Teredo: v4(17, udp(1024, 3544, quoted6)),
};

export const FRAMES = {
  ...Object.fromEntries(
    Object.entries(IP_PACKETS).map(([name, ip]) => [name, ethernet(ip[0] >> 4 === 4 ? 0x0800 : 0x86dd, ip)]),
  ),
  "a container's link address": bytes('0242', B, '0a58', A, '0800', v4(6, tcp(1, 2))),
  'a tagged frame': ethernet(0x8100, build.vlan(5, 0x0800, v4(6, tcp(1, 2)))),
  MPLS: ethernet(0x8847, bytes('00011140', quoted)),
  ARP: ethernet(0x0806, bytes('0001 0800 0604 0001 020000000001', A, '000000000000', C)),
  'PPP address negotiation': ethernet(0x8864, bytes('1100 0001 000c 8021 0101 000a 0306', C)),
  'an unknown EtherType': ethernet(0x1234, quoted),
  'an impossible IP header': ethernet(0x0800, bytes('43', quoted.subarray(1))),
  'old bytes in the padding': ethernet(0x0800, bytes(v4(6, tcp(1, 2)), C, '0000')),
};
