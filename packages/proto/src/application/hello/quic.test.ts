import { bytes } from '../../build.ts';
import { HelloFinder } from './hello-finder.ts';
import {
  clearPacket,
  cryptoFrame,
  googleHello,
  handshake,
  initial,
  initialKeys,
  JA4_HASHES,
  text,
} from './hellos.fixture.ts';
import { offerDatagrams } from './offer.fixture.ts';
import { clientInitialKeys } from './quic-keys.ts';
import { quicVersionAt } from './quic-versions.ts';

const read = (...datagrams) => offerDatagrams(new HelloFinder({ ja4: true }), datagrams);
const NAMED = { serverName: 'example.com', from: 'quic', side: 0 };
const HELLO = { ...NAMED, alpn: 'h2,http/1.1', ja4: `q13d1516h2_${JA4_HASHES}` };
const message = handshake({ padding: 600 });
const [head, tail] = [cryptoFrame(message, 0, 200), cryptoFrame(message, 200)];

/** The frame that appendix A.2 of both RFCs pads to 1162 bytes. */
const RFC_FRAME = bytes(
  '060040f1010000ed0303ebf8fa56f12939b9584a3896472ec40bb863cfd3e86804fe3a47f06a2b69484c00000413011302010000c0',
  '00000010000e00000b6578616d706c652e636f6dff01000100000a00080006001d0017001800100007000504616c706e0005000501',
  '00000000003300260024001d00209370b2c9caa47fbabaf4559fedba753de171fa71f50f1ce15d43e994ec74d748002b0003020304',
  '000d0010000e0403050306030203080408050806002d00020101001c00024001003900320408ffffffffffffffff05048000ffff07',
  '048000ffff0801100104800075300901100f088394c8f03e51570806048000ffff',
);

test.each([
  {
    rfc: 9001,
    start: 'c3 00000001',
    keys: {
      key: '1f369613dd76d5467730efcbe3b1a22d',
      iv: 'fa044b2f42a3fd3b46fb255c',
      hp: '9f50449e04a0e810283a1e9933adedd2',
    },
    first: 'c000000001088394c8f03e5157080000449e7b9aec34d1b1c98dd7689fb8ec11',
    tag: 'e221af44860018ab0856972e194cd934',
  },
  {
    rfc: 9369,
    start: 'd3 6b3343cf',
    keys: {
      key: '8b1a0bc121284290a29e0971b5cd045d',
      iv: '91f73e2351d8fa91660e909f',
      hp: '45b95e15235d6f45a6b19cbcb0294ba9',
    },
    first: 'd76b3343cf088394c8f03e5157080000449ea0c95e82ffe67b6abcdb4298b485',
    tag: 'a18b2faa745b6fe189cf772a9f84cbfc',
  },
])('the keys and the client Initial of RFC $rfc', ({ start, keys, first, tag }) => {
  const packet = initial(bytes(RFC_FRAME, Buffer.alloc(917)), { start, keys });
  // The tag covers every byte, so this is the RFC's packet.
  expect([packet.length, packet.subarray(0, 32), packet.subarray(-16)]).toEqual([1200, bytes(first), bytes(tag)]);
  const derived = clientInitialKeys(quicVersionAt(packet, 0, 1200), bytes('8394c8f03e515708').toString('latin1'));
  expect([derived.key, derived.iv, derived.headerKey].map(text)).toEqual([
    bytes(keys.key),
    bytes(keys.iv),
    bytes(keys.hp),
  ]);
  expect(read(packet)).toMatchObject([{ ...NAMED, alpn: 'alpn' }]);
});

test.each([
  ['draft 22', 'c3 ff000016', '7fbcdb0e7c66bbe9193a96cd21519ebd7a02644a'],
  ['draft 27', 'c3 ff00001b', 'c3eef712c72ebb5a11a7d2432bb46365bef9f502'],
  ['draft 32', 'c3 ff000020', 'afbfec289993d24c9e9786f19c6111e04390a899'],
  ['draft 34', 'c3 ff000022', '38762cf7f55934b34d179ae6a4c80cadccbb7f0a'],
  ['mvfst', 'c3 faceb002', 'c3eef712c72ebb5a11a7d2432bb46365bef9f502'],
  ['T050', 'c3 54303530', '7ff579e5acd072915580304c43a2367c60488310', '08'],
  ['T051', 'c3 54303531', '7a4edef4e7ccee5fa4506c19124fc8ccda6e033d', '08'],
])('%s', (...[, start, salt, type]) => {
  const frame = cryptoFrame(message, 0, message.length, type);
  expect(read(initial(frame, { start, id: '01', keys: initialKeys('01', salt) }))).toEqual([HELLO]);
});

test('packets are coalesced, and have other frames among those of the hello', () => {
  const earlyData = bytes('d0 00000001 00 00 03 aabbcc');
  const others = bytes('01 0000 02 05 00 01 00 01 01 03 05 00 00 00 01 02 03');
  expect(read(bytes(initial(bytes(others, tail)), earlyData, initial(bytes(head, others)), '0000'))).toEqual([HELLO]);
});

test("the first keys hold after the client takes up the server's ID", () => {
  expect(read(initial(head), initial(tail, { id: 'aabbccdd', keys: initialKeys('8394c8f03e515708') }))).toEqual([
    HELLO,
  ]);
});

test('after a Retry there are new keys, and what came before is not mixed in', () => {
  const finder = new HelloFinder({ ja4: true });
  const retry = bytes('ff000000010008f067a5502a4262b5746f6b656e04a265ba2eff4d829058fb3f0f2496ba');
  const again = { id: 'f067a5502a4262b5', token: text('token') };
  const otherTail = cryptoFrame(handshake({ padding: 600, name: 'example.net' }), 200);
  expect([
    offerDatagrams(finder, [initial(otherTail)]),
    offerDatagrams(finder, [retry], { side: 1 }),
    offerDatagrams(finder, [initial(head, again), initial(tail, again)]),
  ]).toEqual([[], [], [HELLO]]);
});

test('a damaged packet, and one under other keys, give nothing', () => {
  const damaged = initial(cryptoFrame(message));
  damaged[100] ^= 1;
  const finder = new HelloFinder();
  const found = offerDatagrams(finder, [damaged, initial(cryptoFrame(message), { keys: initialKeys('00') })]);
  expect([found, finder.finish(0)]).toEqual([[], undefined]);
});

test('a snapped packet gives the name that was captured', () => {
  const finder = new HelloFinder({ ja4: true });
  const packet = initial(cryptoFrame(message));
  expect(offerDatagrams(finder, [packet.subarray(0, 600)], { missing: packet.length - 600 })).toEqual([]);
  expect(finder.finish(0)).toEqual({ ...HELLO, ja4: undefined });
});

describe("Google's CHLO", () => {
  test.each(['Q024', 'Q035', 'Q039', 'Q043', 'Q044', 'Q046'])('in %s', (version) => {
    expect(read(clearPacket(version, googleHello()))).toEqual([NAMED]);
  });

  test('in Q050', () => {
    const keys = initialKeys('01', '504574efd066fe2f9d945cfcdbd3a7f0d3b56b45');
    const frame = cryptoFrame(googleHello(), 0, googleHello().length, '08');
    expect(read(initial(frame, { start: 'c3 51303530', id: '01', keys }))).toEqual([NAMED]);
  });

  test('later in the stream, after an acknowledgment', () => {
    const before = '60 02 0000 01 01 0101 01 0100000000 06 01 07';
    expect(read(clearPacket('Q043', googleHello(), 1300, before))).toEqual([NAMED]);
  });
});
