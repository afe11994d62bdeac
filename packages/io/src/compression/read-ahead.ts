import { large } from '@coral/native/internal';
import type { PeekableSource } from '../byte-source.ts';

/** Reads a source into a ring of pieces, for a consumer that takes them later and may not want them all. */
export class ReadAhead {
  readonly #source: PeekableSource;
  readonly #slots: readonly Uint8Array[];
  /** What is left of the pieces that were read, oldest first. */
  readonly #unconsumed: Uint8Array[] = [];
  #reads = 0;
  #reading: Promise<Uint8Array> | undefined;
  #hasEnded = false;
  #failure: Error | undefined;

  constructor(source: PeekableSource, slots: readonly Uint8Array[]) {
    this.#source = source;
    this.#slots = slots;
  }

  /** Why the source ended, if it failed. */
  get failure(): Error | undefined {
    return this.#failure;
  }

  /** Settles once no read can write to the ring, which on a quiet pipe may be never. */
  async idle(): Promise<void> {
    await this.#reading;
  }

  /** The next piece. Undefined at the end, when the ring is full, or if `patience` settles first. */
  async next(patience?: Promise<unknown>): Promise<Uint8Array | undefined> {
    if (this.#hasEnded || this.#unconsumed.length === this.#slots.length) return undefined;
    this.#reading ??= this.#read(this.#slots[this.#reads++ % this.#slots.length]);
    const piece = await (patience ? Promise.race([this.#reading, patience.then(() => undefined)]) : this.#reading);
    if (!piece) return undefined;
    this.#reading = undefined;
    this.#hasEnded = piece.length === 0;
    if (this.#hasEnded) return undefined;
    this.#unconsumed.push(piece);
    return piece;
  }

  consume(bytes: number): void {
    const pieces = this.#unconsumed;
    while (pieces.length > 0 && bytes >= pieces[0].length) bytes -= pieces.splice(0, 1)[0].length;
    if (bytes > 0) pieces[0] = pieces[0].subarray(bytes);
  }

  /** Returns to the source all that was read and not consumed. */
  async putBack(): Promise<void> {
    if (this.#reading) this.#unconsumed.push(await this.#reading);
    this.#source.unread(Buffer.concat(this.#unconsumed.splice(0)), this.#failure);
    this.#reading = this.#failure = undefined;
    this.#hasEnded = false;
    this.#reads = 0;
  }

  async #read(slot: Uint8Array): Promise<Uint8Array> {
    try {
      return slot.subarray(0, await this.#source.read(slot));
    } catch (error) {
      this.#failure = error as Error;
      return slot.subarray(0, 0);
    }
  }
}

/** Equal buffers in one allocation, of which only those that are used cost memory. */
export function ringOf(count: number, bytes: number): Uint8Array[] {
  const all = large(new Uint8Array(count * bytes));
  return Array.from({ length: count }, (_, n) => all.subarray(n * bytes, (n + 1) * bytes));
}
