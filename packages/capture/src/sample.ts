import { build } from '@coral/proto';

const START = 1_767_225_600;
const SECONDS = 900;
const CONVERSATIONS = 40;
/** An IP protocol and a server port. */
const SERVICES = [
  [6, 443],
  [6, 443],
  [17, 443],
  [17, 53],
  [6, 80],
  [6, 22],
  [17, 123],
  [6, 993],
];

/** The `sample:` source: a pcap file of made-up conversations, the same on every run. */
export function* samplePcap(): Generator<Uint8Array> {
  let state = 1;
  const below = (limit: number): number => (state = (state * 48_271) % 0x7fffffff) % limit;
  yield build.bytes('a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000001');

  for (let tenth = 0; tenth < 10 * SECONDS; tenth++) {
    const conversation = below(1 + below(CONVERSATIONS)) + Math.floor(tenth / 300);
    const [protocol, port] = SERVICES[conversation % SERVICES.length];
    const isIpv6 = conversation % 5 === 0;
    const client = {
      address: `${isIpv6 ? '2001:db8:1::' : '192.0.2.'}${10 + (conversation % 7)}`,
      port: 49_152 + 97 * conversation,
    };
    const server = { address: `${isIpv6 ? '2001:db8:2::' : '198.51.100.'}${1 + conversation}`, port };
    const [from, to] = below(3) === 0 ? [client, server] : [server, client];
    const transport = (protocol === 6 ? build.tcp : build.udp)(from.port, to.port);
    const length = 80 + below(from === server && port !== 53 && port !== 123 ? 1380 : 60);
    const fields = { src: from.address, dst: to.address, protocol, length };
    const frame = isIpv6
      ? build.ethernet(0x86dd, build.ipv6(fields, transport))
      : build.ethernet(0x0800, build.ipv4(fields, transport));

    const header = Buffer.alloc(16);
    const micros = (tenth % 10) * 100_000 + below(100_000);
    [START + Math.floor(tenth / 10), micros, frame.length, (isIpv6 ? 54 : 14) + length].forEach((value, n) =>
      header.writeUInt32BE(value, 4 * n),
    );
    yield build.bytes(header, frame);
  }
}
