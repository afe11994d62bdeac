import { countOf, silentLog, type Log } from '@coral/base';
import { countedOnce, type Interval } from '@coral/t2';
import type { Added } from './add.ts';
import { inBatches } from './in-batches.ts';
import { Overlaps } from './overlaps.ts';
import type { Store } from './store.ts';
import { Summarizer, type SummaryOptions } from './summarizer.ts';
import type { Summary } from './summary.ts';

export interface StoreIntervalsOptions extends SummaryOptions {
  /** An interval that overlaps an earlier one of this stream goes to a monitor `NAME (2)`, and is no duplicate. */
  readonly separateOverlaps?: boolean;
  readonly log?: Log;
}

/** Summarizes and stores intervals as they come, a live link's within a second. */
export async function storeIntervals(
  store: Store,
  intervals: AsyncIterable<Interval> | Iterable<Interval>,
  { separateOverlaps, log = silentLog, ...options }: StoreIntervalsOptions,
): Promise<Added> {
  const [summarizer, overlaps] = [new Summarizer(log), new Overlaps()];
  async function* summaries(): AsyncGenerator<Summary[]> {
    for await (const interval of countedOnce(intervals)) {
      const made = await summarizer.summarize(interval, options);
      yield separateOverlaps ? made.map((summary) => overlaps.separate(summary)) : made;
    }
  }
  const all = { stored: 0, duplicates: 0, tooOld: 0 };
  await inBatches(summaries(), async (batch) => {
    const added = await store.add(batch);
    for (const outcome of ['stored', 'duplicates', 'tooOld'] as const) all[outcome] += added[outcome];
    if (added.tooOld > 0) log.warn(`${countOf(added.tooOld, 'interval')} came too late for the store's retention`);
  });
  return all;
}
