// The data of resource records.
import type { HeaderReader } from '../describe/header-reader.ts';
import { DNS_TYPES } from './dns-codes.ts';
import { readName, skipName } from './dns-name.ts';

/** Sets a field to the name at an offset in the data, and returns the offset after it. */
type NameTaker = (field: string, at: number) => number;
type DataDescriber = (data: HeaderReader, name: NameTaker) => unknown;

const target: DataDescriber = (_, name) => name('target', 0);

function strings(data: HeaderReader, at = 0): void {
  for (; at < data.length; at += 1 + data.read(at)) data.add('text', data.text(at + 1, data.read(at)));
}

function authority(data: HeaderReader, name: NameTaker): void {
  const at = name('mailbox', name('server', 0));
  ['serial', 'refresh', 'retry', 'expire', 'minimum'].forEach((field, n) => data.number(field, at + 4 * n, 4));
}

/** RFC 1876, in degrees and metres. */
function location(data: HeaderReader): void {
  if (!data.has(16) || data.read(0) !== 0) return void data.hex('data', 0);
  const degrees = (at: number): number => Number(((data.read(at, 4) - 2 ** 31) / 3.6e6).toFixed(7));
  data.set('latitude', degrees(4)).set('longitude', degrees(8));
  data.set('altitude', (data.read(12, 4) - 1e7) / 100);
  ['size', 'horizontalPrecision', 'verticalPrecision'].forEach((field, n) => {
    data.set(field, ((data.read(1 + n) >> 4) * 10 ** (data.read(1 + n) & 15)) / 100);
  });
}

/** The lists of EDNS and SVCB: a code, a length and a value. */
function codedValues(data: HeaderReader, field: string, at: number): void {
  for (; data.has(at + 4); at += 4 + data.read(at + 2, 2)) {
    const item = data.part(at, 4 + data.read(at + 2, 2));
    data.add(field, item.number('code', 0, 2).hex('data', 4).fields);
  }
}

function signature(data: HeaderReader, name: NameTaker): void {
  if (data.has(2)) data.set('covers', DNS_TYPES.name(data.read(0, 2)));
  data.number('algorithm', 2).number('expiration', 8, 4).number('inception', 12, 4).number('keyTag', 16, 2);
  name('signer', 18);
}

const binding: DataDescriber = (data, name) =>
  codedValues(data.number('priority', 0, 2), 'parameters', name('target', 2));

const DESCRIBERS: Readonly<Record<string, DataDescriber>> = {
  A: (data) => data.address('address', 0, 4),
  AAAA: (data) => data.address('address', 0, 16),
  NS: target,
  CNAME: target,
  DNAME: target,
  PTR: target,
  MB: target,
  MG: target,
  MR: target,
  SOA: authority,
  MX: (data, name) => (data.number('preference', 0, 2), name('target', 2)),
  SRV: (data, name) => (data.number('priority', 0, 2).number('weight', 2, 2).number('port', 4, 2), name('target', 6)),
  TXT: (data) => strings(data),
  SPF: (data) => strings(data),
  HINFO: (data) => strings(data),
  LOC: location,
  OPT: (data) => codedValues(data, 'options', 0),
  DS: (data) => data.number('keyTag', 0, 2).number('algorithm', 2).number('digestType', 3).hex('digest', 4),
  DNSKEY: (data) => data.number('flags', 0, 2).number('algorithm', 3).hex('key', 4),
  RRSIG: signature,
  NSEC: (data, name) => data.hex('types', name('next', 0)),
  SVCB: binding,
  HTTPS: binding,
  CAA: (data) => data.set('tag', data.text(2, data.read(1))).set('value', data.text(2 + data.read(1))),
};

/** The fields of the `length` bytes at `start`. An update (RFC 2136) has records with none. */
export function describeData(message: HeaderReader, type: string, start: number, length: number): HeaderReader {
  const data = message.part(start, length);
  if (length === 0) return data;
  const name: NameTaker = (field, at) => {
    const end = skipName(data.bytes, at);
    const text = end < 0 ? undefined : readName(message, start + at);
    data.set(field, text).set('incomplete', text === undefined || undefined);
    return end < 0 ? data.length : end;
  };
  if (type in DESCRIBERS) DESCRIBERS[type](data, name);
  else data.hex('data', 0);
  return data;
}
