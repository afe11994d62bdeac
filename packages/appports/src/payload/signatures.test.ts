import { createCipheriv } from 'node:crypto';
import { defaultAppPorts, PAYLOAD_PACKETS } from '../index.ts';
import { signatureNames } from './signatures.ts';

const [TCP, UDP] = [6, 17];
const rules = defaultAppPorts();
const matcher = rules.payloadMatcher;

const hex = (digits, size = 0) => {
  const bytes = Buffer.from(digits.replaceAll(' ', ''), 'hex');
  return Buffer.concat([bytes], Math.max(size, bytes.length));
};
const text = (string) => Buffer.from(string, 'latin1');
const join = (...parts) => Buffer.concat(parts);
const QUESTION = '1234 0100 0001 0000 0000 0000 01 61 03 6f7267 00 0001 0001';
const AS_REQUEST = '6a 0c 30 0a a103020105 a20302010a';
const BIND = '30 0c 020101 60 07 020103 0400 8000';
const ID = '0102030405060708090a0b0c';

/** A protocol, a signature, its application, and the payloads of which the last decides. */
const SAMPLES = [
  [TCP, 'tls', 'TLS', hex('16 0301 0200 01 0001fc 0303', 517)],
  [TCP, 'tls', 'TLS', hex('17 0303 0020', 37)],
  [TCP, 'tls', 'TLS', hex('80 2e 01 0301', 48)],
  [TCP, 'ssh', 'SSH', text('SSH-2.0-OpenSSH_9.6\r\n')],
  [TCP, 'bittorrent', 'BITTORRENT', text('\x13BitTorrent protocol')],
  [TCP, 'bittorrent', 'BITTORRENT', text('GET /announce?info_hash=abc HTTP/1.1\r\n')],
  [TCP, 'http', 'HTTP', text('GET / HTTP/1.1\r\nReferer: /?info_hash=\r\n')],
  [TCP, 'http', 'HTTP', text('OPTIONS * HTTP/1.1\r\n')],
  [TCP, 'rtsp', 'RTSP', text('OPTIONS rtsp://camera/ RTSP/1.0\r\n')],
  [TCP, 'sip', 'SIP', text('OPTIONS sip:a@example.org SIP/2.0\r\n')],
  [TCP, 'smtp', 'SMTP', text('220 mx.example.org ESMTP\r\n')],
  [TCP, 'smtp', 'SMTP', text('ehlo example.org\r\n')],
  [TCP, 'ftp', 'FTP', text('220 (vsFTPd 3.0.5)\r\n')],
  [TCP, 'ftp', 'FTP', text('220 Welcome\r\n'), text('331 Password required\r\n')],
  [TCP, 'pop3', 'POP3', text('+OK ready\r\n')],
  [TCP, 'imap', 'IMAP', text('* OK ready\r\n')],
  [TCP, 'nntp', 'NNTP', text('200 NNTP Service Ready\r\n')],
  [TCP, 'irc', 'IRC', text('NICK a\r\n')],
  [TCP, 'xmpp', 'XMPP', text("<?xml version='1.0'?><stream:stream to='example.org'>")],
  [TCP, 'telnet', 'TELNET', hex('fffd18 fffd20')],
  [TCP, 'rdp', 'RDP', join(hex('0300002b 26 e0 0000 0000 00'), text('Cookie: mstshash=a\r\n'))],
  [TCP, 'vnc', 'VNC', text('RFB 003.008\n')],
  [TCP, 'x11', 'X11', hex('6c00 0b00 0000', 12)],
  [TCP, 'smb', 'SMB', hex('00000066 fe534d42', 106)],
  [TCP, 'dcerpc', 'MSRPC', hex('05 00 0b 03 10000000 4800', 72)],
  [TCP, 'nfs', 'NFS', hex('80000028 11223344 00000000 00000002 000186a3', 44)],
  [TCP, 'iscsi', 'ISCSI', join(hex('43 81', 48), text('InitiatorName=iqn'))],
  [TCP, 'rsync', 'RSYNC', text('@RSYNCD: 31.0\n')],
  [TCP, 'git', 'GIT', text('0033git-upload-pack /a.git')],
  [TCP, 'mysql', 'MYSQL', hex('4a000000 0a 382e30', 78)],
  [TCP, 'postgresql', 'POSTGRESQL', hex('00000008 04d2162f')],
  [TCP, 'postgresql', 'POSTGRESQL', hex('00000010 00030000 7573657200 6100 00')],
  [TCP, 'tds', 'MSSQL', hex('12 01 002f 0000 01 00 00001a0006', 47)],
  [TCP, 'tns', 'ORACLE', hex('00d4 0000 01 00 0000 013a', 212)],
  [TCP, 'redis', 'REDIS', text('*1\r\n$4\r\nPING\r\n')],
  [TCP, 'mongodb', 'MONGODB', hex('3a000000 01000000 00000000 dd070000', 58)],
  [TCP, 'cassandra', 'CASSANDRA', hex('04 00 0000 05 00000000')],
  [TCP, 'memcached', 'MEMCACHED', text('stats\r\n')],
  [TCP, 'mqtt', 'MQTT', hex('10 0c 0004 4d515454 04 02 003c 0000')],
  [TCP, 'amqp', 'AMQP', text('AMQP\0\0\x09\x01')],
  [TCP, 'kafka', 'KAFKA', hex('0000000d 0012 0000 00000001 0003 616263')],
  [TCP, 'bgp', 'BGP', hex(`${'ff'.repeat(16)} 0013 04`)],
  [TCP, 'socks', 'SOCKS', hex('05 01 00')],
  [TCP, 'socks', 'SOCKS', hex('04 01 0050 c0000201 00')],
  [TCP, 'pptp', 'PPTP', hex('009c 0001 1a2b3c4d', 156)],
  [TCP, 'stun', 'STUN', hex(`0003 0000 2112a442 ${ID}`)],
  [TCP, 'openvpn', 'OPENVPN', hex('000e 38 0102030405060708', 16), hex('0016 28 0102030405060708', 24)],
  [TCP, 'dns', 'DNS', hex(`0017 ${QUESTION}`)],
  [TCP, 'kerberos', 'KERBEROS', hex(`0000000e ${AS_REQUEST}`)],
  [TCP, 'ldap', 'LDAP', hex('30 84 0000000c 020101 60 07 020103 0400 8000')],
  [TCP, 'rtmp', 'RTMP', hex('03 00000001 09007c02', 1537)],
  [TCP, 'rtmp', 'RTMP', hex('03 00000001 00000000', 1448)],
  [TCP, 'bitcoin', 'BITCOIN', text('\xf9\xbe\xb4\xd9version')],
  [TCP, 'mtproto', 'TELEGRAM', hex('eeeeeeee 28000000', 48)],
  [TCP, 'whatsapp', 'WHATSAPP', text('WA\x06\x03')],
  [TCP, 'minecraft', 'MINECRAFT', hex('0c 00 ff05 05 612e6f7267 63dd 01')],
  [UDP, 'quic', 'QUIC', hex('c3 00000001 08', 1200)],
  [UDP, 'stun', 'STUN', hex(`0001 0008 2112a442 ${ID} 0024 0004 00000001`)],
  [UDP, 'stun', 'STUN', hex(`0001 0000 aabbccdd ${ID}`)],
  [UDP, 'ms-ice', 'TEAMS', hex(`0001 0010 2112a442 ${ID} 8054 0001 31000000 8070 0004 00000003`)],
  [UDP, 'dtls', 'DTLS', hex('16 fefd 0000 000000000000 0040 01', 77)],
  [UDP, 'wireguard', 'WIREGUARD', hex('01000000 aabbccdd', 148)],
  [UDP, 'wireguard', 'WIREGUARD', hex('02000000 aabbccdd', 92)],
  [UDP, 'wireguard', 'WIREGUARD', hex(`03000000 ${ID}`, 64)],
  [UDP, 'wireguard', 'WIREGUARD', hex('04000000 aabbccdd 0700000000000000', 32)],
  [UDP, 'tailscale', 'TAILSCALE', Buffer.from('TS💬')],
  [UDP, 'ike', 'IKE', join(hex(ID, 16), hex('21 20 22 08 00000000 00000030', 32))],
  [UDP, 'ike', 'IKE', join(hex(`00000000 ${ID}`, 20), hex('2e 20 23 08 00000001 00000030', 32))],
  [UDP, 'bittorrent', 'BITTORRENT', text('d1:ad2:id20:')],
  [UDP, 'bittorrent', 'BITTORRENT', hex('0000041727101980 00000000 aabbccdd')],
  [UDP, 'utp', 'BITTORRENT', hex('41 00 1234 aabbccdd 00000000 00100000 0001 0000')],
  [UDP, 'utp', 'BITTORRENT', ...['5', '6'].map((n) => hex(`01 00 1234 aabbccdd 00000100 00100000 000${n} 0009`, 500))],
  [UDP, 'ssdp', 'SSDP', text('M-SEARCH * HTTP/1.1\r\n')],
  [UDP, 'dhcp', 'DHCP', join(hex('01 01 06', 236), hex('63825363'))],
  [UDP, 'dns', 'DNS', hex(QUESTION)],
  [UDP, 'ntp', 'NTP', hex('23', 48)],
  [UDP, 'snmp', 'SNMP', hex('30 81 0d 020101 04 06 7075626c6963 a000')],
  [UDP, 'ldap', 'LDAP', hex(BIND)],
  [UDP, 'kerberos', 'KERBEROS', hex(AS_REQUEST)],
  [UDP, 'radius', 'RADIUS', join(hex(`01 07 0017 ${ID}`, 20), hex('01 03 61'))],
  [UDP, 'syslog', 'SYSLOG', text('<34>Oct 11 22:14:15 a su: failed')],
  [UDP, 'raknet', 'RAKNET', hex('05 00ffff00fefefefefdfdfdfd12345678 0b')],
  [UDP, 'source-query', 'STEAM', text('\xff\xff\xff\xffTSource Engine Query\0')],
  [UDP, 'discord', 'DISCORD', hex('0001 0046 00000001', 74)],
  [
    UDP,
    'openvpn',
    'OPENVPN',
    ...['38 0102030405060708', '40 1112131415161718', '28 0102030405060708'].map((it) => hex(it, 22)),
  ],
  [UDP, 'openvpn', 'OPENVPN', hex('48 000001 00000007', 80), hex('48 000001 00000008', 80)],
  [UDP, 'rtp', 'RTP', hex('80 c8 0006 aabbccdd', 28)],
  [
    UDP,
    'rtp',
    'RTP',
    ...['ffff 00000000 aabbccdd', '0100 00000000 11223344', '0000 000000a0 aabbccdd'].map((it) =>
      hex(`80 00 ${it}`, 172),
    ),
  ],
];

/** What each payload of a conversation gives. Each lies amid `fill`, which must not matter. */
function offer(protocol, payloads, fill = 0) {
  const states = new Uint32Array(2);
  return payloads.map((payload, ordinal) => {
    const bytes = join(Buffer.alloc(3, fill), payload, Buffer.alloc(20, fill));
    return matcher.match(protocol, bytes, 3, 3 + payload.length, payload.length, ordinal, states, 1);
  });
}

test.each(SAMPLES)('on protocol %i, %s is %s on any port', (protocol, signature, name, ...payloads) => {
  const ids = offer(protocol, payloads);
  const payload = ids.pop();
  expect(ids.filter((id) => id !== 0)).toEqual([]);
  expect(matcher.itemsOf(payload)).toEqual([signature]);
  const { app, from } = rules.identify({ protocol, ok: 1, sport: 40000, dport: 40001, payload });
  expect([rules.allNames[app], from]).toEqual([name, 'payload']);
});

test('every signature has a sample', () => {
  expect(new Set(SAMPLES.map(([, signature]) => signature))).toEqual(signatureNames());
});

test('a snapped payload is judged by what was captured alone', () => {
  for (const [protocol, , , payload] of SAMPLES) {
    for (let cut = 0; cut < Math.min(payload.length, 60); cut++) {
      const wiped = Buffer.from(payload).fill(0xff, cut);
      const [whole, without] = [payload, wiped].map((it) => matcher.match(protocol, it, 0, cut, payload.length, 0));
      if (whole !== without) throw new Error(`${payload.toString('hex')} is read past byte ${cut}`);
    }
  }
  expect(matcher.match(UDP, hex('01000000'), 0, 4, 148, 0)).toBe(offer(UDP, [hex('01000000', 148)])[0]);
});

test('a repeated packet does not confirm itself, and nothing is confirmed without the state', () => {
  const rtp = (sequence) => hex(`80 00 ${sequence} 00000000 aabbccdd`, 172);
  expect(offer(UDP, [rtp('0001'), rtp('0001'), rtp('0100')])).toEqual([0, 0, 0]);
  expect([rtp('0001'), rtp('0002')].map((it, i) => matcher.match(UDP, it, 0, 172, 172, i))).toEqual([0, 0]);
});

describe.each([TCP, UDP])('of 100,000 encrypted conversations on protocol %i', (protocol) => {
  const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16, protocol), Buffer.alloc(16)).update(
    Buffer.alloc(4 << 20),
  );

  function falseMatches(bytes, shape) {
    const states = new Uint32Array(100_000);
    let [count, at] = [0, 2];
    for (let slot = 0; slot < states.length; slot++) {
      let id = 0;
      for (let i = 0; i < PAYLOAD_PACKETS && id === 0; i++, at += 5) {
        const length = 1 + (noise.readUInt16BE(at - 2) % (slot & 1 ? 1460 : 100));
        shape?.(at, slot, i);
        id = matcher.match(protocol, bytes, at, at + length, length, i >> 1, states, slot);
      }
      count += Number(id !== 0);
    }
    return count;
  }

  test('at most 3 match', () => {
    expect(falseMatches(noise)).toBeLessThanOrEqual(3);
  });

  test('at most 10 match when each has a fixed number and a counter in the clear, as ESP has', () => {
    const bytes = Buffer.from(noise);
    const shape = (at, slot, i) => {
      noise.copy(bytes, at, 8 * slot + 4 * (i & 1), 8 * slot + 4 * (i & 1) + 4);
      bytes.writeUInt32BE(1000 + (i >> 1), at + 4);
    };
    expect(falseMatches(bytes, shape)).toBeLessThanOrEqual(10);
  });
});
