import { formatAddress } from '@coral/base';
import fc from 'fast-check';
import { FIELDS } from './fields.ts';
import { isOptional } from './find-fields.ts';

const few = (...values) => fc.constantFrom(...values);
const AWKWARD = [
  '-',
  '--',
  ' lead',
  'trail ',
  'two  gaps',
  'a b',
  'a\tb',
  'a\nb',
  '\\',
  '\\x41',
  '#',
  '=1+1',
  '"q",;',
  '名前\u00a0x',
  '\u202e',
  'other',
  '7',
];

function valuesOf({ type, bits = 53 }) {
  if (type === 'integer') return fc.oneof(few(0, 1, 2 ** bits - 1), fc.integer({ min: 0, max: 2 ** bits - 1 }));
  if (type === 'number') return few(0, 1, 100, 2.5, 1 / 3, 1e21, 2 ** 52);
  if (type === 'text') return fc.oneof(few('DE', '64500', '{32,54}', 'x'.repeat(300)), few(...AWKWARD));
  return few(4, 16).chain((length) => fc.uint8Array({ minLength: length, maxLength: length }).map(formatAddress));
}

/** Records of one family's tuple table, whose keys often repeat. All have the same few optional fields, often null. */
export function flowRecords(family = 4) {
  const address = few(...(family === 4 ? ['10.0.0.1', '10.128.0.1'] : ['a::1', '::']));
  const time = fc.bigInt(0n, 2n ** 32n * 10n ** 9n - 1n);
  const key = { src: address, dst: address, pro: few(6, 17), ok: few(1), sport: few(53, 1024), dport: few(53, 443) };
  const counts = { pkts: fc.nat(70), bytes: fc.nat(), flows: fc.nat(3), first: time, latest: time };
  return fc.subarray(FIELDS.filter(isOptional), { minLength: 1 }).chain((fields) => {
    const optional = fields.map((field) => [field.name, fc.option(valuesOf(field), { freq: 3 })]);
    const record = fc.record({ ...key, ...counts, ...Object.fromEntries(optional) }, { noNullPrototype: true });
    return fc.array(record, { minLength: 1, maxLength: 30 });
  });
}

export function intervalWith(...tables) {
  const nothing = { droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0, pseudo: false };
  const sections = [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }];
  return { begin: 60_000_000_000n, duration: 60_000_000_000n, ...nothing, sections };
}
