import { makeTime } from '@coral/base';
import { tableOf } from '@coral/t2';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE } from '@coral/table';
import fc from 'fast-check';
import { FlowDecoder, FlowEncoder } from '../index.ts';

const START = 1_700_000_000;

function roundTrip(version, ipv4, ipv6 = []) {
  const tables = [tableOf(TUPLE_TABLE, ipv4), tableOf(IPV6_TUPLE_TABLE, ipv6)];
  const interval = {
    begin: makeTime(START),
    duration: makeTime(300),
    sections: [{ id: { iface: 0, subinterface: '0' }, tables }],
  };
  const [encoder, rows] = [new FlowEncoder(version), []];
  const decoder = new FlowDecoder(({ src, dst, protocol, ok, sport, dport, packets, bytes, first, last }) => {
    rows.push([
      src,
      dst,
      protocol,
      ok,
      sport,
      dport,
      packets,
      bytes,
      1,
      (first / 1000).toFixed(3),
      (last / 1000).toFixed(3),
    ]);
  });
  const datagrams = [
    encoder.templates() ?? [],
    ...encoder.encode(interval),
    ...encoder.encode({ ...interval, sections: [] }),
  ].flat();
  for (const { bytes } of datagrams) decoder.decode(bytes);
  expect(decoder.problems.list()).toEqual([]);
  expect(datagrams.filter(({ bytes }) => bytes.length > (version === 5 ? 1464 : 1400))).toEqual([]);
  return { rows, leftOut: encoder.leftOut };
}

const transport = fc.oneof(
  fc.tuple(fc.constantFrom(6, 17, 132), fc.constant(1), fc.nat(0xffff), fc.integer({ min: 1, max: 0xffff })),
  fc.tuple(fc.constantFrom(1, 58), fc.constant(1), fc.nat(0xff), fc.nat(0xff)),
  fc.tuple(fc.constantFrom(17, 50), ...Array(3).fill(fc.constant(0))),
);
const rowsOf = (address, most) =>
  fc.array(
    fc
      .tuple(address, address, transport, fc.nat(), fc.integer({ min: 0, max: most }), fc.nat(299_999))
      .map(([src, dst, key, packets, bytes, ms]) => {
        return [src, dst, ...key, packets, bytes, 1, (START - ms / 1000).toFixed(3), (START + ms / 1000).toFixed(3)];
      }),
    { maxLength: 70, size: 'max' },
  );

test.each([5, 9, 10])('version %i decodes to the rows that were encoded', (version) => {
  const most = version === 5 ? 2 ** 32 - 1 : 2 ** 53 - 1;
  const ipv6 = fc.integer({ min: 1, max: 9999 }).map((n) => `2001:db8::${n}`);
  const property = fc.property(rowsOf(fc.ipV4(), most), rowsOf(ipv6, most), (v4, v6) => {
    const { rows, leftOut } = roundTrip(version, v4, v6);
    expect([rows, leftOut.flows]).toEqual(version === 5 ? [v4, v6.length] : [[...v4, ...v6], 0]);
  });
  fc.assert(property, { numRuns: 20 });
});

test('NetFlow 5 splits a flow that 32 bits cannot count', () => {
  const { rows } = roundTrip(5, [['10.0.0.1', '10.0.0.2', 6, 1, 1, 2, 70_001, 4_587_450_001, 1]]);
  expect(rows.map((row) => row.slice(6, 8))).toEqual([
    [35_001, 2_293_725_001],
    [35_000, 2_293_725_000],
  ]);
});

test.each([
  [5, (bytes) => [bytes.readUInt16BE(20), bytes.readUInt16BE(24 + 12)]],
  [9, (bytes) => [bytes.readUInt32BE(16), bytes.readUInt32BE(24 + 24)]],
  [10, (bytes) => [bytes.readUInt32BE(12), bytes.readUInt32BE(20 + 24)]],
])('version %i bears the domain, and the first interface as ifIndex 1', (version, fieldsOf) => {
  const tables = [tableOf(TUPLE_TABLE, [['10.0.0.1', '10.0.0.2', 6, 1, 1, 2, 1, 40, 1]])];
  const interval = {
    begin: makeTime(START),
    duration: 0n,
    sections: [{ id: { iface: 0, subinterface: '0' }, tables }],
  };
  const [{ bytes }] = new FlowEncoder(version, { domain: 777 }).encode(interval);
  expect(fieldsOf(bytes)).toEqual([777, 1]);
});
