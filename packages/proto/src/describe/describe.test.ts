import fc from 'fast-check';
import {
  build,
  DNS_CLASSES,
  DNS_OPCODES,
  DNS_RCODES,
  DNS_TYPES,
  formatHeaders,
  IpColumns,
  IpDecoder,
  Packet,
  Proto,
  protocolByName,
  protocolDescription,
  protocolLayer,
} from '../index.ts';
import { MAX_LAYERS, Stop } from '../layers.ts';
import { ber, SAMPLES } from '../samples.fixture.ts';

const { bytes, ethernet, ipv4, tcp, words } = build;

test.each(SAMPLES.map(([first, data, headers, fields = {}]) => [headers, first, data, fields]))(
  '%s',
  (headers, first, data, fields) => {
    const packet = Packet.of(data, first);
    expect(packet.headers().map(({ protocol, problem }) => protocol + (problem ?? ''))).toEqual(headers.split(' '));
    expect(Object.fromEntries(Object.keys(fields).map((name) => [name, packet.field(name)]))).toMatchObject(fields);
  },
);

test('no mutation makes a decoder throw, hang, or read outside its packet', () => {
  const decoder = new IpDecoder({ decap: true });
  const columns = new IpColumns(1);
  /** All that can be learnt of a packet that has `margin` bytes of `fill` on each side. */
  function decoded(data, first, wire, margin, fill) {
    const packet = Packet.of(bytes(Buffer.alloc(margin, fill), data, Buffer.alloc(margin, fill)), first, wire);
    packet.batch.offset[0] = margin;
    packet.batch.captured[0] = data.length;
    decoder.decode(packet.batch, columns);
    const inner = columns.kind[0] > 1 && [columns.ipLength[0], columns.ports[0]];
    const text = formatHeaders(packet, { ipChecksum: true });
    const isInside = packet.headers().every(({ offset, length }) => offset >= 0 && offset + length <= data.length);
    return JSON.stringify([
      isInside,
      /[^\n -~]/.test(text),
      text,
      inner,
      packet.source,
      packet.sourcePort,
      packet.layers.truncatedEnd({ layer: 4 }) - margin,
    ]);
  }
  const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 0x80, 0xc0, 0xff))), {
    maxLength: 4,
  });
  const property = fc.property(
    fc.constantFrom(...SAMPLES),
    edits,
    fc.nat(300),
    fc.boolean(),
    ([first, sample], changes, length, isSnapped) => {
      const data = Buffer.from(sample);
      for (const [at, byte] of changes) data[at % data.length] = byte;
      const captured = data.subarray(0, length);
      const wire = isSnapped ? data.length : captured.length;
      const alone = decoded(captured, first, wire, 0, 0);
      return (
        alone.startsWith('[true,false,') &&
        [0x01, 0xff].every((fill) => decoded(captured, first, wire, 70, fill) === alone)
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

describe('a packet', () => {
  const segment = tcp(1024, 80, Buffer.from('data'));
  const ip = ipv4({ protocol: 6 }, segment);
  const padded = () => Packet.of(bytes(ethernet(0x0800, ip), 'eeee'));

  test('gives its payload by protocol and by layer, without padding', () => {
    const packet = padded();
    expect([packet.payload(Proto.TCP), packet.payloadAtLayer(3), packet.payload(Proto.UDP)]).toEqual([
      segment,
      ip,
      undefined,
    ]);
  });

  test('gives a field by name, or nothing if it has none', () => {
    const values = ['IP.ttl', 'tcp.dport', 'udp.dport', 'tcp.constructor'].map((name) => padded().field(name));
    expect(values).toEqual([64, 80, undefined, undefined]);
    expect(() => padded().field('tpc.dport')).toThrow('expected a protocol and a field');
  });

  test('is truncated by layer', () => {
    const packet = padded();
    packet.truncate({ layer: 3, payload: 2 });
    expect([packet.captured, packet.wire, packet.headers().at(-1)]).toMatchObject([
      36,
      60,
      { problem: 'truncated', fields: { sport: 1024 } },
    ]);
  });

  test('says which header is malformed', () => {
    expect(Packet.of(bytes('44', ip.subarray(1)), Proto.IPv4).headers()).toMatchObject([
      { problem: 'malformed', length: 0 },
    ]);
  });

  test('is followed to the stated depth', () => {
    const { layers } = Packet.of(
      Array.from({ length: 100 }).reduce((inner) => ipv4({ protocol: 4 }, inner), ip),
      Proto.IPv4,
    );
    expect([layers.count, layers.stop]).toEqual([MAX_LAYERS, Stop.TOO_DEEP]);
  });
});

test.each([
  ['points at itself', 'c00c'],
  ['loops through a label', '0161 c00c'],
  ['points forward', 'c00e c00c'],
  ['is too long', `${'0161'.repeat(128)}00`],
])('a DNS name that %s ends the message', (_name, name) => {
  const [{ fields }] = Packet.of(bytes(words(1, 0, 0xffff, 0, 0, 0), name, '0001 0001'), Proto.DNS).headers();
  expect([fields.incomplete, fields.questions]).toEqual([true, undefined]);
});

test('SNMP nested 15,000 deep is not followed', () => {
  const nest = Buffer.concat(Array.from({ length: 15_000 }, (_, n) => bytes('3082', words(4 * (14_999 - n)))));
  const message = ber(0x30, '020101 0400', ber(0xa0, '020100 020100 020100', ber(0x30, ber(0x30, '06012b', nest))));
  expect(Packet.of(message, Proto.SNMP).field('snmp.variables')).toEqual([
    { oid: '1.3', type: 'tag-48', value: nest.toString('hex', 4) },
  ]);
  expect(Packet.of(nest, Proto.SNMP).field('snmp.incomplete')).toBe(true);
});

test('every protocol has a name, a layer and a description', () => {
  const ids = Object.values(Proto).filter((id) => typeof id === 'number' && id > Proto.TRUNCATED);
  expect(
    ids.filter((id) => protocolByName(Proto[id].toLowerCase()) !== id || protocolDescription(id) === Proto[id]),
  ).toEqual([]);
  expect([Proto.ETHER, Proto.IPv6, Proto.TCP, Proto.DNS].map(protocolLayer)).toEqual([2, 3, 4, 5]);
});

test('DNS codes have names in both directions', () => {
  const types = {
    1: 'A',
    27: 'GPOS',
    28: 'AAAA',
    41: 'OPT',
    49: 'DHCID',
    52: 'TLSA',
    65: 'HTTPS',
    109: 'EUI64',
    255: 'ANY',
    257: 'CAA',
    999: 'TYPE999',
  };
  for (const [code, name] of Object.entries(types))
    expect([DNS_TYPES.name(+code), DNS_TYPES.code(name.toLowerCase())]).toEqual([name, +code]);
  expect(DNS_RCODES.name(3)).toBe('NXDOMAIN');
  expect([DNS_OPCODES.name(5), DNS_CLASSES.code('CH'), DNS_TYPES.code('TYPE65536')]).toEqual(['UPDATE', 3, undefined]);
});
