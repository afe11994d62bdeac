import type { Counts } from './dimensions.ts';

/** Seconds since 1970, `from` included and `to` not. An interval counts wholly at the moment when it begins. */
export interface TimeRange {
  readonly from: number;
  readonly to: number;
}

export interface Selection extends TimeRange {
  /** Absent for all monitors together. */
  readonly monitor?: string;
}

export interface Monitor extends TimeRange {
  readonly name: string;
  /** The usual length of its intervals, in seconds. */
  readonly interval: number;
  readonly latest: Counts & { readonly from: number; readonly seconds: number };
}

export interface Point extends Counts {
  /** A multiple of the step. */
  readonly time: number;
  /** The time that was measured, by which a count is divided for a rate. It can be 0. */
  readonly seconds: number;
  readonly ipv6: Counts;
  /** Packets that the capture lost. */
  readonly dropped: number;
}

/** Its range is the one asked for, widened to whole hours or days where finer data has expired. */
export interface Totals extends TimeRange {
  readonly step: number;
  readonly total: Counts;
  /** In order of time. A step with no data has no point. */
  readonly points: readonly Point[];
}

export interface Series extends Totals {
  /** In the order asked for, each with a count for every point. */
  readonly entries: readonly { readonly key: string; readonly points: readonly Counts[] }[];
  readonly other: readonly Counts[];
}

export interface RankedEntry extends Counts {
  readonly key: string;
  /** The most that can have fallen into "other", in intervals where this key was not among the top. */
  readonly shortfall: Counts;
}

export interface Ranking extends TimeRange {
  readonly total: Counts;
  readonly entries: readonly RankedEntry[];
  /** The total less the entries, exactly. */
  readonly other: Counts;
  /** The most by which any key, listed or not, can be short. */
  readonly shortfall: Counts;
}
