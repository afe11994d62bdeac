import type { Interval } from '@coral/table';
import { timeOfMillis } from './open-interval.ts';

/**
 * Moves the beginning of an interval that was open when this run started by up to 10 ms.
 * @deprecated A store adds up the parts of an interval by itself: pass `isCollecting` to its `Ingest`.
 */
export async function* apartFromEarlierRuns(
  intervals: AsyncIterable<Interval>,
  start = Date.now(),
): AsyncGenerator<Interval> {
  const shift = 1000n * BigInt(100 + (Math.floor(start / 100) % 9900));
  for await (const interval of intervals) {
    const { begin, duration } = interval;
    const isShared = begin < timeOfMillis(start) && duration > shift;
    yield isShared ? { ...interval, begin: begin + shift, duration: duration - shift } : interval;
  }
}
