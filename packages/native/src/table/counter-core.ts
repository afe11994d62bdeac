import type { TimedArrays } from './row-arrays.ts';

export interface CounterStatistics {
  readonly rows: number;
  readonly slots: number;
  /** Samples that were accepted, and then found no memory. */
  readonly lost: number;
}

export const ACTIVE_CODES = { none: 0, seen: 1, all: 2 } as const;

/** Figures per group in a survey: expired, shown, alive, packets, bytes, first (s, ns), latest (s, ns). */
export const SURVEY_WIDTH = 9;

export type CopiedColumns = [
  keys: Uint8Array,
  packets: Float64Array,
  bytes: Float64Array,
  times: Uint32Array,
  idle: Float64Array,
  columns: TimedArrays['columns'],
];

/** What the addon and its twin both implement, beneath CounterTable. */
export interface CounterCore {
  add(samples: Uint32Array, count: number): void;
  /**
   * Fills the rows from `allocate` with each group's expired and then its shown rows,
   * forgets the expired ones, and returns the survey.
   */
  endPeriod(
    seconds: number,
    nanos: number,
    expireAll: boolean,
    active: number,
    periodCounts: boolean,
    allocate: (count: number) => TimedArrays,
  ): Float64Array;
  /** Copies some rows, and each one's idle time in nanoseconds: Infinity if it has expired. */
  copy(seconds: number, nanos: number, periodCounts: boolean, from: number, count: number, ...out: CopiedColumns): void;
  retain(keep: Uint8Array): void;
  statistics(): CounterStatistics;
  close(): void;
}

/** Set in the nanoseconds of a row's first time, where the row began while its partner was alive. */
export const SECOND_MARK = 2 ** 31;

/**
 * `gap` is in nanoseconds; a negative one means that rows last for one period. A `paired` table takes
 * each sample twice, under its partner's key and then under its own, and the two count as one.
 * `plan` is from `packPlan`, and each sample then has `wordsAfterKey` words after its key.
 */
export type CounterCoreClass = new (
  keyBytes: number,
  gap: number,
  factor: number,
  paired: boolean,
  plan: Uint32Array,
  wordsAfterKey: number,
) => CounterCore;
