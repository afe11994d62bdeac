import type { Log } from '@coral/base';
import type { Options } from '@coral/command';
import { intervalFilter, parseFilter, type Filter } from '@coral/query';
import type { Interval } from '@coral/table';
import { mapIntervals } from './map-intervals.ts';

export const WHERE_OPTION = {
  where: {
    long: 'where',
    value: 'FILTER',
    parse: parseFilter,
    repeat: true,
    help: "keep only the flows that pass, such as 'proto tcp and dst net 192.0.2.0/24'",
  },
} as const satisfies Options;

/** All the filters that were given, as one. */
export function filterOf({ where }: { readonly where?: readonly Filter[] }): Filter | undefined {
  return where && { is: 'and', parts: where };
}

/** The same for one interval at a time. */
export function rowsWhere(options: { readonly where?: readonly Filter[] }): (interval: Interval) => Interval {
  const filter = filterOf(options);
  return filter ? intervalFilter(filter) : (interval) => interval;
}

/** Give a `log` where the totals are shown or kept. */
export function whereGiven(
  options: { readonly where?: readonly Filter[] },
  intervals: AsyncIterable<Interval>,
  log?: Log,
): AsyncIterable<Interval> {
  const filter = filterOf(options);
  return filter ? mapIntervals(intervals, intervalFilter(filter, log)) : intervals;
}
