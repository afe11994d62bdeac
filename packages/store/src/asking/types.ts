import type { Answer, Query } from '@coral/query';
import type { Selection, TimeRange } from '../answers.ts';

/** The question of `Store.query`. */
export interface StoreQuery extends Query {
  /** Absent for all monitors together. */
  readonly monitor?: string;
  /** Stops the query. */
  readonly signal?: AbortSignal;
  /** It is stopped after this long. The default is 60. */
  readonly seconds?: number;
  /** The memory that the store's queries may take together. The default is 2. */
  readonly gigabytes?: number;
}

/** A time for which a monitor had traffic that an answer lacks. */
export interface Missing extends TimeRange {
  readonly monitor: string;
  /** Where the flows are held, but were stored without a field that the query names: that field. They count as null. */
  readonly field?: string;
}

/** The answer of `Store.query`. */
export interface StoreAnswer extends Answer {
  readonly source: 'summaries' | 'series' | 'flows';
  /** When the earliest interval whose flows are held begins. Absent if none are. */
  readonly flowsFrom?: number;
  /** Present if the answer is incomplete. */
  readonly missing?: readonly Missing[];
  /** Present if the flows are not held, and so whole intervals, hours or days were counted: the time that those cover. */
  readonly widened?: TimeRange;
}

/** The question of `Store.measured`. */
export interface MeasuredQuery extends Selection {
  /** Seconds. */
  readonly step: number;
  /** Only the intervals that were stored with this field, such as `in_if` or `direction`. */
  readonly field?: string;
}

/** How much of one step a monitor's exact series cover. */
export interface Measured extends TimeRange {
  readonly monitor: string;
  /** The start of the step, in which the intervals from `from` to `to` begin. */
  readonly time: number;
  readonly seconds: number;
}
