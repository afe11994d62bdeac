import type { Payload, Signature } from './payload.ts';
import { berContents, berEnd, isDns, isKerberos, isLdap, isOpenVpnHandshake, SIP_STARTS } from './shared-checks.ts';

const RAKNET_MAGIC = '00ffff00fefefefefdfdfdfd12345678';
const UTP_HEADER = 20;

/** A few packets may be lost, or belong to the other direction. */
const MAX_STEP = 4;

/** RFC 3550, 5.1 and A.1: a known payload type, few contributors, and a source whose sequence number goes on. */
function isRtp(p: Payload): boolean {
  const type = p.u8(1) & 0x7f;
  return (type <= 63 || type >= 96) && p.follows(p.u32(8), p.u16(2), MAX_STEP);
}

/** RFC 3550, 6.1 and A.2: a report whose length fits its count of blocks. SRTCP leaves this much in the clear. */
function isRtcp(p: Payload): boolean {
  const size = 4 * (p.u16(2) + 1);
  return size <= p.length && size === (p.u8(1) === 200 ? 28 : 8) + 24 * (p.u8(0) & 31);
}

/** BEP 29: a SYN, or two packets of one connection whose sequence or acknowledgement numbers go on. */
function isUtp(p: Payload): boolean {
  const hasData = p.u8(0) === 0x01;
  const header = UTP_HEADER + (p.u8(1) === 0 ? 0 : 2 + p.u8(UTP_HEADER + 1));
  if (!(hasData ? p.length > header : p.length === header)) return false;
  if (p.u8(0) === 0x41) return p.u32(8) === 0 && p.u32(4) !== 0;
  return p.follows(p.u16(2), p.u16(16) + p.u16(18), MAX_STEP);
}

/** RFC 3416 and RFC 3412: a version, and then a community or the header of version 3. */
function isSnmp(p: Payload): boolean {
  const at = berContents(p, 0);
  if (berEnd(p, 0) !== p.length || p.u16(at) !== 0x0201) return false;
  return p.u8(at + 2) === 3 ? p.u8(at + 3) === 0x30 : p.u8(at + 2) <= 1 && p.u8(at + 3) === 4;
}

/** RFC 2865, 3: the length is the datagram's, and the attributes fill it. */
function isRadius(p: Payload): boolean {
  if (p.u16(2) !== p.length || p.length <= 20) return false;
  let at = 20;
  while (p.u8(at + 1) >= 3) at += p.u8(at + 1);
  return at === p.length;
}

/** RFC 5905, 7.3: version 3 or 4, as a client or a server, with a plausible stratum, delay and dispersion. */
function isNtp(p: Payload): boolean {
  const kind = p.u8(0) & 0x3f;
  return p.length === 48 && (kind === 0x1b || kind === 0x1c || kind === 0x23 || kind === 0x24);
}

/** RFC 3489, 11.1: STUN before it had a magic number. The length is the datagram's, and the first attribute fits. */
function isClassicStun(p: Payload): boolean {
  if (p.u16(2) !== p.length - 20 || p.length % 4 !== 0) return false;
  return p.length === 20 || p.u16(22) + 24 <= p.length;
}

/** STUN with the attribute that gives the version of Microsoft's ICE. */
function hasMicrosoftAttribute(p: Payload): boolean {
  for (let at = 20; at + 4 <= p.captured; at += 4 + ((p.u16(at + 2) + 3) & ~3)) {
    if (p.u32(at) === 0x80700004) return true;
  }
  return false;
}

/** Each comment names the specification. */
export const UDP_SIGNATURES: readonly Signature[] = [
  // RFC 9000, 17.2, and RFC 9369: a long header of version 1 or 2, of a draft, or of Google's or Meta's versions.
  ['quic', 'c0/c0 00000001 00-14, c0/c0 6b3343cf 00-14, c0/c0 ff0000 01-22, c0/c0 faceb0, c0/c0 51-54 "0" 34-35 30-39'],
  ['quic', '09/cb @9 "Q0" 30-34 30-39'],
  // MS-ICE2, 2.2.2, and MS-TURN, 2.2.2
  ['ms-ice', '00/c0 @4 2112a442', hasMicrosoftAttribute],
  ['ms-ice', '00/c0 @20 000f 0004 72c64bc6'],
  // RFC 8489, 5
  ['stun', '00/c0 @4 2112a442'],
  ['stun', '00-01 01-02 00', isClassicStun],
  // RFC 6347, 4.1
  [
    'dtls',
    '14-19 fe fd/fd 00 00-03 00 00, 14-17 01 00 00 00-03 00 00',
    (p) => p.u16(11) + 13 <= p.length && p.u16(11) > 0,
  ],
  // WireGuard's paper, 5.4: the three messages of a handshake, and padded data with a small counter.
  ['wireguard', '01 000000', (p) => p.length === 148],
  ['wireguard', '02 000000', (p) => p.length === 92],
  ['wireguard', '03 000000', (p) => p.length === 64 && p.u32(8) !== 0 && p.u32(12) !== 0],
  ['wireguard', '04 000000 @12 00000000', (p) => p.length >= 32 && p.u32(4) !== 0],
  // Tailscale's discovery messages
  ['tailscale', '"TS" f09f92ac'],
  // RFC 7296, 3.1, and RFC 2408, 3.1; bare, or after the marker of RFC 3948.
  ['ike', '@17 20 22-25, @17 10 02-21', (p) => p.u32(24) === p.length],
  ['ike', '00000000 @21 20 22-25, 00000000 @21 10 02-21', (p) => p.u32(28) === p.length - 4],
  // BEP 5, BEP 15 and BEP 14
  ['bittorrent', '"d1:ad2:", "d1:rd2:", "d2:ip6:", "d2:ip18:", "d1:eli20", 00000417271019 80, "BT-SEARCH * "'],
  ['sip', SIP_STARTS],
  // UPnP Device Architecture, 1
  ['ssdp', '"M-SEARCH * HTTP/1.", "NOTIFY * HTTP/1."'],
  // RFC 2131, 2 and 3
  ['dhcp', '01-02 01 06 @236 63825363'],
  ['dns', '@4 0001 00 ?? 00 ?? 00', (p) => isDns(p, 0)],
  ['ntp', '18-e4 00-10 @4 00 00-0f ?? ?? 00 00-10', isNtp],
  ['snmp', '30', isSnmp],
  ['ldap', '30', isLdap],
  ['kerberos', '6a-6d, 7e', (p) => isKerberos(p, 0)],
  ['radius', '01-05 ?? 00-10, 0b ?? 00-10', isRadius],
  // RFC 5531, 9: a call to program 100003.
  ['nfs', '@4 00000000 00000002 000186a3'],
  // RFC 5424, 6, and RFC 3164, 4.1: a priority, and then the version or a month.
  [
    'syslog',
    ['30-39', '31-39 30-39', '"1" 30-39 30-39']
      .map((digits) => `"<" ${digits} ">1 ", "<" ${digits} ">" 41-53 61-75 62-79 " "`)
      .join(),
  ],
  // RakNet's offline messages: pings, their answers, and the opening of a connection.
  ['raknet', `05-08 ${RAKNET_MAGIC}, 01-02 @9 ${RAKNET_MAGIC}, 1c @17 ${RAKNET_MAGIC}`],
  // Valve's server queries
  ['source-query', 'ffffffff "TSource Engine Query"'],
  // Discord's voice connections: the discovery of a client's address.
  ['discord', '00 01-02 00 46', (p) => p.length === 74],
  ['openvpn', '38, 40, 50, 20, 28', (p) => isOpenVpnHandshake(p, 0)],
  // OpenVPN's data packets: a peer's number below 4,096, and a counter.
  ['openvpn', '48/f8 00 00-0f ?? 00', (p) => p.follows(p.u32(0), p.u32(4), MAX_STEP)],
  ['utp', '01/cf 00-02 @12 00-03 @19 ??, 41 00-02 @12 00-03 @19 ??', isUtp],
  ['rtp', '80/fc c8-c9 00', isRtcp],
  ['rtp', '80/cc @11 ??', isRtp],
];
