import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { Interval } from '@coral/table';
import type { Store } from '../store.ts';
import type { SummaryOptions } from '../summaries/summarizer.ts';
import type { Added } from '../writing/monitor-write.ts';
import { Ingest } from './ingest.ts';

/** The options of `storeIntervals`. */
export interface StoreIntervalsOptions extends SummaryOptions {
  /** An interval that overlaps an earlier one of this stream goes to a monitor `NAME (2)`, and is no duplicate. */
  readonly separateOverlaps?: boolean;
  readonly log?: Log;
}

/** Summarizes and stores intervals as they come. It throws at the first one that cannot be stored. */
export function storeIntervals(
  store: Store,
  intervals: AsyncIterable<Interval> | Iterable<Interval>,
  { separateOverlaps, log = silentLog, ...options }: StoreIntervalsOptions,
): Promise<Added> {
  return new Ingest({ ...options, store }, { separateOverlaps, log }).run(intervals);
}
