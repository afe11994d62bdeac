import { BLOCK_MARK, LONGEST_BLOCK_BITS, MARK_BITS, type BitWindow } from './bzip2-blocks.ts';
import type { Attempt, BlockDecoder } from './bzip2-decoders.ts';

/** What lies between a block's mark and the next mark, which is nearly always the block. */
export interface Guess {
  readonly position: number;
  readonly bitCount: number;
  /** The digit of the stream's header that it was decoded under. */
  readonly level: number;
  readonly attempt: Attempt;
}

/** Decodes the blocks that seem to come next, side by side. Its caller still walks the stream and judges each. */
export class BlocksAhead {
  readonly #window: BitWindow;
  readonly #decoder: BlockDecoder;
  readonly #guesses: Guess[] = [];
  /** The position of the last mark that was found, and the one from which to look for the next. */
  #mark = 0;
  #searched = 0;

  constructor(window: BitWindow, decoder: BlockDecoder) {
    this.#window = window;
    this.#decoder = decoder;
  }

  /** The guess for the block at the window's start, if a mark follows it. The caller closes its attempt. */
  async take(header: Uint8Array): Promise<Guess | undefined> {
    const window = this.#window;
    const guesses = this.#guesses;
    if (guesses[0]?.position !== window.position || guesses[0].level !== header[3]) {
      this.close();
      this.#mark = window.position;
      this.#searched = window.position + MARK_BITS;
    }
    let patience: Promise<false> | undefined;
    while (guesses.length < this.#decoder.width) {
      if (this.#passMark(header)) continue;
      const isTooFar = window.held > LONGEST_BLOCK_BITS * (guesses.length + 1);
      if (isTooFar || this.#searched - this.#mark > LONGEST_BLOCK_BITS) break;
      // A quiet pipe must not hold back a block that is ready.
      patience ??= guesses.at(0)?.attempt.rested.then(() => new Promise((resolve) => setImmediate(resolve, false)));
      if (!(await (patience ? Promise.race([window.readMore(), patience]) : window.readMore()))) break;
    }
    return guesses.shift();
  }

  close(): void {
    for (const { attempt } of this.#guesses.splice(0)) attempt.close();
  }

  /** Goes on to the next mark in the window, and begins to decode the block that ends there. False if there is none. */
  #passMark(header: Uint8Array): boolean {
    const window = this.#window;
    const from = this.#mark - window.position;
    const last = Math.min(window.held - MARK_BITS, from + LONGEST_BLOCK_BITS);
    const end = window.findMark(this.#searched - window.position, last);
    if (end > last) {
      this.#searched = Math.max(this.#searched, window.position + end);
      return false;
    }
    if (window.bits(from, MARK_BITS) === BLOCK_MARK) {
      const attempt = this.#decoder.begin(window.streamOf(header, from, end - from));
      this.#guesses.push({ position: this.#mark, bitCount: end - from, level: header[3], attempt });
    }
    this.#mark = window.position + end;
    this.#searched = this.#mark + MARK_BITS;
    return true;
  }
}
