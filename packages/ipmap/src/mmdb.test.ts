import { parseAddress } from '@coral/base';
import { inputFrom } from '@coral/io';
import { textVariants } from '@coral/testing';
import { AddressMapBuilder } from './builder.ts';
import { looksBinary, readMmdb } from './mmdb.ts';

// A writer of the MaxMind DB format 2.0, from its specification.
const text = (value) => Buffer.concat([Buffer.of(0x40 | value.length), Buffer.from(value)]);
const uint32 = (value) => Buffer.from(`c4${value.toString(16).padStart(8, '0')}`, 'hex');
const encoded = (value) => (typeof value === 'string' ? text(value) : uint32(value));
const mapOf = (entries) =>
  Buffer.concat([Buffer.of(0xe0 | Object.keys(entries).length), ...Object.entries(entries).flat().map(encoded)]);

function nodeBytes(children, recordSize) {
  const [left, right] = children.map((value) => value.toString(16).padStart(recordSize / 4, '0'));
  return Buffer.from(recordSize === 28 ? left.slice(1) + left[0] + right : left + right, 'hex');
}

/** The node and the side at which a network hangs. */
function placeOf(nodes, network) {
  const [address, length] = network.split('/');
  const bits = [...parseAddress(address)].flatMap((byte) => [...byte.toString(2).padStart(8, '0')].map(Number));
  let node = 0;
  for (const bit of bits.slice(0, length - 1)) node = nodes[node][bit] ??= nodes.push([]) - 1;
  return [nodes[node], bits[length - 1]];
}

/** A network's value is its record, or another network, of which it is an alias. `gap` bytes precede the records. */
function database(networks, { recordSize = 24, ipVersion = 6, gap = 0, nodeCount = undefined } = {}) {
  const [nodes, data] = [[[]], [Buffer.alloc(16 + gap)]];
  for (const [network, value] of Object.entries(networks)) {
    const [node, side] = placeOf(nodes, network);
    if (typeof value === 'string') {
      const [target, targetSide] = placeOf(nodes, value);
      node[side] = target[targetSide];
    } else {
      node[side] = { offset: data.reduce((sum, { length }) => sum + length, 0) };
      data.push(mapOf(value));
    }
  }
  const pointer = (child) => (typeof child === 'number' ? child : nodes.length + (child?.offset ?? 0));
  const tree = nodes.map(([left, right]) => nodeBytes([left, right].map(pointer), recordSize));
  const metadata = mapOf({
    ...{ node_count: nodeCount ?? nodes.length, record_size: recordSize, ip_version: ipVersion },
    ...{ database_type: 'Sites', binary_format_major_version: 2, binary_format_minor_version: 0, build_epoch: 1 },
  });
  return Buffer.concat([...tree, ...data, Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1'), metadata]);
}

async function read(bytes) {
  const builder = new AddressMapBuilder('none');
  const type = await readMmdb(await inputFrom('x.mmdb', bytes), builder, (record) => record.site);
  const map = builder.build();
  const lookUp = (address) => {
    const key = [parseAddress(address), 0, address.includes(':') ? 6 : 4];
    return `${map.labels[map.find(...key)]}/${map.prefixLength(...key)}`;
  };
  return { type, lookUp };
}

const NETWORKS = {
  '::10.0.0.0/104': { site: 'ten' },
  '::192.0.2.129/128': { site: 'host' },
  '::11.0.0.0/104': { other: 'no site' },
  '2001:db8:8000::/33': { site: 'six' },
  '2002::/16': '::/96',
};

// The gap of 16 MiB needs the four bits that the middle byte of a 28-bit node holds.
test.each([{ recordSize: 24 }, { recordSize: 28, gap: 1 << 24 }, { recordSize: 32, gap: 70_000 }])(
  'with %j, each network has its label and its length, and an alias of IPv4 is left out',
  async (options) => {
    const { type, lookUp } = await read(database(NETWORKS, options));
    expect(type).toBe('Sites');
    const expected = {
      ...{ '10.0.0.0': 'ten/8', '10.255.255.255': 'ten/8', '9.255.255.255': 'none/0', '11.0.0.0': 'none/0' },
      ...{ '192.0.2.129': 'host/32', '192.0.2.128': 'none/0' },
      ...{ '2001:db8:8000::1': 'six/33', '2001:db8::1': 'none/0', '2002:a00::': 'none/0', '::10.0.0.1': 'none/0' },
    };
    expect(Object.fromEntries(Object.keys(expected).map((address) => [address, lookUp(address)]))).toEqual(expected);
  },
);

test('a database may have IPv4 alone', async () => {
  const { lookUp } = await read(database({ '128.0.0.0/1': { site: 'upper' } }, { ipVersion: 4 }));
  expect(['200.0.0.1', '100.0.0.1', '8000::'].map(lookUp)).toEqual(['upper/1', 'none/0', 'none/0']);
});

test.each([
  ['that is cut short', database(NETWORKS).subarray(0, 500), 'expected text or a whole MaxMind DB file'],
  ['with too many nodes', database(NETWORKS, { nodeCount: 1e6 }), 'damaged MaxMind DB: the search tree is larger'],
  [
    'that leads back to itself',
    database({ '10.0.0.0/8': { site: 'ten' }, '8.0.0.0/7': '0.0.0.0/1' }, { ipVersion: 4 }),
    'damaged MaxMind DB: the search tree has a loop',
  ],
])('a file %s is refused', async (_, bytes, message) => {
  await expect(read(bytes)).rejects.toThrow(`x.mmdb: ${message}`);
});

test('a database is told from text, however that was saved', () => {
  expect(looksBinary(database(NETWORKS))).toBe(true);
  expect(textVariants('10.0.0.0/8\tDE\n').filter(([, bytes]) => looksBinary(bytes))).toEqual([]);
});
