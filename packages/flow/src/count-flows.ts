import { groupDigits } from '@coral/base';
import type { CaptureEvent } from '@coral/capture';
import type { Interval } from '@coral/t2';
import { FlowCounter } from './flow-counter.ts';
import type { FlowOptions } from './options.ts';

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
  try {
    for await (const event of events) {
      if (event.type === 'packets') counter.add(event.batch);
      if (event.type !== 'end') continue;
      for (const table of options.onStatistics ? counter.statistics() : [])
        options.onStatistics?.(describeHashTable(table));
      yield* counter.endInterval(event);
    }
  } finally {
    counter.close();
  }
}
