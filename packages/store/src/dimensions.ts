import type { Counter, Counts } from '@coral/table';

export type { Counter, Counts };

/** What a store can rank traffic by. */
export const DIMENSIONS = [
  'protocol',
  'application',
  'src_as',
  'dst_as',
  'src_country',
  'dst_country',
  'src_address',
  'dst_address',
  'as_pair',
  'country_pair',
] as const;
/** One of `DIMENSIONS`. */
export type Dimension = (typeof DIMENSIONS)[number];

/** The order of the counters in stored summaries, RRD files and the report's tables. Files depend on it. */
export const BYTES_FIRST = ['bytes', 'packets', 'flows'] as const satisfies readonly Counter[];

export const PAIR_SEPARATOR = '>';

/** The source and the destination in a key of `as_pair` or `country_pair`. */
export function splitPair(key: string): [string, string] {
  const [source, destination = ''] = key.split(PAIR_SEPARATOR);
  return [source, destination];
}

export function countsAt(values: ArrayLike<number>, at = 0): Counts {
  return { bytes: values[at], packets: values[at + 1], flows: values[at + 2] };
}

export const NOTHING = countsAt([0, 0, 0]);

export function plus(a: Counts, b: Counts): Counts {
  return { bytes: a.bytes + b.bytes, packets: a.packets + b.packets, flows: a.flows + b.flows };
}

export function minus(a: Counts, b: Counts): Counts {
  return { bytes: a.bytes - b.bytes, packets: a.packets - b.packets, flows: a.flows - b.flows };
}
