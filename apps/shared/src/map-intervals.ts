import type { Interval } from '@coral/table';

export async function* mapIntervals(
  intervals: AsyncIterable<Interval>,
  change: (interval: Interval) => Interval,
): AsyncGenerator<Interval> {
  for await (const interval of intervals) yield change(interval);
}
