import { isOutOfMemory } from '@coral/base/internal';
import { Found, LaneWindow } from '@coral/native/internal';
import { PacketBatch } from '@coral/proto';

/** A lane's window, with the batch that lies over its columns. */
export interface Slot {
  readonly window: LaneWindow;
  readonly batch: PacketBatch;
}

/** Where more of a batch is odd than this, TypeScript is quicker at decoding all of it. */
const MOST_ODD = 0.25;

/** The packets that a window's last scan took. */
export function batchOf({ window, batch }: Slot, isDecoded: boolean): PacketBatch {
  const { found } = window;
  batch.reset(window.bytes);
  batch.count = found[Found.COUNT];
  batch.extremes = [found[Found.EARLIEST_ROW], found[Found.LATEST_ROW]];
  const oddCount = found[Found.ODD_COUNT];
  if (isDecoded && oddCount <= MOST_ODD * batch.count) batch.decoded = { by: window, from: 0, oddCount };
  return batch;
}

/** Those of files that were read to their ends. The next file takes them, since the collector is slow to free any. */
const spare: Slot[] = [];

/** Hands out the same few windows in turn. */
export class WindowRing {
  readonly #slots: Slot[] = [];
  readonly #size: number;
  #turns = 0;

  constructor(size: number) {
    this.#size = size;
  }

  /** The window that has been out for longest, once other threads are done with it. It is never the one `inUse`. */
  next(inUse?: Slot): Slot {
    if (inUse && this.#slots[this.#turns % this.#size] === inUse) this.#turns++;
    const slot = (this.#slots[this.#turns % this.#size] ??= spare.pop() ?? createSlot());
    this.#turns++;
    slot.window.settle();
    return slot;
  }

  /** The same, or undefined where it has yet to be made and memory has run out. */
  nextIfRoom(inUse?: Slot): Slot | undefined {
    try {
      return this.next(inUse);
    } catch (error) {
      if (isOutOfMemory(error)) return undefined;
      throw error;
    }
  }

  /** No other thread reads the file after this. Windows pass on only if no reader can still hold a batch of theirs. */
  close(isDrained: boolean): void {
    for (const { window } of this.#slots) window.settle();
    if (isDrained) spare.push(...this.#slots.splice(0));
  }
}

function createSlot(): Slot {
  const window = LaneWindow.create()!;
  return { window, batch: new PacketBatch(window.packets) };
}
