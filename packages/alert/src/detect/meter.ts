import type { Batch } from './batch.ts';

/** A few samples are not evidence. */
export const LEAST_SAMPLES = 20;
/** So many standard deviations above what the threshold itself would give in samples. */
export const CERTAINTY = 3;

/** A time in which a key was over its threshold. Times are whole seconds. */
export interface Excess {
  readonly start: number;
  readonly end: number;
  readonly peak: number;
  readonly peakTime: number;
  readonly threshold: number;
}

/** Which of a batch's rows belong to one key, by their places in `rows`, and what each of those has. */
export interface Share {
  readonly batch: Batch;
  readonly places: readonly number[];
  readonly rows: Uint32Array;
  /** The amounts of a rate, or the identities of the values that are counted. */
  readonly values: Float64Array;
}

/** One key's measure over time. */
export interface Meter {
  /** The most that it has reached lately, by which the keys are ranked when there are too many. */
  readonly level: number;
  /** When its last flow ended. */
  readonly latest: number;
  /** `less` takes the flows off the measure, and `answer` also stops an alert once they are half of it. */
  add(share: Share, now: number, as: 'own' | 'less' | 'answer'): void;
  /** Over its threshold, by what has been added since the last call. Given `open`, half of that threshold is enough. */
  excess(now: number, threshold: number, open?: Excess): Excess | undefined;
}
