import { makeTime } from '@coral/base';
import { FIELDS, IPV6_TUPLE_TABLE, tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { runTool, scratchFile, testWith } from '@coral/testing';
import fc from 'fast-check';
import { traceOf } from '../datagrams.fixture.ts';
import { FlowDecoder, FlowEncoder } from '../index.ts';

const HELD = FIELDS.filter((field) => isOptional(field) && field.ipfix !== undefined);
const KEY = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport: 1, dport: 2, pkts: 3, bytes: 400 };
const KEY6 = { ...KEY, src: '2001:db8::1', dst: '2001:db8::2' };

function intervalOf(ipv4, ipv6 = []) {
  const tables = [
    tableFromRecords(
      TUPLE_TABLE,
      ipv4.map((it) => ({ ...KEY, ...it })),
    ),
    tableFromRecords(
      IPV6_TUPLE_TABLE,
      ipv6.map((it) => ({ ...KEY6, ...it })),
    ),
  ];
  const sections = [{ id: { iface: 6, subinterface: '0' }, tables }];
  return { begin: makeTime(1_700_000_000), duration: makeTime(60), sections };
}

function encode(version, interval, encoder = new FlowEncoder(version)) {
  return [encoder.templates() ?? [], ...encoder.encode(interval)].flat().map(({ bytes }) => bytes);
}

function decode(datagrams, names = HELD.map(({ name }) => name)) {
  const rows = [];
  const keep = ({ values }) => rows.push(Object.fromEntries(names.map((name) => [name, values.get(name)])));
  const decoder = new FlowDecoder(keep, { with: ['ip', 'router', 'lookups'] });
  for (const bytes of datagrams) decoder.decode(bytes);
  decoder.expire();
  expect(decoder.problems.list()).toEqual([]);
  return rows;
}

function valuesOf({ name, type, bits }) {
  if (name.endsWith('_as')) return fc.integer({ min: 23457, max: 2 ** 32 - 2 }).map(String);
  if (type === 'text') return fc.stringMatching(/^\w[\w é語]{0,70}\w$/);
  if (type !== 'address') return fc.integer({ min: 0, max: 2 ** (bits ?? 52) - 1 });
  const ipv6 = fc.integer({ min: 1, max: 9999 }).map((n) => `2001:db8::${n}`);
  return fc.oneof(
    fc.ipV4().filter((it) => it !== '0.0.0.0'),
    ipv6,
  );
}

test.each([9, 10])('version %i gives back every column that has an element, and every null', (version) => {
  const row = fc.record(Object.fromEntries(HELD.map((it) => [it.name, fc.option(valuesOf(it), { freq: 3 })])));
  const rows = fc.array(row, { maxLength: 40, size: 'max' });
  const property = fc.property(rows, rows, (ipv4, ipv6) => {
    const datagrams = encode(version, intervalOf(ipv4, ipv6));
    expect(decode(datagrams).map((it) => ({ ...it }))).toEqual([...ipv4, ...ipv6].map((it) => ({ ...it })));
    expect(datagrams.filter(({ length }) => length > 1400)).toEqual([]);
  });
  fc.assert(property, { numRuns: 30 });
});

test('more mixes of nulls than there are templates still come back', () => {
  const fields = HELD.filter(({ type }) => type === 'integer').slice(0, 12);
  const names = fields.map(({ name }) => name);
  const rows = Array.from({ length: 4200 }, (_, n) =>
    Object.fromEntries(names.map((name, bit) => [name, (n >> bit) & 1 || null])),
  );
  expect(JSON.stringify(decode(encode(10, intervalOf(rows)), names))).toBe(JSON.stringify(rows));
});

test('a collector that starts late can decode from the next templates on', () => {
  const [encoder, interval] = [new FlowEncoder(10), intervalOf([{ tos: 8 }])];
  encode(10, interval, encoder);
  expect(decode(encode(10, interval, encoder), ['tos'])).toEqual([{ tos: 8 }]);
});

test.each([5, 9, 10])("in version %i a row's own in_if takes the place of the interface's number", (version) => {
  const inputOf = (row) => decode(encode(version, intervalOf([row])))[0].in_if;
  expect([inputOf({ tos: 1 }), inputOf({ in_if: 44 })]).toEqual([7, 44]);
});

test('the rate stays behind, so that counts are not scaled again, and so does a set of ASes', () => {
  const flows = [];
  const keep = ({ bytes, rate, values }) => flows.push([bytes, rate, values.get('src_as')]);
  const decoder = new FlowDecoder(keep, { with: ['lookups'] });
  for (const bytes of encode(10, intervalOf([{ rate: 100, src_as: '1_2' }]))) decoder.decode(bytes);
  expect(flows).toEqual([[400, 0, null]]);
});

test('NetFlow 5 takes the columns that it has fields for, where they fit', () => {
  const fits = { tcp_flags: 18, tos: 32, in_if: 1, out_if: 65535, next_hop: '192.0.2.9', src_as: '1', dst_as: '2' };
  const wide = { ...fits, out_if: 65537, next_hop: '2001:db8::9', src_as: '65537' };
  expect(decode(encode(5, intervalOf([fits, wide])), Object.keys(fits))).toEqual([
    fits,
    { ...fits, out_if: 0, next_hop: null, src_as: null },
  ]);
});

const SHOWN = {
  tcp_flags: [18, 'tcpflags', '0x12'],
  tos: [32, 'tos', '0x20'],
  ttl_min: [3, 'ttl_min'],
  ttl_max: [4, 'ttl_max'],
  len_min: [40, 'length_min'],
  len_max: [1500, 'length_max'],
  exporter: ['192.0.2.7', 'original_exporter_ipv4_address'],
  in_if: [5, 'inputint'],
  out_if: [6, 'outputint'],
  next_hop: ['2001:db8::9', 'nexthopv6'],
  vlan: [7, 'vlanid'],
  denied: [1, 'forwarding_status', '2'],
  nat_src: ['192.0.2.8', 'post_natsource_ipv4_address'],
  nat_dst: ['2001:db8::8', 'post_nat_destination_ipv6_address'],
  nat_sport: [8, 'post_naptsource_transport_port'],
  nat_dport: [9, 'post_naptdestination_transport_port'],
  src_as: ['64500', 'srcas'],
  dst_as: ['4200000000', 'dstas'],
  app: ['HTTP', 'appl_name'],
};

testWith(['tshark'], 'tshark finds each column under its element', () => {
  const row = Object.fromEntries(Object.entries(SHOWN).map(([name, [value]]) => [name, value]));
  const trace = scratchFile(
    'out.pcap',
    traceOf(
      [9, 10].flatMap((version) => encode(version, intervalOf([row]), new FlowEncoder(version, { domain: version }))),
    ),
  );
  const fields = Object.values(SHOWN).flatMap(([, name]) => ['-e', `cflow.${name}`]);
  const { stdout } = runTool('tshark', ['-r', trace, '-Y', 'cflow.srcaddr', '-T', 'fields', ...fields]);
  const line = Object.values(SHOWN).map(([value, , shown = value]) => shown);
  expect(stdout).toBe(`${line.join('\t')}\n`.repeat(2));
});
