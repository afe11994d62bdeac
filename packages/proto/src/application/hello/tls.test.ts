import { bytes } from '../../build.ts';
import { HelloFinder } from './hello-finder.ts';
import { dtlsRecord, extension, handshake, helloBody, JA4_HASHES, text, tlsRecords } from './hellos.fixture.ts';
import { offerDatagrams, offerSegments } from './offer.fixture.ts';

const finder = () => new HelloFinder({ ja4: true });
const read = (stream) => offerSegments(finder(), [[0, stream]])[0];
const helloWith = (options) => read(tlsRecords(handshake(options)));
const HELLO = { serverName: 'example.com', from: 'tls', side: 0, alpn: 'h2,http/1.1', ja4: `t13d1516h2_${JA4_HASHES}` };

test("a hello gives its name, its protocols, and the JA4 of that definition's example", () => {
  expect(helloWith()).toEqual(HELLO);
});

test('JA4 is made only when it is asked for', () => {
  expect(offerSegments(new HelloFinder(), [[0, tlsRecords(handshake())]])).toEqual([{ ...HELLO, ja4: undefined }]);
});

test.each([
  [['h'], 'hh'],
  [['\xab\xcd'], 'ad'],
  [['0\xab'], '3b'],
  [['0\xab\xcd1'], '01'],
  [['\xff\xff'], 'ff'],
  [[''], '00'],
  [[], '00'],
])('JA4 writes the protocols %j as %s', (alpn, letters) => {
  expect(helloWith({ alpn }).ja4).toBe(`t13d1516${letters}_${JA4_HASHES}`);
});

test('JA4 of a hello with no extensions, with no signature algorithms, and with more extensions than it counts', () => {
  const ja4With = (types) => helloWith({ extensions: types.map((type) => extension(type)) }).ja4;
  expect(ja4With([])).toBe('t12i150000_8daaf6152771_000000000000');
  const types = [0x1b, 0x33, 0x4469, 0x17, 0x2d, 0x0d, 0x05, 0x23, 0x12, 0x2b, 0xff01, 0x0b, 0x0a, 0x15];
  expect(ja4With(types)).toBe('t12i151400_8daaf6152771_6d807ffa2a79');
  const many = Array.from({ length: 600 }, (_, n) => 100 + n);
  expect([ja4With(many).slice(0, 10), ja4With(many)]).toEqual(['t12i159900', ja4With(many.reverse())]);
});

test('a hello whose lengths do not add up keeps its name, and has no JA4', () => {
  const stream = tlsRecords(handshake());
  stream[stream.length - 1] = 9;
  expect(read(stream)).toEqual({ ...HELLO, ja4: undefined });
});

test.each([
  ['WWW.Example.org.', 'www.example.org'],
  ['example.org:8443', 'example.org'],
  ['[2001:DB8::1]:443', '2001:db8::1'],
  ['2001:db8::1', '2001:db8::1'],
  ['_a-b.example', '_a-b.example'],
  ['=a\x1b\0 \\\xe9<', '\\061a\\027\\000\\032\\092\\233\\060'],
  ['a'.repeat(255), 'a'.repeat(255)],
  ['a'.repeat(256), undefined],
  ['\0'.repeat(64), undefined],
  ['.', undefined],
  ['', undefined],
])('name %# is made plain and safe', (name, wanted) => {
  expect(helloWith({ name }).serverName).toBe(wanted);
});

test('protocols are escaped, and cut at a whole one', () => {
  expect(helloWith({ alpn: ['a,b', 'SPDY/3.1', 'x'.repeat(250)] }).alpn).toBe('a\\044b,SPDY/3.1');
});

test.each([
  ["MySQL's request", bytes('20000001', Buffer.alloc(32))],
  ['a PROXY line', text('PROXY TCP4 192.0.2.1 192.0.2.2 1024 443\r\n')],
])('a hello may share its segment with %s', (_, preamble) => {
  const stream = bytes(preamble, tlsRecords(handshake({ padding: 400 })));
  expect(read(stream)).toEqual(HELLO);
  expect(
    offerSegments(finder(), [
      [0, stream.subarray(0, 200)],
      [200, stream.subarray(200)],
    ]),
  ).toEqual([HELLO]);
});

test.each([
  ['a server hello', tlsRecords(bytes('02', handshake().subarray(1)))],
  ['an encrypted handshake record', tlsRecords(bytes('01', Buffer.alloc(39, 0x9c)))],
  ['application data', bytes('17 0303 0100', tlsRecords(handshake()))],
])('%s is no hello', (_, stream) => {
  const own = finder();
  expect([offerSegments(own, [[0, stream]]), own.finish(0)]).toEqual([[], undefined]);
});

describe('DTLS', () => {
  const body = helloBody({ isDtls: true });
  const wanted = { ...HELLO, ja4: `dd3d1516h2_${JA4_HASHES}` };

  test('several records in a datagram make one hello', () => {
    expect(offerDatagrams(finder(), [bytes(dtlsRecord(body, 50), dtlsRecord(body, 0, 50))])).toEqual([wanted]);
  });

  test('the fragments of two hellos are not mixed', () => {
    const other = helloBody({ isDtls: true, name: 'example.net' });
    const datagrams = [dtlsRecord(other, 50), dtlsRecord(body, 0, 50, 1), dtlsRecord(body, 50, body.length, 1)];
    expect(offerDatagrams(finder(), datagrams)).toEqual([wanted]);
  });
});
