import type { Interval } from '@coral/table';

/** Where a writer's bytes go, such as a `RotatingFile`. */
export interface Output {
  /** The caller may reuse `bytes` once the promise settles. */
  write(bytes: Uint8Array): Promise<void>;
}

/** One form of output. A file is one `header`, its intervals, and one `end`. */
export interface IntervalWriter {
  header(first?: Interval): Promise<void>;
  write(interval: Interval): Promise<void>;
  end?(): Promise<void>;
}
