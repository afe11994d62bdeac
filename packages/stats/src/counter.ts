import type { PacketBatch } from '@coral/proto';
import { readDirectly, type CaptureEvent, type IntervalEnd } from '@coral/proto/internal';

/** What every counter here does: `add` counts a batch, and `take` returns the rows and starts again. */
export interface Counter<Row> {
  /** `add` decodes the batch and changes no packet, so a capture may have other threads decode it ahead. */
  readonly decodesIp?: boolean;
  add(batch: PacketBatch): void;
  /** Returns what was counted, and starts again from nothing. */
  take(): Iterable<Row>;
  /** Frees its tables now, without waiting for the garbage collector. */
  close?(): void;
}

/** The end of an interval, with the rows that were counted in it. */
export interface Counted<Row> extends IntervalEnd {
  readonly rows: Iterable<Row>;
}

/** Runs a counter over a capture's events, and closes it. An error in the input is thrown after the last interval. */
export async function* countIntervals<Row>(
  events: AsyncIterable<CaptureEvent>,
  counter: Counter<Row>,
): AsyncGenerator<Counted<Row>> {
  if (counter.decodesIp) readDirectly(events, (batch) => (counter.add(batch), true));
  try {
    for await (const event of events) {
      if (event.type === 'packets') counter.add(event.batch);
      if (event.type === 'end') yield { ...event, rows: counter.take() };
    }
  } finally {
    counter.close?.();
  }
}

export function percent(part: number, whole: number): number {
  return whole > 0 ? (100 * part) / whole : 0;
}
