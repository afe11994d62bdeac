import type { Interval } from '@coral/t2';
import { timeOfMillis } from './open-interval.ts';

/**
 * For a store, which keeps one interval for each beginning. The collector's last run may have stored a part of an
 * interval that began before this run did, so this run's part begins up to 10 ms later, by the time of its start.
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
