// A silent link sends ticks: empty records that carry the time and the losses through the merge to the interval
// clock, like packets that a filter rejects.
import { nanosOf, secondsOf, type Time } from '@coral/base';
import type { PacketBatch } from '@coral/proto';

const TICK_LINK_TYPE = 0xfffe;

export function appendTick(batch: PacketBatch, time: Time): void {
  const i = batch.count++;
  batch.offset[i] = batch.captured[i] = batch.wire[i] = batch.iface[i] = batch.lost[i] = batch.protocol[i] = 0;
  batch.seconds[i] = secondsOf(time);
  batch.nanos[i] = nanosOf(time);
  batch.linkType[i] = TICK_LINK_TYPE;
}

export function isTick(batch: PacketBatch, i: number): boolean {
  return batch.linkType[i] === TICK_LINK_TYPE && batch.wire[i] === 0;
}

export function rejectTicks(batch: PacketBatch, keep: Uint8Array): void {
  for (let i = 0; i < batch.count; i++) if (isTick(batch, i)) keep[i] = 0;
}

export function countWithoutTicks(batch: PacketBatch): number {
  let count = 0;
  for (let i = 0; i < batch.count; i++) if (!isTick(batch, i)) count++;
  return count;
}
