import type { CaptureEvent } from '@coral/capture';
import type { Block } from '@coral/trace';

/** Blocks as a TraceOutput takes them, `perFile` to a period. */
export async function* blockEvents(blocks: AsyncIterable<Block>, perFile = Infinity): AsyncGenerator<CaptureEvent> {
  let count = 0;
  for await (const { begin, end, cells } of blocks) {
    if (count === 0) yield { type: 'begin', begin };
    yield { type: 'packets', batch: cells };
    if (++count < perFile) continue;
    count = 0;
    yield { type: 'end', begin, end, last: false, droppedPackets: 0, droppedPdus: 0 };
  }
}
