import { countsAt, DIMENSIONS, type Counts } from './dimensions.ts';

/** `total` has the keys `ipv6` and `dropped` beside the whole. */
export const PARTS = ['total', ...DIMENSIONS] as const;
export type Part = (typeof PARTS)[number];

/** The key of the first row of every part, which counts all traffic, listed or not. */
export const WHOLE = '';

/**
 * A row's values. The whole's `cover` is the most that an unlisted key can have had. A listed key's is the share of
 * that which cannot apply to it. So all six add up over any summaries, and a key is short by at most the whole's
 * cover less its own.
 */
export const COLUMNS = ['bytes', 'packets', 'flows', 'cover_bytes', 'cover_packets', 'cover_flows'] as const;
export const WIDTH = COLUMNS.length;
export const COVER = 3;

export interface Entries {
  readonly keys: readonly string[];
  /** Six to a key. */
  readonly values: Float64Array;
}

/** What the store keeps of one monitor's interval, hour or day. */
export interface Summary {
  readonly monitor: string;
  /** When it begins, in microseconds since 1970. */
  readonly time: number;
  /** The microseconds that were measured. */
  readonly duration: number;
  /** How many intervals it holds. */
  readonly intervals: number;
  readonly parts: Readonly<Record<Part, Entries>>;
}

export function partsFrom(entriesOf: (part: Part) => Entries): Summary['parts'] {
  return Object.fromEntries(PARTS.map((part) => [part, entriesOf(part)])) as Summary['parts'];
}

/** A part's rows: first the whole, and then its keys. */
export function rowsOf({ parts }: Summary, part: Part): (Counts & { readonly key: string })[] {
  return parts[part].keys.map((key, row) => ({ key, ...countsAt(parts[part].values, row * WIDTH) }));
}
