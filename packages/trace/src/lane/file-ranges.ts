import type { PlainFile } from '@coral/io/internal';
import { Found } from '@coral/native/internal';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { laneTuning } from './tuning.ts';
import type { Slot, WindowRing } from './window-ring.ts';

/** A range should hold less than one batch, since any second one is found on the main thread. */
const PACKETS_PER_RANGE = 0.92 * BATCH_CAPACITY;
const LONGEST_RANGE = 520 << 10;

/** A stretch of a file, and the window that another thread reads it into. */
export interface Range {
  readonly slot: Slot;
  readonly from: number;
  readonly to: number;
  /** What that thread took the records to be like. */
  readonly layout: Int32Array;
}

/** Has other threads read a file ahead, range by range. */
export class FileRanges {
  readonly #file: PlainFile;
  readonly #ring: WindowRing;
  readonly #ahead: number;
  readonly #pending: Range[] = [];
  #next = 0;
  #bytes = 64 << 10;

  constructor(file: PlainFile, ring: WindowRing, ahead: number) {
    this.#file = file;
    this.#ring = ring;
    this.#ahead = ahead;
  }

  /** Sizes the ranges to come by some packets that were just read. */
  learn(packets: number, bytes: number): void {
    this.#bytes = Math.min(LONGEST_RANGE, Math.ceil((PACKETS_PER_RANGE * bytes) / packets));
  }

  /** Gives out the range in which a record begins, once it has been read. There is none where it was given before. */
  take(position: number, layout: Int32Array, inUse: Slot | undefined): Range | undefined {
    const pending = this.#pending;
    while (pending.length > 0 && pending[0].to <= position) pending.shift();
    if (pending.length === 0) this.#next = Math.max(this.#next, position);
    else if (pending[0].from > position) return undefined;
    while (pending.length < this.#ahead && this.#next < this.#file.size) {
      const slot = this.#ring.nextIfRoom(inUse);
      if (!slot) break;
      this.#start(layout, slot);
    }
    if (pending.length === 0 || pending[0].from > position) return undefined;
    const range = pending.shift()!;
    range.slot.window.settle();
    // A read that failed or came short is made again by the reader, who reports why.
    return position < range.from + range.slot.window.found[Found.LENGTH] ? range : undefined;
  }

  #start(layout: Int32Array, slot: Slot): void {
    const from = this.#next;
    const size = laneTuning.rangeBytes?.() ?? this.#bytes;
    slot.window.readRange(this.#file.fd, from, size, layout);
    this.#pending.push({ slot, from, to: (this.#next = from + size), layout });
  }
}
