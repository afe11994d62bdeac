// The fields that a query may name: those of flows, and some that follow from them.
import { usageError } from '@coral/base/internal';
import { FIELDS, type Field } from '@coral/table';
import { closest, distance } from 'fastest-levenshtein';

const derived = (name: string, unit: string | undefined, meaning: string, follows: string[]): Field => {
  return { name, group: 'converted', type: 'integer', merge: 'first', unit, meaning, follows };
};

/** As in nfdump, they are whole numbers, and a flow that lasted no time has no rate. */
export const DERIVED_FIELDS: readonly Field[] = [
  derived('duration', 'milliseconds', 'the time from the first packet to the last', ['first', 'latest']),
  derived('pps', 'packets a second', 'the packets over the duration, or 0', ['pkts', 'first', 'latest']),
  derived('bps', 'bits a second', 'the bits over the duration, or 0', ['bytes', 'first', 'latest']),
  derived('bpp', 'bytes', 'the bytes over the packets', ['bytes', 'pkts']),
  derived('family', undefined, 'the IP version: 4 or 6', []),
  derived('src_port', undefined, 'the source port as routers export it: 0 for ICMP', ['pro', 'sport']),
  derived(
    'dst_port',
    undefined,
    'the destination port as routers export it: for ICMP, 256 times the type plus the code',
    ['pro', 'sport', 'dport'],
  ),
  derived('service_port', undefined, "the lower of the two ports, which is usually the server's; 0 for ICMP", [
    'pro',
    'sport',
    'dport',
  ]),
];

const text = (name: string, meaning: string): Field => ({ ...derived(name, undefined, meaning, []), type: 'text' });

/** Private, multicast and other special addresses have these in place of an AS and a country. */
export const KIND_FIELDS: readonly Field[] = [
  text('src_kind', 'what the source address is set aside for, such as private or multicast'),
  text('dst_kind', 'the same of the destination'),
];

/** Only a store knows these. */
export const STORE_FIELDS: readonly Field[] = [
  text('monitor', 'the monitor that the flow was stored under'),
  text('boundary', 'where interfaces are marked as boundaries: in, out, through, or inner if it crossed none'),
];

const BY_NAME = new Map(
  [...FIELDS.filter(({ type }) => type !== 'prefix'), ...DERIVED_FIELDS, ...KIND_FIELDS, ...STORE_FIELDS].map(
    (field) => [field.name, field],
  ),
);

/** The report's names, and nfdump's. */
const ALIASES = new Map(
  Object.entries({
    ...{ application: 'app', protocol: 'pro', src_address: 'src', dst_address: 'dst', packets: 'pkts', proto: 'pro' },
    ...{ srcip: 'src', dstip: 'dst', srcport: 'src_port', dstport: 'dst_port', srcas: 'src_as', dstas: 'dst_as' },
    ...{ inif: 'in_if', outif: 'out_if', router: 'exporter', nhip: 'next_hop' },
  }),
);

export const FIELD_NAMES: readonly string[] = [...BY_NAME.keys()];

export function findField(name: string): Field | undefined {
  return BY_NAME.get(ALIASES.get(name) ?? name);
}

/** To end a message with, if one of the `known` words is near enough. */
export function hintFor(word: string, known: readonly string[]): string {
  const nearest = word.length > 0 && word.length < 40 ? closest(word, known) : undefined;
  return nearest && distance(word, nearest) <= Math.max(2, word.length / 3) ? `; did you mean ${nearest}?` : '';
}

export function expectField(name: string): Field {
  const field = findField(name);
  if (field) return field;
  throw usageError(`${name}: expected the name of a field${hintFor(name, [...FIELD_NAMES, ...ALIASES.keys()])}`);
}

export const isAsField = ({ name }: Field): boolean => name === 'src_as' || name === 'dst_as';
