import { BATCH_CAPACITY, PacketBatch } from '@coral/proto';
import { CELL_BYTES } from './atm/cell.ts';
import { CELLS_PER_BLOCK, MOST_BLOCKS_BEHIND } from './formats/crl-header.ts';

interface Lane {
  readonly batches: PacketBatch[];
  at: number;
}

function copyOf(batch: PacketBatch): PacketBatch {
  const copy = new PacketBatch(batch.count);
  copy.reset(new Uint8Array(batch.count * CELL_BYTES));
  for (let i = 0; i < batch.count; i++) copy.append(batch, i);
  return copy;
}

function isEarlier({ batches: [a], at: i }: Lane, { batches: [b], at: j }: Lane): boolean {
  return (a.seconds[i] - b.seconds[j] || a.nanos[i] - b.nanos[j]) < 0;
}

/** Puts in time order the cells of batches that each hold one interface's. It looks a bounded way ahead. */
export async function* interleave(
  batches: AsyncIterable<PacketBatch>,
  interfaceCount: () => number,
): AsyncGenerator<PacketBatch> {
  const lanes = new Map<number, Lane>();
  const out = new PacketBatch();
  const bytes = new Uint8Array(BATCH_CAPACITY * CELL_BYTES);
  let held = 0;

  /** An interface with nothing held may yet bring the earliest cell, so it is waited for up to `limit`. */
  function* drain(limit: number): Generator<PacketBatch> {
    const mayGoOn = (): boolean => held > limit || (held > 0 && lanes.size === interfaceCount());
    while (mayGoOn()) {
      for (out.reset(bytes); out.count < out.capacity && mayGoOn(); held--) {
        let lane: Lane | undefined;
        for (const other of lanes.values()) if (!lane || isEarlier(other, lane)) lane = other;
        if (!lane) break;
        const [batch] = lane.batches;
        out.append(batch, lane.at++);
        if (lane.at < batch.count) continue;
        lane.at = 0;
        lane.batches.shift();
        if (lane.batches.length === 0) lanes.delete(batch.iface[0]);
      }
      yield out;
    }
  }

  try {
    for await (const batch of batches) {
      if (interfaceCount() === 1) {
        yield batch;
        continue;
      }
      const lane = lanes.get(batch.iface[0]) ?? { batches: [], at: 0 };
      lanes.set(batch.iface[0], lane);
      lane.batches.push(copyOf(batch));
      held += batch.count;
      yield* drain((MOST_BLOCKS_BEHIND + Math.min(interfaceCount(), 16) + 1) * CELLS_PER_BLOCK);
    }
  } catch (error) {
    yield* drain(0);
    throw error;
  }
  yield* drain(0);
}
