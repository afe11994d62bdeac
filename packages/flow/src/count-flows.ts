import { makeTime, type Time } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { threadCount } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';
import type { CaptureEvent, IntervalEnd } from '@coral/proto/internal';
import type { Interval } from '@coral/table';
import { CountAhead } from './count-ahead.ts';
import { FlowCounter, isLimit } from './flow-counter.ts';
import type { FlowOptions } from './options.ts';

type Events = AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>;

/** The options of `countFlows`. */
export interface CountOptions extends FlowOptions {
  /** Given a line about each hash table at the end of each interval. */
  readonly onStatistics?: (line: string) => void;
  /** Gives the flows the columns of the group `names`, as a `FlowNames` of `@coral/connections` does. */
  readonly names?: {
    watch(events: Events): AsyncIterable<CaptureEvent>;
    label(interval: Interval): Interval;
  };
}

/** An interval with fewer is written too soon for the next one to get far meanwhile. */
const ROWS_TO_OVERLAP = 8192;

export function describeHashTable({ family, rows, slots }: { family: string; rows: number; slots: number }): string {
  const load = (rows / slots).toFixed(3);
  return `${family} hash table: ${groupDigits(rows)} entries in ${groupDigits(slots)} slots, load ${load}`;
}

/** Turns a capture's events into flow tables. An error in the input is thrown after the last interval. */
export async function* countFlows(events: Events, options: CountOptions = {}): AsyncGenerator<Interval> {
  const { names } = options;
  for await (const interval of count(names?.watch(events) ?? events, options)) yield names?.label(interval) ?? interval;
}

async function* count(events: Events, options: CountOptions): AsyncGenerator<Interval> {
  const counter = new FlowCounter(options);
  let begin = 0n;
  /** Where counting stopped at a limit. */
  let cutShort: IntervalEnd | undefined;
  const counting = new CountAhead(events, (event) => {
    if (event.type === 'begin') begin = event.begin;
    if (event.type !== 'packets') return;
    // A flow that was last seen next year would never expire.
    if (event.countsAt !== undefined) event.batch.restamp(event.countsAt);
    try {
      counter.add(event.batch);
    } catch (error) {
      if (isLimit(error)) cutShort = endAfter(event.batch, begin);
      throw error;
    }
  });
  const mayOverlap = counting.neverWaits && threadCount() > 1;
  try {
    for (let end; (end = await counting.nextEnd());) {
      for (const table of options.onStatistics ? counter.statistics() : [])
        options.onStatistics?.(describeHashTable(table));
      if (end.repeats) {
        yield* counter.endIdleRun(end, end.repeats);
        continue;
      }
      for (const interval of counter.endInterval(end)) {
        if (mayOverlap && !end.last && counter.canCountAhead && rowsIn(interval) >= ROWS_TO_OVERLAP) counting.start();
        yield interval;
      }
    }
  } catch (error) {
    if (cutShort) yield* counter.endInterval(cutShort);
    throw error;
  } finally {
    await counting.close().finally(() => counter.close());
  }
}

function rowsIn({ sections }: Interval): number {
  return sections.flatMap(({ tables }) => tables).reduce((sum, { rows }) => sum + rows.count, 0);
}

function endAfter({ count, seconds, nanos }: PacketBatch, begin: Time): IntervalEnd {
  const latest = makeTime(seconds[count - 1], nanos[count - 1]);
  return { type: 'end', begin, end: latest > begin ? latest : begin, last: true, droppedPackets: 0, droppedPdus: 0 };
}
