import { BATCH_CAPACITY, MAX_PACKET_BYTES, PacketBatch } from '@coral/proto';
import type { SourceReader } from './source-reader.ts';

interface Lane {
  readonly source: SourceReader;
  batch: PacketBatch;
  at: number;
}

/** Starts each source in order, so that their first interfaces are numbered in that order. */
async function start(sources: readonly SourceReader[]): Promise<Lane[]> {
  const lanes: Lane[] = [];
  for (const source of sources) {
    const batch = await source.next();
    if (!batch) continue;
    source.numbers.numberOf(source.file, batch.iface[0]);
    lanes.push({ source, batch, at: 0 });
  }
  return lanes;
}

/** One source after another, with no copying. */
export async function* concatenate(sources: readonly SourceReader[]): AsyncGenerator<PacketBatch> {
  for (const { source, batch: first } of await start(sources)) {
    for (let batch: PacketBatch | undefined = first; batch; batch = await source.next()) {
      source.numbers.renumber(source.file, batch);
      yield batch;
    }
  }
}

/** Always the earliest of the sources' next packets; a tie goes to the source named first. */
export async function* mergeByTime(sources: readonly SourceReader[]): AsyncGenerator<PacketBatch> {
  const lanes = await start(sources);
  const merged = new PacketBatch(BATCH_CAPACITY);
  const bytes = new Uint8Array(2 * MAX_PACKET_BYTES);
  while (lanes.length > 0) {
    merged.reset(bytes);
    const drained = fill(merged, lanes);
    yield merged;
    if (!drained) continue;
    const batch = await drained.source.next();
    if (batch) Object.assign(drained, { batch, at: 0 });
    else lanes.splice(lanes.indexOf(drained), 1);
  }
}

/** Merges until the batch is full, or until a lane runs dry and is returned. */
function fill(merged: PacketBatch, lanes: readonly Lane[]): Lane | undefined {
  while (true) {
    let lane = lanes[0];
    for (let n = 1; n < lanes.length; n++) if (isEarlier(lanes[n], lane)) lane = lanes[n];
    const { source, batch } = lane;
    if (!merged.append(batch, lane.at)) return undefined;
    merged.iface[merged.count - 1] = source.numbers.numberOf(source.file, batch.iface[lane.at]);
    if (++lane.at === batch.count) return lane;
  }
}

function isEarlier(a: Lane, b: Lane): boolean {
  const difference = a.batch.seconds[a.at] - b.batch.seconds[b.at];
  return difference < 0 || (difference === 0 && a.batch.nanos[a.at] < b.batch.nanos[b.at]);
}
