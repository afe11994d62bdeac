// What @coral/capture yields. The types are here so that a package that only counts packets need not install it.
import type { Time } from '@coral/base';
import type { PacketBatch } from './batch.ts';

/** What one interface gave in an interval, before any packet was discarded. */
export interface InterfaceStatistics {
  packets: number;
  /** Lengths on the link. */
  bytes: number;
  /** Packets that were not captured whole. */
  truncated: number;
  /** Packets that the kernel or the card lost. */
  dropped: number;
}

/** The event that closes an interval, with its times and what was lost in it. */
export interface IntervalEnd {
  readonly type: 'end';
  readonly begin: Time;
  readonly end: Time;
  /** No interval follows. */
  readonly last: boolean;
  /** The source's clock was set back, and the next interval begins before this one ends. */
  readonly setBack?: boolean;
  /** Under `joinIdle`: this interval is idle, and stands for that many in a row. `end` is that of the first. */
  readonly repeats?: number;
  readonly droppedPackets: number;
  /** Layer 2 units, such as ATM cells. */
  readonly droppedPdus: number;
  /** By interface number, where the `statistics` option asks for them. */
  readonly interfaces?: readonly InterfaceStatistics[];
}

/** Each interval is a `begin`, any number of `packets` and an `end`. A batch is valid until the next event. */
export type CaptureEvent =
  | { readonly type: 'begin'; readonly begin: Time }
  | {
      readonly type: 'packets';
      readonly batch: PacketBatch;
      /** The packets are stamped far ahead of their neighbours, and came at about this time. */
      readonly countsAt?: Time;
    }
  | IntervalEnd;

/** A capture's own events, with nothing between it and their reader. */
export interface DirectEvents extends AsyncIterable<CaptureEvent> {
  /** Every source is a regular file, so the next event is never long in coming. */
  readonly neverWaits: boolean;
  /** The reader promises to change no packet, so other threads may decode them ahead. */
  decodeAhead(take?: BatchTaker): void;
}

/**
 * May be offered a batch of the current interval while the next event is awaited, in place of its `packets` event.
 * It returns false to have that event after all.
 */
export type BatchTaker = (batch: PacketBatch) => boolean;

/** For a reader that decodes every packet and changes none. Says whether the events are known never to wait. */
export function readDirectly(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  take?: BatchTaker,
): { neverWaits: boolean } {
  const direct = events as Partial<DirectEvents>;
  direct.decodeAhead?.(take);
  return { neverWaits: direct.neverWaits ?? false };
}
