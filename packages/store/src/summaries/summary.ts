import { countsAt, DIMENSIONS, type Counts } from '../dimensions.ts';
import type { Detail } from '../flows/detail.ts';
import { GRAIN, type Level } from '../levels.ts';

/** `total` has the keys `ipv6` and `dropped` beside the whole, and `inner` where there is any. */
export const PARTS = ['total', ...DIMENSIONS] as const;
export type Part = (typeof PARTS)[number];

/** The key of the first row of every part, which counts all traffic, listed or not. */
export const WHOLE = '';

/** What crossed no boundary. It is no part of the whole, but its flows and its series are kept. */
export const INNER = 'inner';

/**
 * A row's values: three counts, and for each a `cover`, from which a ranking works out how short a key may be.
 *
 * Say that a summary dropped its lesser keys, and the greatest of those had 70 bytes. Its whole row then has a cover
 * of 70: any key that it does not list may have had that much. Each key that it does list gets the same cover, to mark
 * that this summary hides nothing of it. Now add up many summaries. The whole's cover less a key's own is the cover of
 * just those summaries that left the key out, which is the most that the key can be short.
 */
export const COLUMNS = ['bytes', 'packets', 'flows', 'cover_bytes', 'cover_packets', 'cover_flows'] as const;
export const WIDTH = COLUMNS.length;
export const COVER = 3;

export interface Entries {
  readonly keys: readonly string[];
  /** Six values for each key: its three counts, and the cover of each. */
  readonly values: Float64Array;
}

/** What the store keeps of one monitor's interval, hour or day. */
export interface Summary {
  readonly monitor: string;
  /** When it begins, in microseconds since 1970. */
  readonly time: number;
  /** The microseconds that were measured. */
  readonly duration: number;
  /** How many intervals it holds. Each part of one that came in parts counts. */
  readonly intervals: number;
  readonly parts: Readonly<Record<Part, Entries>>;
  /** When its last interval ends. The default is `time + duration`. */
  readonly ends?: number;
  /** The identities of the delivered pieces that it holds. Without any, its time and totals identify it. */
  readonly pieces?: readonly string[];
  /** Other pieces are expected to share its time, as after a collector's restart. */
  readonly isPart?: boolean;
  /** It has no traffic, and stands for this many intervals in a row. */
  readonly repeats?: number;
  /** @internal Its flows and its exact series, until they are stored. */
  readonly detail?: Detail;
}

/** A summary as a back end has it. An hour's or a day's `time` is round, though its intervals' need not be. */
export interface StoredSummary extends Summary {
  /** When its first interval begins. */
  readonly begins: number;
  readonly ends: number;
  readonly pieces: readonly string[];
}

export function partsFrom(entriesOf: (part: Part) => Entries): Summary['parts'] {
  return Object.fromEntries(PARTS.map((part) => [part, entriesOf(part)])) as Summary['parts'];
}

/** A part's rows: first the whole, and then its keys. */
export function rowsOf({ parts }: Summary, part: Part): (Counts & { readonly key: string })[] {
  return parts[part].keys.map((key, row) => ({ key, ...countsAt(parts[part].values, row * WIDTH) }));
}

export function totalOf({ parts: { total } }: Summary): Counts {
  return countsAt(total.values, total.keys.indexOf(WHOLE) * WIDTH);
}

/** No packet was counted, and none was dropped. */
export function isIdle({ parts }: Summary): boolean {
  return parts.total.values.every((value) => value === 0);
}

/** The identity of an interval that came without one, as all did in format 1. */
export function identityByTotals(summary: Summary): string {
  const { packets, bytes } = totalOf(summary);
  return `${summary.time}+${summary.duration}:${packets}:${bytes}`;
}

/** Fills in what a new interval, or a summary of format 1, does not say. */
export function asStored(summary: Summary & { readonly begins?: number }, level: Level): StoredSummary {
  const { time, duration, begins = time, ends = time + (level === 0 ? duration : GRAIN[level]), pieces } = summary;
  return { ...summary, begins, ends, pieces: pieces ?? (level === 0 ? [identityByTotals(summary)] : []) };
}
