import { formatAddress, formatTime } from '@coral/base';
import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import fc from 'fast-check';
import { tableType } from '@coral/table';
import { readIntervals, tableOf, TextWriter } from './index.ts';

const few = (...values) => fc.constantFrom(...values);
const time = fc
  .oneof(few(0n, 1431155305104623000n), fc.bigInt(0n, 2n ** 32n * 10n ** 9n - 1n))
  .map((it) => formatTime(it));
const count = fc.oneof(fc.nat(70), fc.nat(2 ** 31 - 1), fc.integer({ min: 0, max: 2 ** 45 }));

function address(family) {
  const length = family === 4 ? 4 : 16;
  const bytes = fc.array(few(0, 0, 0, 10, 128, 255), { minLength: length, maxLength: length });
  return fc.oneof(
    few(...(family === 4 ? ['10.0.0.1', '10.128.0.1'] : ['a::1', '::'])),
    bytes.map((it) => formatAddress(Uint8Array.from(it))),
  );
}

/** Rows of cells, with keys that often repeat. */
export function tupleRows(family) {
  const port = few(0, 53, 443, 65535);
  const ends = [address(family), address(family), few(1, 6, 17, 255), few(0, 1, 3), port, port];
  return fc.array(
    fc.tuple(...ends, count, count, fc.nat(3), time, time).map((row) => row.map(String)),
    { maxLength: 25 },
  );
}

export const tupleTables = few(4, 6).chain((family) =>
  tupleRows(family).map((rows) => tableOf(tableType('Tuple_Table', family), rows)),
);

export function intervalOf(tables, rest = {}) {
  const sections = [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }];
  const nothing = { droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0 };
  return { begin: 60_000_000_000n, duration: 60_000_000_000n, pseudo: false, ...nothing, sections, ...rest };
}

export async function written(intervals, makeWriter = (output) => new TextWriter(output, { generatedBy: 'test' })) {
  const pieces = [];
  const writer = makeWriter({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  await writer.header(intervals[0]);
  for (const interval of intervals) await writer.write(interval);
  await writer.end?.();
  return Buffer.concat(pieces);
}

/** Everything that a reader says of some bytes, which arrive `step` at a time. */
export async function read(content, { step = Infinity, ...options } = {}) {
  const bytes = Buffer.from(content);
  function* chunks() {
    for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
  }
  const [intervals, warnings] = [[], []];
  const log = { warn: (message) => warnings.push(message), info() {} };
  try {
    const input = await inputFrom('in.t2', chunkSource(chunks()));
    for await (const interval of readIntervals(input, { log, ...options })) intervals.push(interval);
    return { intervals, warnings };
  } catch (error) {
    return { intervals, warnings, error };
  }
}

/** Routes by the top bits of an address: nothing below 10, and a /9 and a /32 at the very start of 10/8. */
const ROUTES = [
  { length: 32, bytes: [10, 0, 0, 0], origin: 3 },
  { length: 9, bytes: [10, 0], origin: 2 },
  { length: 8, bytes: [10], origin: 1 },
  { length: 1, bytes: [128], origin: 1 },
];

function routeOf(key, at) {
  const bit = (bytes, from, n) => (bytes[from + (n >> 3)] >> (7 - (n & 7))) & 1;
  return ROUTES.find(({ length, bytes }) =>
    Array.from({ length }).every((_, n) => bit(key, at, n) === bit(bytes, 0, n)),
  );
}

export const lookups = {
  asFinder: {
    origins: ['0', '100', '{32,54}', '20_30'],
    find: (key, at) => routeOf(key, at)?.origin ?? 0,
    prefixLength: (key, at) => routeOf(key, at)?.length ?? 0,
  },
  countries: { codes: ['??', 'NZ', 'CH'], find: (key, at) => key[at + 1] % 3 },
  networks: { names: ['-', 'Main campus'], find: (key, at) => Number(key[at] === 10) },
  appPorts: {
    names: ['UNKNOWN', 'DNS', 'Secure web'],
    find: (protocol, ok, sport, dport) => (ok && protocol !== 1 ? [53, 443].indexOf(Math.min(sport, dport)) + 1 : 0),
  },
};
