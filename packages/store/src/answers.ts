import type { Counts } from './dimensions.ts';

/** Seconds since 1970, `from` included and `to` not. Each interval that a range touches counts whole. */
export interface TimeRange {
  readonly from: number;
  readonly to: number;
}

/** The time and the monitor that a question is about. */
export interface Selection extends TimeRange {
  /** Absent for all monitors together. */
  readonly monitor?: string;
}

/** A monitor that the store has data for, and the time that its data covers. */
export interface Monitor extends TimeRange {
  readonly name: string;
  /** The usual length of its intervals, in seconds. */
  readonly interval: number;
  readonly latest: Counts & { readonly from: number; readonly seconds: number };
  /** When its last interval that had a packet ended, or 0 if none has. */
  readonly lastTraffic: number;
  /**
   * Data that is stamped in the future lies beyond `to`, and is not the latest. This is when that data ends.
   * It equals `to` where the monitor has no other.
   */
  readonly ahead?: number;
  /** What damage has cost it, where any has been found and mended. */
  readonly gaps?: readonly Gap[];
}

/** A time for which a damaged file has cost the store either `all` the traffic, or only its finer `detail`. */
export interface Gap extends TimeRange {
  readonly monitor: string;
  readonly lost: 'detail' | 'all';
}

/**
 * What every answer has. Its range is the one asked for, widened to whole intervals, or to whole hours or days where
 * the intervals have expired.
 */
export interface Answer extends TimeRange {
  /** Present if the range was widened. */
  readonly asked?: TimeRange;
  /** Present if damage makes the answer incomplete. */
  readonly gaps?: readonly Gap[];
}

/** The intervals that begin in one step. `from` and `to` are the time that they cover. */
export interface Point extends Counts, TimeRange {
  /** A multiple of the step if the intervals are aligned to it, and otherwise `from`. */
  readonly time: number;
  /**
   * The time that was measured, by which a count is divided for a rate. It can be 0.
   * Where monitors measured for different times, it is the time over which the bytes give `rates.bytes`.
   */
  readonly seconds: number;
  /** Per second. The rate of several monitors is the sum of their rates. */
  readonly rates: Counts;
  readonly ipv6: Counts;
  /** Packets that the capture lost. */
  readonly dropped: number;
}

/** The answer of `Store.totals`: all traffic over time. */
export interface Totals extends Answer {
  readonly step: number;
  readonly total: Counts;
  /** In order of time. A step with no data has no point. */
  readonly points: readonly Point[];
}

/** The answer of `Store.series`: some keys' traffic over time, beside the totals. */
export interface Series extends Totals {
  /** In the order asked for, each with a count for every point. */
  readonly entries: readonly { readonly key: string; readonly points: readonly Counts[] }[];
  readonly other: readonly Counts[];
  /** The same per second, as a point's `rates` are. */
  readonly rates: { readonly entries: readonly (readonly Counts[])[]; readonly other: readonly Counts[] };
}

/** One key of a ranking, with its counts. */
export interface RankedEntry extends Counts {
  readonly key: string;
  /**
   * The most by which its counts can be too low. In an interval where this key was not among the top, it counted as
   * "other".
   */
  readonly shortfall: Counts;
}

/** The answer of `Store.top`. */
export interface Ranking extends Answer {
  readonly total: Counts;
  readonly entries: readonly RankedEntry[];
  /** The total less the entries, exactly. */
  readonly other: Counts;
  /** The most by which any key, listed or not, can be short. */
  readonly shortfall: Counts;
}
