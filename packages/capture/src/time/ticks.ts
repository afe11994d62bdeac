// A silent link sends ticks: empty records that carry the time and the losses through the merge to the interval
// clock, like packets that a filter rejects. So does a file that tells of losses after its last packet.
import type { Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import { PacketBatch } from '@coral/proto';

const TICK_LINK_TYPE = 0xfffe;

export function appendTick(batch: PacketBatch, time: Time): void {
  const i = batch.count++;
  batch.offset[i] = batch.captured[i] = batch.wire[i] = batch.iface[i] = batch.lost[i] = batch.protocol[i] = 0;
  batch.seconds[i] = secondsOf(time);
  batch.nanos[i] = nanosOf(time);
  batch.linkType[i] = TICK_LINK_TYPE;
}

/** A tick for each interface that lost packets, if any did. */
export function ticksOfLosses(losses: readonly number[], time: Time): PacketBatch[] {
  return losses.flatMap((count, iface) => {
    if (count === 0) return [];
    const batch = new PacketBatch(1);
    appendTick(batch, time);
    batch.iface[0] = iface;
    batch.lost[0] = Math.min(count, 0xffffffff);
    batch.hasLosses = true;
    return [batch];
  });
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
