import { PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY, MAX_PACKET_BYTES } from '@coral/proto/internal';
import type { Piece } from '../time/clock-watch.ts';
import type { FilePiece, SourceReader } from './source-reader.ts';

interface Lane {
  readonly source: SourceReader;
  piece: FilePiece;
  at: number;
}

/** Starts each source in order, so that their first interfaces are numbered in that order. */
async function start(sources: readonly SourceReader[]): Promise<Lane[]> {
  const lanes: Lane[] = [];
  for (const source of sources) {
    const piece = await source.next();
    if (!piece) continue;
    source.numbers.numberOf(piece.file, piece.batch.iface[0]);
    lanes.push({ source, piece, at: 0 });
  }
  return lanes;
}

function renumbered(source: SourceReader, piece: FilePiece): Piece {
  source.numbers.renumber(piece.file, piece.batch);
  return piece;
}

/** One source after another, with no copying. */
export async function* concatenate(sources: readonly SourceReader[]): AsyncGenerator<Piece> {
  for (const { source, piece: first } of await start(sources)) {
    for (let piece: FilePiece | undefined = first; piece; piece = await source.next()) yield renumbered(source, piece);
  }
}

/** Always the earliest of the sources' next packets; a tie goes to the source named first. */
export async function* mergeByTime(sources: readonly SourceReader[]): AsyncGenerator<Piece> {
  const lanes = await start(sources);
  const merged = new PacketBatch(BATCH_CAPACITY);
  const bytes = new Uint8Array(2 * MAX_PACKET_BYTES);
  while (lanes.length > 0) {
    const era = Math.min(...lanes.map(({ piece }) => piece.era));
    merged.reset(bytes);
    const drained = fill(merged, dueLanes(lanes, era));
    yield { batch: merged, era };
    if (!drained) continue;
    const { source } = drained;
    let piece = await source.next();
    // Strays would hold their source up until the others had reached their time.
    for (; piece?.strayAt !== undefined; piece = await source.next()) yield { ...renumbered(source, piece), era };
    if (piece) Object.assign(drained, { piece, at: 0 });
    else lanes.splice(lanes.indexOf(drained), 1);
  }
}

/** Where a clock has been set back, what was stamped before that goes first. */
function dueLanes(lanes: readonly Lane[], era: number): Lane[] {
  const overdue = lanes.filter(({ source, piece, at }) => source.isLive && piece.batch.seconds[at] > Date.now() / 1000);
  return overdue.length > 0 ? overdue : lanes.filter(({ piece }) => piece.era === era);
}

/** Merges until the batch is full, or until a lane runs dry and is returned. */
function fill(merged: PacketBatch, lanes: readonly Lane[]): Lane | undefined {
  while (true) {
    let lane = lanes[0];
    for (let n = 1; n < lanes.length; n++) if (isEarlier(lanes[n], lane)) lane = lanes[n];
    const { batch, file } = lane.piece;
    if (!merged.append(batch, lane.at)) return undefined;
    merged.iface[merged.count - 1] = lane.source.numbers.numberOf(file, batch.iface[lane.at]);
    if (++lane.at === batch.count) return lane;
  }
}

function isEarlier(a: Lane, b: Lane): boolean {
  const x = a.piece.batch;
  const y = b.piece.batch;
  const difference = x.seconds[a.at] - y.seconds[b.at];
  return difference < 0 || (difference === 0 && x.nanos[a.at] < y.nanos[b.at]);
}
