import { parseAddress } from '@coral/base';
import { build, Packet } from '@coral/proto';
import { Anonymizer } from '../anonymizer.ts';
import { Auditor } from './auditor.ts';

const { bytes, ethernet, ipv4, ipv6, tcp, udp, words } = build;
const [HOST, HOST6] = ['198.51.100.77', '2001:db8::211:22ff:fe33:4455'];
const STRANGERS = { src: '7.7.7.7', dst: '9.9.9.9' };
const text = (value, encoding = 'latin1') => Buffer.from(value, encoding);
const labels = (name) => bytes(...name.split('.').map((label) => bytes(Buffer.of(label.length), text(label))));

const datagram = (payload?, fields = {}, port = 9) =>
  ethernet(0x0800, ipv4({ src: HOST, protocol: 17, ...fields }, udp(1024, port, payload)));
const hello6 = ethernet(0x86dd, ipv6({ src: HOST6, protocol: 17 }, udp(1, 2)));

function anonymized(frames, more = {}) {
  const policy = { algorithm: 'cryptopan', key: Buffer.from('a key that no output may contain') };
  const anonymizer = new Anonymizer({ ipv4: policy, ipv6: policy, ...more });
  return frames.map((frame) => {
    const packet = Packet.of(Buffer.from(frame));
    anonymizer.rewrite(packet.batch);
    return packet.over(packet.batch).seek(0).bytes;
  });
}

function knowing(originals) {
  const auditor = new Auditor();
  for (const frame of originals) auditor.learn(Packet.of(frame));
  return auditor;
}

const linesOf = (auditor) =>
  auditor.report().findings.map((it) => [it.verdict, it.kind, it.address, it.packet, it.place, it.count].join(' '));

function audit(originals, results) {
  const auditor = knowing(originals);
  results.forEach((frame, n) =>
    auditor.check(Packet.of(frame, undefined, originals[n].length), Packet.of(originals[n])),
  );
  return linesOf(auditor);
}

describe('with addresses in payloads', () => {
  const nibbles = [...Buffer.from(parseAddress(HOST6)).toString('hex')].reverse().join('.');
  const query = (...names) =>
    datagram(bytes(words(1, 0, names.length, 0, 0, 0), ...names.map((name) => bytes(name, words(12, 1)))), {}, 53);
  const original = [
    hello6,
    datagram(bytes('ff', parseAddress(HOST), parseAddress(HOST6))),
    datagram(text(`Host: ${HOST}:80, addr:${HOST6.toUpperCase()}. Not 1${HOST} or ${HOST}7`)),
    query(bytes(labels('77.100.51.198.in-addr.arpa'), '00'), bytes(labels(`${nibbles}.ip6.arpa`), '00')),
    query(bytes(labels('100.51.198.in-addr.arpa'), '00'), bytes(labels('2'), 'c00c')),
    datagram(bytes(text('PORT 198,51,100,77,4,1'), '0000', text('\\\\198.51.100.2\\share', 'utf16le'))),
  ];

  test('packets that were cut pass', () => {
    expect(audit(original, anonymized(original))).toEqual([]);
  });

  test('each form is found, with its packet and layer', () => {
    expect(audit(original, anonymized(original, { keepPayloads: true }))).toEqual([
      `leak binary ${HOST} 2 UDP payload 1`,
      `leak binary ${HOST6} 2 UDP payload 1`,
      `leak text ${HOST} 3 UDP payload 2`,
      `leak text ${HOST6} 3 UDP payload 1`,
      `leak reversed ${HOST} 4 DNS 1`,
      `leak reversed ${HOST6} 4 DNS 1`,
      'leak reversed 198.51.100.2 5 DNS 1',
      'leak text 198.51.100.2 6 UDP payload 1',
    ]);
  });
});

test('a pseudonym or a sequence number that equals an address is chance, unless the original packet is missing', () => {
  const segment = tcp(1, 2);
  segment.set(parseAddress(HOST), 4);
  const original = [
    datagram(undefined, { src: '10.1.1.1' }),
    ethernet(0x0800, ipv4({ src: HOST, protocol: 6 }, segment)),
  ];
  const result = [
    datagram(undefined, { dst: '9.9.9.9' }),
    ethernet(0x0800, ipv4({ ...STRANGERS, protocol: 6 }, segment)),
  ];
  expect(audit(original, result)).toEqual([`chance binary ${HOST} 1 IPv4 1`, `chance binary ${HOST} 2 TCP 1`]);

  const auditor = knowing(original);
  auditor.check(Packet.of(result[0]));
  expect(linesOf(auditor)).toEqual([`leak binary ${HOST} 1 IPv4 1`]);
  expect(auditor.report()).toMatchObject({ addresses: 3, packets: 1, unpaired: 1, unlisted: 0 });
});

test('among many addresses and much payload, one sighting is chance and several are a leak', () => {
  const hosts = Array.from({ length: 2000 }, (_, n) =>
    datagram(Buffer.alloc(100), { src: `10.1.${n >> 8}.${n & 255}` }),
  );
  const original = [...hosts, datagram(bytes('0a010203 ff 0a010204 ff 0a010204 ff 0a010204'))];
  expect(audit(original, anonymized(original, { keepPayloads: true }))).toEqual([
    'leak binary 10.1.2.4 2001 UDP payload 3',
    'chance binary 10.1.2.3 2001 UDP payload 1',
  ]);
});

test('an address that Crypto-PAn maps to itself is a warning, and one that it should have changed is a leak', () => {
  const policy = { algorithm: 'cryptopan', key: Buffer.alloc(32, 2) };
  const anonymizer = new Anonymizer({ ipv4: policy, ipv6: policy });
  const fixed = '34.241.244.239';
  const sources = [fixed, '34.241.1.1', HOST, '198.51.100.99'];
  const frames = sources.map((src) => datagram(undefined, { src }));
  const mapped = sources.map((src) =>
    datagram(undefined, { src: src === HOST ? src : anonymizer.address(src), dst: '9.9.9.9' }),
  );
  expect(audit(frames.slice(0, 2), mapped.slice(0, 2))).toEqual([`warning fixed-point ${fixed} 1 IPv4 1`]);
  expect(audit(frames.slice(2), mapped.slice(2))).toEqual([`leak binary ${HOST} 1 IPv4 1`]);
});

test('a link address that gives an IPv6 address away is a warning, until it is changed too', () => {
  const original = [bytes('333300000001 001122334455', hello6.subarray(12))];
  expect(audit(original, anonymized(original))).toEqual([`warning link-address ${HOST6} 1 ETHER 1`]);
  expect(audit(original, anonymized(original, { mac: { key: Buffer.alloc(32, 1) } }))).toEqual([]);
});

test('an IPv4 address that stays inside a link address or a 6to4 address is a leak', () => {
  const container = (fields?) =>
    bytes('020000000001 0242', parseAddress(HOST), datagram(undefined, fields).subarray(12));
  expect(audit([container()], [container(STRANGERS)])).toEqual([`leak binary ${HOST} 1 ETHER 1`]);
  const from = (src, dst) => ethernet(0x86dd, ipv6({ src, dst, protocol: 59 }, Buffer.alloc(0)));
  const original = [datagram(), from('2002:c633:644d::1', '2001:db8::2')];
  const result = [datagram(undefined, STRANGERS), from('2002:c633:644d::9', '3fff::9')];
  expect(audit(original, result)).toEqual([`leak binary ${HOST} 2 IPv6 1`]);
});

test('a checksum that went from valid to invalid is reported, and a kept group is no leak', () => {
  const frame = datagram(undefined, { dst: '224.0.0.251' });
  expect(audit([frame], [Buffer.from(frame).fill(9, 26, 30)])).toEqual([
    'warning binary 224.0.0.251 1 IPv4 1',
    'warning checksum  1 IPv4 1',
  ]);
});

test('addresses are learnt from ARP and from DNS answers too, but for those that every network has', () => {
  const arp = ethernet(0x0806, bytes('0001 0800 0604 0001 020000000001 0a000001 000000000000 0a000002'));
  const answer = bytes(words(1, 0x8000, 0, 1, 0, 0), '00', words(1, 1, 0, 60, 4), '0a000003');
  const auditor = knowing([arp, datagram(answer, { src: '127.0.0.1', dst: '255.255.255.255' }, 53)]);
  auditor.checkOther(text('10.0.0.1, 10.0.0.2, 10.0.0.3, 10.0.0.4, 127.0.0.1'), 'comment');
  auditor.checkOther(bytes('0a000002'), 'option');
  expect(linesOf(auditor)).toEqual([
    ...[1, 2, 3].map((host) => `leak text 10.0.0.${host}  comment 1`),
    'leak binary 10.0.0.2  option 1',
  ]);
});
