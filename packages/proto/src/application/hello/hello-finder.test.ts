import fc from 'fast-check';
import { bytes } from '../../build.ts';
import { HelloFinder } from './hello-finder.ts';
import {
  clearPacket,
  cryptoFrame,
  dtlsRecord,
  googleHello,
  handshake,
  helloBody,
  initial,
  JA4_HASHES,
  text,
  tlsRecords,
} from './hellos.fixture.ts';
import { offerDatagrams, offerSegments } from './offer.fixture.ts';

const stream = tlsRecords(handshake({ padding: 2000 }));
const part = (from, to) => [from, stream.subarray(from, to)];
const PARTIAL = { serverName: 'example.com', from: 'tls', side: 0, alpn: 'h2,http/1.1' };

/** Ranges that cover `length` bytes in any order, with repeats and overlaps. Many are cut within the headers. */
function scrambled(length, least = 1) {
  const place = fc.oneof(fc.integer({ min: least, max: 12 }), fc.integer({ min: least, max: length - 1 }));
  return fc
    .tuple(fc.array(place, { maxLength: 12 }), fc.array(fc.tuple(place, place), { maxLength: 4 }))
    .chain(([cuts, extras]) => {
      const edges = [...new Set([0, ...cuts, length])].sort((a, b) => a - b);
      const ranges = edges.slice(1).map((to, n) => [edges[n], to]);
      const overlaps = extras.map(([a, b]) => [Math.min(a, b), Math.max(a, b) + 1]);
      const all = [...ranges, ...ranges.filter((_, n) => n % 3 === 0), ...overlaps];
      return fc.shuffledSubarray(all, { minLength: all.length });
    });
}

describe('cut, reordered and repeated', () => {
  const finder = new HelloFinder({ ja4: true, memory: 1 << 17 });
  const request = `GET /${'a'.repeat(90)} HTTP/1.1\r\nUser-Agent: A B\r\nHost: example.com:80\r\n\r\n`;

  test.each([
    ['TLS', stream, `t13d1516h2_${JA4_HASHES}`],
    ['TLS in records of 100 bytes', tlsRecords(handshake({ padding: 600 }), 100), `t13d1516h2_${JA4_HASHES}`],
    ['TLS in records of 1 byte', tlsRecords(handshake(), 1), `t13d1516h2_${JA4_HASHES}`],
    ['HTTP', text(request), undefined],
    ['CONNECT', text('CONNECT example.com:443 HTTP/1.0\r\n\r\n'), undefined],
  ])('%s gives one hello, the same', (_, whole, ja4) => {
    const starts = fc.oneof(fc.nat(), fc.constantFrom(2 ** 32 - 20, 2 ** 31 - 20));
    const openings = fc.constantFrom('none', 'SYN', 'STARTTLS');
    const property = fc.property(
      scrambled(whole.length),
      starts,
      openings,
      fc.nat(1),
      (ranges, start, opening, side) => {
        finder.forget(3);
        const where = { conversation: 3, side, start };
        if (opening === 'SYN') finder.begin(3, side, start);
        if (opening === 'STARTTLS') {
          offerSegments(finder, [[-10, text('STARTTLS\r\n')]], where);
          offerSegments(finder, [[0, text('220 Go ahead\r\n')]], { conversation: 3, side: 1 - side });
        }
        const hellos = offerSegments(
          finder,
          ranges.map(([from, to]) => [from, whole.subarray(from, to)]),
          where,
        );
        expect(hellos).toMatchObject([{ serverName: 'example.com', side, ja4 }]);
      },
    );
    fc.assert(property, { numRuns: 500 });
    expect(finder.dropped).toBe(0);
  });

  test.each([
    ['DTLS', helloBody({ isDtls: true }), dtlsRecord, `dd3d1516h2_${JA4_HASHES}`],
    ['QUIC', handshake(), (...range) => initial(cryptoFrame(...range)), `q13d1516h2_${JA4_HASHES}`],
    ['CHLO', googleHello(), (whole, from, to) => clearPacket('Q046', whole.subarray(from, to), from), undefined],
  ])('%s gives one hello, the same', (_, whole, datagramOf, ja4) => {
    const property = fc.property(scrambled(whole.length), (ranges) => {
      finder.forget(0);
      const hellos = offerDatagrams(
        finder,
        ranges.map(([from, to]) => datagramOf(whole, from, to)),
      );
      expect(hellos).toMatchObject([{ serverName: 'example.com', ja4 }]);
    });
    fc.assert(property, { numRuns: 200 });
  });
});

test('wherever a hello is cut off, its name is right or absent', () => {
  const finder = new HelloFinder({ ja4: true });
  const whole = tlsRecords(handshake());
  const seen = new Set();
  for (let length = 1; length < whole.length; length++) {
    expect(finder.offer(0, 1, true, whole, 0, length, 7, whole.length - length)).toBeUndefined();
    const isWaiting = finder.isWaiting(0);
    const { serverName, side, ja4 } = finder.finish(0) ?? {};
    seen.add([isWaiting, side, serverName, ja4].join());
  }
  expect([...seen]).toEqual(['false,,,', 'true,1,,', 'true,1,example.com,']);
});

test('a hello follows CONNECT, and nothing follows that', () => {
  const finder = new HelloFinder();
  const connect = text('CONNECT 192.0.2.1:443 HTTP/1.1\r\n\r\n');
  const first = offerSegments(finder, [
    [-connect.length, connect],
    [-connect.length, connect],
  ]);
  expect([first, finder.isSettled(0)]).toEqual([[{ serverName: '192.0.2.1', from: 'http', side: 0 }], false]);
  offerSegments(finder, [[0, text('HTTP/1.1 200 OK\r\n\r\n')]], { side: 1 });
  expect([offerSegments(finder, [part(900), part(0, 900), part(0)]), finder.isSettled(0)]).toEqual([[PARTIAL], true]);
});

test('conversations are kept apart, and a number that is used again starts afresh', () => {
  const finder = new HelloFinder();
  offerSegments(finder, [part(0, 900)], { conversation: 1 });
  offerSegments(finder, [part(0, 900)], { conversation: 5000 });
  finder.forget(1);
  finder.forget(9999);
  const found = [1, 2, 5000].map((conversation) => offerSegments(finder, [part(900)], { conversation }));
  expect(found).toEqual([[], [], [PARTIAL]]);
});

describe('at a limit, a hello is counted and gives what was read', () => {
  test('of size', () => {
    const finder = new HelloFinder({ ja4: true });
    const huge = tlsRecords(handshake({ padding: 40_000 }));
    const segments = Array.from({ length: 41 }, (_, n) => [1000 * n, huge.subarray(1000 * n, 1000 * n + 1000)]);
    expect([offerSegments(finder, segments), finder.dropped]).toEqual([[PARTIAL], 1]);
  });

  test('of pieces', () => {
    const finder = new HelloFinder();
    expect([offerSegments(finder, Array(300).fill(part(0, 1400))), finder.dropped]).toEqual([[PARTIAL], 1]);
  });

  test('of hellos at once', () => {
    const finder = new HelloFinder({ maxWaiting: 2 });
    const found = [0, 1, 2].map((conversation) => offerSegments(finder, [part(0, 1400)], { conversation }));
    expect([found, finder.dropped]).toEqual([[[], [], [PARTIAL]], 1]);
  });

  test('of memory', () => {
    const finder = new HelloFinder({ ja4: true, memory: 50_000 });
    offerSegments(finder, [part(0, 1400)]);
    for (let conversation = 1; conversation < 50; conversation++) {
      offerSegments(finder, [[0, bytes(Buffer.alloc(1400))]], { conversation });
    }
    expect([offerSegments(finder, [part(1400)]), finder.finish(0), finder.dropped]).toEqual([[], PARTIAL, 1]);
  });
});
