import type { Config } from '@coral/config';
import type { PacketBatch } from '@coral/proto';
import type { Block } from '@coral/trace';
import { BlockGatherer, CELLS_PER_BLOCK } from '@coral/trace/internal';

/** `-Ccells` and `-Cblocks` as the limit on rows that a selection knows. A block counts as a full one. */
export function withCellLimit(config: Config): Config {
  const limits = [config.packets, config.cells, (config.blocks ?? 0) * CELLS_PER_BLOCK].map((n) => n || Infinity);
  return { ...config, packets: Math.min(...limits) };
}

/** What was read before a fault is delivered before the fault is thrown. */
export async function* gatherBlocks(batches: AsyncIterable<PacketBatch>, limit = 0): AsyncGenerator<Block> {
  let count = 0;
  for await (const block of allBlocks(batches)) {
    yield block;
    if (++count === limit) return;
  }
}

async function* allBlocks(batches: AsyncIterable<PacketBatch>): AsyncGenerator<Block> {
  const gatherer = new BlockGatherer();
  try {
    for await (const batch of batches) yield* gatherer.add(batch);
  } catch (error) {
    yield* gatherer.finish();
    throw error;
  }
  yield* gatherer.finish();
}
