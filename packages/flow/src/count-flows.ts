import { makeTime, type Time } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';
import type { CaptureEvent, IntervalEnd } from '@coral/proto/internal';
import type { Interval } from '@coral/table';
import { FlowCounter, isLimit } from './flow-counter.ts';
import type { FlowOptions } from './options.ts';

/** The options of `countFlows`. */
export interface CountOptions extends FlowOptions {
  /** Given a line about each hash table at the end of each interval. */
  readonly onStatistics?: (line: string) => void;
}

export function describeHashTable({ family, rows, slots }: { family: string; rows: number; slots: number }): string {
  const load = (rows / slots).toFixed(3);
  return `${family} hash table: ${groupDigits(rows)} entries in ${groupDigits(slots)} slots, load ${load}`;
}

/** Turns a capture's events into flow tables. An error in the input is thrown after the last interval. */
export async function* countFlows(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  options: CountOptions = {},
): AsyncGenerator<Interval> {
  const counter = new FlowCounter(options);
  let begin = 0n;
  try {
    for await (const event of events) {
      if (event.type === 'begin') begin = event.begin;
      // A flow that was last seen next year would never expire.
      if (event.type === 'packets' && event.countsAt !== undefined) event.batch.restamp(event.countsAt);
      try {
        if (event.type === 'packets') counter.add(event.batch);
      } catch (error) {
        if (event.type === 'packets' && isLimit(error)) yield* counter.endInterval(endAfter(event.batch, begin));
        throw error;
      }
      if (event.type !== 'end') continue;
      for (const table of options.onStatistics ? counter.statistics() : [])
        options.onStatistics?.(describeHashTable(table));
      yield* event.repeats ? counter.endIdleRun(event, event.repeats) : counter.endInterval(event);
    }
  } finally {
    counter.close();
  }
}

function endAfter({ count, seconds, nanos }: PacketBatch, begin: Time): IntervalEnd {
  const latest = makeTime(seconds[count - 1], nanos[count - 1]);
  return { type: 'end', begin, end: latest > begin ? latest : begin, last: true, droppedPackets: 0, droppedPdus: 0 };
}
