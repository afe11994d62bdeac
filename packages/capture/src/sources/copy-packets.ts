import { PacketBatch } from '@coral/proto';

/** A batch that outlives the one it is made from, and is no larger than it must be. */
export function copyPackets(from: PacketBatch): PacketBatch {
  const batch = new PacketBatch(from.count);
  batch.reset(new Uint8Array(from.captured.subarray(0, from.count).reduce((sum, length) => sum + length, 0)));
  for (let i = 0; i < from.count; i++) batch.append(from, i);
  return batch;
}
