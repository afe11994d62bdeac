import type { Input } from '@coral/io';
import { Found, packLayout, threadCount, type LaneLayout } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';
import type { InputWindow } from '../reading/input-window.ts';
import { FileRanges, type Range } from './file-ranges.ts';
import { batchOf, WindowRing, type Slot } from './window-ring.ts';

/** Each thread that reads ahead takes three windows of 2 MB. */
const MOST_THREADS = 32;

/**
 * Has the addon take a trace's usual records, on other threads where the input is a plain file. It works on the
 * reader's own window, so the parser goes on wherever the lane stops, and the lane wherever the parser does.
 */
export class FastLane {
  readonly #window: InputWindow;
  readonly #input: Input;
  /** The window's own buffer, in which the parser goes on alone while there is no memory for the lane's. */
  readonly #ownBytes: Uint8Array;
  readonly #ranges: FileRanges | undefined;
  readonly #rangeRing: WindowRing;
  /** For bytes that are read in turn. */
  readonly #streamRing: WindowRing;
  #layout: Int32Array | undefined;
  #decodes = false;
  #isClosed = false;
  /** The slot whose bytes the window shows, and its range if it has one. */
  #slot: Slot | undefined;
  #range: Range | undefined;

  constructor(input: Input, window: InputWindow, sharers: number) {
    const threads = Math.ceil(Math.min(threadCount(), MOST_THREADS) / sharers);
    // As many again wait behind the reader, for their packets to be counted.
    const ahead = threads === 1 ? 1 : 2 * threads;
    this.#input = input;
    this.#window = window;
    this.#ownBytes = window.bytes;
    this.#rangeRing = new WindowRing(threads === 1 ? 2 : ahead + threads + 1);
    this.#streamRing = new WindowRing(Math.min(2 * threads - 1, 4));
    // A program may have read the file's first bytes itself, and then the window's places are not the file's.
    const file = input.file?.position() === window.passed + window.end ? input.file : undefined;
    this.#ranges = file && new FileRanges(file, this.#rangeRing, ahead);
  }

  /** Says what the records from here on are like. Without a layout the lane takes none. */
  expect(layout: LaneLayout | undefined, wantsDecoded: boolean): void {
    const starts = new Set(layout?.links.map(({ start }) => start));
    this.#decodes = wantsDecoded && (starts.has('ethernet') || starts.has('ip'));
    const packed = layout && packLayout(layout, this.#decodes);
    const old = this.#layout;
    if (!old || old.length !== packed?.length || packed.some((word, n) => word !== old[n])) this.#layout = packed;
  }

  /** The next packets, if the lane can take them. It moves the window on, and may show other bytes in it. */
  take(): PacketBatch | undefined {
    const [window, layout] = [this.#window, this.#layout];
    // The number of a file that was closed may be another's by now.
    if (!layout || this.#isClosed) return undefined;
    const range = this.#ranges?.take(window.position, layout, this.#slot);
    if (range) this.#show(range);
    if (!this.#slot) return undefined;

    const { found } = this.#slot.window;
    // This is the check of the other thread's guess: the records before it must have ended just there.
    const isVerified = range?.layout === layout && found[Found.START] === window.start;
    const limit = this.#range && this.#range.to > window.position ? this.#range.to - window.passed : window.end;
    if (!isVerified) this.#slot.window.scan(window.start, limit, window.end, layout);
    const count = found[Found.COUNT];
    if (count > 0) this.#ranges?.learn(count, found[Found.STOP] - window.start);
    window.start = found[Found.STOP];
    return count > 0 ? batchOf(this.#slot, this.#decodes) : undefined;
  }

  /** Makes room in the window for more of the input. */
  shift(needed: number): void {
    const slot = this.#streamRing.nextIfRoom();
    this.#window.shift(needed, slot?.window.bytes ?? this.#ownBytes);
    this.#slot = this.#window.bytes === slot?.window.bytes ? slot : undefined;
    this.#range = undefined;
  }

  close(isDrained: boolean): void {
    this.#isClosed = true;
    this.#rangeRing.close(isDrained);
    this.#streamRing.close(isDrained);
  }

  #show(range: Range): void {
    const window = this.#window;
    const { bytes, found } = range.slot.window;
    this.#range = range;
    this.#slot = range.slot;
    window.start = window.position - range.from;
    window.passed = range.from;
    window.bytes = bytes;
    window.end = found[Found.LENGTH];
    this.#input.file?.skipTo(window.passed + window.end);
  }
}
