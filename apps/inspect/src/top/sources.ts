// The intervals that coral top ranks: each has one ID, and its flows have names unless only ports are asked for.
import { mapIntervals, openCollector, type CollectorOptions } from '@coral/app-shared';
import type { CaptureEvent } from '@coral/capture';
import { FlowNames, type NamingOptions } from '@coral/connections';
import { countFlows } from '@coral/flow';
import { completeNames } from '@coral/netflow';
import { mergeIds, type Interval } from '@coral/table';

/** Routers export in bursts, so a shorter interval would show little but those. */
const EXPORT_SECONDS = 5;

export function capturedIntervals(
  events: AsyncIterable<CaptureEvent>,
  naming: NamingOptions | undefined,
  { reuseRows = false } = {},
): AsyncIterable<Interval> {
  return countFlows(events, { mergeInterfaces: true, reuseRows, names: naming && new FlowNames(naming) });
}

/** Merging joins a flow's records, and copies the rows that the collector will use again. */
export function exportedIntervals(
  context: Parameters<typeof openCollector>[0],
  naming: NamingOptions | undefined,
  options: CollectorOptions = {},
): AsyncIterable<Interval> {
  const { intervals } = openCollector(context, EXPORT_SECONDS, { ...options, with: naming && ['names'] });
  return mapIntervals(intervals, (interval) =>
    mergeIds(naming ? completeNames(interval, naming.lookups) : interval, { interfaces: true }),
  );
}
