import type { Payload, Signature } from './payload.ts';
import { isDns, isKerberos, isLdap, isOpenVpnHandshake, SIP_STARTS } from './shared-checks.ts';

const opens = ({ ordinal }: Payload): boolean => ordinal === 0;
const hasLength16 = (p: Payload): boolean => p.u16(0) === p.length - 2;

const HTTP_METHODS = ['GET', 'POST', 'HEAD', 'PUT', 'DELETE', 'OPTIONS', 'PATCH', 'PROPFIND', 'CONNECT'];
const HTTP_REQUESTS = HTTP_METHODS.map((method) => `"${method} "`).join();
const RTSP_REQUESTS = ['OPTIONS', 'DESCRIBE', 'SETUP', 'PLAY', 'ANNOUNCE'].map((method) => `"${method} "`).join();

/** A handshake of the Java edition: a length, packet 0, a version, the server's name, a port and the next state. */
function isMinecraftHandshake(p: Payload): boolean {
  let at = 2;
  while (at < 6 && p.u8(at) >= 0x80) at++;
  const end = at + 2 + p.u8(at + 1) + 2;
  return opens(p) && p.u8(at + 1) >= 3 && end === p.u8(0) && p.u8(end) >= 1 && p.u8(end) <= 3 && p.u8(at + 2) > 0x2f;
}

function isMongoMessage(p: Payload): boolean {
  const opcode = p.u32le(12);
  const isKnown = opcode === 2004 || opcode === 2012 || opcode === 2013;
  return isKnown && p.u32le(0) >= p.length && p.u32le(0) <= 48_000_000;
}

/** A request's size, key, version, correlation number and client's name, which is text. */
function isKafkaRequest(p: Payload): boolean {
  return opens(p) && p.u32(0) === p.length - 4 && p.u8(13) + 14 <= p.length;
}

/** Each comment names the specification. */
export const TCP_SIGNATURES: readonly Signature[] = [
  // RFC 8446, 5.1: a hello, or a record of data in a connection that began before the capture.
  ['tls', '16 03 00-04 00-40 ?? 01-02 00 ?? ?? 03, 17 03 01-03 00-48 ??, 14 03 01-03 00 01 01'],
  // RFC 6101, E.1: a hello in the form of SSL 2.
  ['tls', '80 ?? 01 03 00-03', (p) => p.u8(1) === p.length - 2],
  // RFC 4253, 4.2
  ['ssh', '"SSH-2.0-", "SSH-1."'],
  // BEP 3
  ['bittorrent', '13 "BitTorrent protocol"'],
  ['bittorrent', '"GET /"', (p) => p.lineHas('info_hash=')],
  ['sip', SIP_STARTS],
  // RFC 2326, 6 and 7
  ['rtsp', '"RTSP/1.0 ", "RTSP/2.0 "'],
  ['rtsp', RTSP_REQUESTS, (p) => p.lineHas(' RTSP/')],
  // RFC 9112, 3 and 4; RFC 9113, 3.4
  ['http', '"HTTP/1.0 ", "HTTP/1.1 ", "PRI * HTTP/2.0", "GET /", "POST /"'],
  ['http', HTTP_REQUESTS, (p) => p.lineHas(' HTTP/1.')],
  // RFC 5321, 4.1.1.1 and 4.2
  ['smtp', '"EHLO "i, "HELO "i', opens],
  ['smtp', '"220 ", "220-"', (p) => p.lineHas('SMTP')],
  // RFC 959, RFC 2389 and RFC 4217
  ['ftp', '"220 ", "220-"', (p) => p.lineHas('FTP') || p.lineHas('FileZilla')],
  ['ftp', String.raw`"SYST\r\n", "FEAT\r\n", "PASV\r\n", "EPSV\r\n", "AUTH TLS\r\n", "USER anonymous\r\n"`],
  ['ftp', '"331 "', (p) => p.ordinal <= 2 && p.lineHas('assword')],
  // RFC 1939, 4
  ['pop3', '"+OK "', opens],
  // RFC 9051, 7.1
  ['imap', '"* OK ", "* PREAUTH "', opens],
  // RFC 3977, 5.1
  ['nntp', '"200 ", "201 "', (p) => opens(p) && (p.lineHas('NNTP') || p.lineHas('NNRP') || p.lineHas('posting'))],
  // RFC 2812, 3.1, and IRCv3's capabilities
  ['irc', '"NICK ", "CAP LS", "NOTICE AUTH "', ({ ordinal }) => ordinal <= 1],
  // RFC 6120, 4.2
  ['xmpp', '"<stream:stream"'],
  ['xmpp', '"<?xml "', (p) => p.lineHas('<stream:stream')],
  // RFC 854: two negotiations of options.
  ['telnet', 'ff fb-fe 00-31 ff fa-fe 00-31'],
  // MS-RDPBCGR, 2.2.1.1: an X.224 connection request with a cookie or a negotiation.
  [
    'rdp',
    '03 00 ?? ?? ?? e0 00 00 @11 "Cookie: ", 03 00 00 13 0e e0 @11 01 ?? 08 00, 03 00 00 13 0e d0 @11 02-03 ?? 08 00',
  ],
  // RFC 6143, 7.1.1
  ['vnc', String.raw`"RFB 00" 30-39 "." 30-39 30-39 30-39 "\n"`],
  // The X Window System Protocol, 8: the byte order and version 11.0.
  ['x11', '"l" 00 0b 00 00 00, "B" 00 00 0b 00 00', opens],
  // MS-SMB2, 2.1 and 2.2
  ['smb', '00 @4 fc-ff "SMB"'],
  // C706, 12.6: a bind or its answer.
  ['dcerpc', '05 00 0b-0c ?? 10 00 00 00', (p) => p.u16le(8) === p.length],
  // RFC 5531, 9 and 11: a call to program 100003.
  ['nfs', '80 @8 00000000 00000002 000186a3'],
  // RFC 7143, 11.12: a login request.
  ['iscsi', '43 ?? 00 00 00 00 @48 "InitiatorName="'],
  ['rsync', '"@RSYNCD: "'],
  // Git's pack protocol
  ['git', '30 @4 "git-upload-pack ", 30 @4 "git-receive-pack "'],
  // MySQL's client/server protocol: the greeting of version 10.
  ['mysql', '?? 00 00 00 0a 31-39', (p) => opens(p) && p.u8(0) === p.length - 4],
  // PostgreSQL's message formats: a request for TLS or GSSAPI, or a start-up message of version 3.
  ['postgresql', '00000008 04d216 2f-30'],
  ['postgresql', '00 00 ?? ?? 00 03 00 00-02 61-7a', (p) => p.u32(0) === p.length],
  // MS-TDS, 2.2.6.5: PRELOGIN, whose first option is the version. Then a batch, a call or a result in one packet.
  ['tds', '12 01 ?? ?? 00 00 00-01 00 00, 01-04 01 ?? ?? ?? ?? 01 00', (p) => p.u16(2) === p.length],
  // Oracle Net: a CONNECT packet.
  ['tns', '00-08 ?? 00 00 01 ?? 00 00 01', (p) => p.u16(0) === p.length],
  // RESP: an array of bulk strings.
  ['redis', String.raw`"*" 31-39 "\r\n$" 31-39, "*" 31-39 30-39 "\r\n$" 31-39`],
  // MongoDB's wire protocol: a request.
  ['mongodb', '@13 07 00 00 @8 00000000', isMongoMessage],
  // The CQL binary protocol: STARTUP or OPTIONS.
  ['cassandra', '03-05 00 ?? ?? 01 00 00 00, 03-05 00 ?? ?? 05 00 00 00', (p) => opens(p) && p.u32(5) === p.length - 9],
  // memcached's protocol.txt
  ['memcached', String.raw`"stats\r\n", "STAT pid ", "STORED\r\n", "VALUE "`, opens],
  // MQTT 3.1 to 5, 3.1: CONNECT.
  ['mqtt', '10 ?? 0004 "MQTT", 10 ?? ?? 0004 "MQTT", 10 ?? 0006 "MQIsdp", 10 ?? ?? 0006 "MQIsdp"'],
  // AMQP 0-9-1, 4.2.2, and 1.0, 2.2
  ['amqp', '"AMQP" 00-03 00-01'],
  ['kafka', '00 00 ?? ?? 00 00-50 00 00-14 @12 00 01-7f 21-7e', isKafkaRequest],
  // RFC 4271, 4.1
  ['bgp', `${'ff'.repeat(16)} 00-10 ?? 01-05`],
  // RFC 1928, 3: a list of methods. SOCKS 4: a request to connect, with no user.
  ['socks', '05 01-04 00-02', (p) => opens(p) && p.length === 2 + p.u8(1)],
  ['socks', '04 01 @8 00', (p) => opens(p) && p.length === 9],
  // RFC 2637, 2.1
  ['pptp', '00 ?? 0001 1a2b3c4d'],
  // RFC 8489, 5, bare or in the frames of RFC 4571.
  ['stun', '00/c0 @4 2112a442, 00-05 ?? 00/c0 @6 2112a442'],
  [
    'openvpn',
    '00-05 ?? 38, 00-05 ?? 40, 00-05 ?? 50, 00-05 ?? 20, 00-05 ?? 28',
    (p) => p.u16(0) <= p.length - 2 && isOpenVpnHandshake(p, 2),
  ],
  ['dns', '00-10 @6 0001 00 ?? 00 ?? 00', (p) => hasLength16(p) && isDns(p, 2)],
  ['kerberos', '00 00 ?? ?? 6a-6d, 00 00 ?? ?? 7e', (p) => isKerberos(p, 4)],
  ['ldap', '30', (p) => opens(p) && isLdap(p)],
  // RTMP 1.0, 5.2: C0 and C1, or the first commands.
  ['rtmp', '03', (p) => opens(p) && (p.length === 1537 || p.length === 3073)],
  ['rtmp', '03 @5 00000000', (p) => opens(p) && p.length >= 1000 && p.length < 1537],
  ['rtmp', '03 @7 14 00000000 02 0007 "connect"'],
  // Bitcoin's P2P network: the main network's magic number.
  ['bitcoin', 'f9beb4d9 61-7a'],
  // MTProto's intermediate transports. The obfuscated ones look random by design.
  ['mtproto', 'eeeeeeee ?? ?? 00 00, dddddddd ?? ?? 00 00', opens],
  // The prologue of WhatsApp's Noise pipes, alone or after its routing header.
  ['whatsapp', '"WA" 01-06 00-09 00, "ED" 00 01 00 00', opens],
  ['whatsapp', '"WA" 01-06 00-09, "ED" 00 01', (p) => opens(p) && p.length === 4],
  ['minecraft', '07-7f 00', isMinecraftHandshake],
];
