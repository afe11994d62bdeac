import {
  cryptoFrame,
  dtlsRecord,
  handshake,
  helloBody,
  initial,
  JA4_HASHES,
  text,
  tlsRecords,
} from '../application/hello/hellos.fixture.ts';
import { build, formatHeaders, Packet, Proto } from '../index.ts';
import { packetAsJson } from './format-packet.ts';

const onTcp = (payload) => Packet.of(build.ipv4({ protocol: 6 }, build.tcp(1024, 7, payload)), Proto.IPv4);
const onUdp = (payload) => Packet.of(build.ipv4({ protocol: 17 }, build.udp(1024, 7, payload)), Proto.IPv4);
const FIELDS = 'server=example.com alpn=h2,http/1.1';
const hello = tlsRecords(handshake());

test.each([
  [`TLS ${FIELDS} ja4=t13d1516h2_${JA4_HASHES}`, onTcp(hello)],
  [`TLS ${FIELDS} incomplete`, onTcp(hello.subarray(0, -1))],
  [`DTLS ${FIELDS} ja4=dd3d1516h2_${JA4_HASHES}`, onUdp(dtlsRecord(helloBody({ isDtls: true })))],
  [`QUIC ${FIELDS} ja4=q13d1516h2_${JA4_HASHES}`, onUdp(initial(cryptoFrame(handshake())))],
  ['HTTP server=a\\027\\091b', onTcp(text('GET / HTTP/1.1\r\nHost: a\x1b[B\r\n'))],
])('%s comes before the data', (line, packet) => {
  expect(formatHeaders(packet, { minLayer: 5 }).split('\n').slice(0, 2)).toEqual([
    `  ${line}`,
    expect.stringContaining('bytes of data'),
  ]);
});

test('a hello is in layer 5, and is no header', () => {
  const printed = (options) => JSON.parse(packetAsJson(onTcp(hello), 1, options));
  expect(printed({}).hello).toMatchObject({
    protocol: 'TLS',
    fields: { server: 'example.com', alpn: ['h2', 'http/1.1'] },
  });
  expect(printed({}).headers.map(({ protocol }) => protocol)).toEqual(['IPv4', 'TCP']);
  expect([printed({ maxLayer: 4 }).hello, printed({ minLayer: 6 }).hello]).toEqual([undefined, undefined]);
});
