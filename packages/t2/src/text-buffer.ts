import type { Output } from './writer.ts';

const CAPACITY = 1 << 18;

/** Gathers text and bytes into writes of a good size. */
export class TextBuffer {
  readonly #output: Output;
  readonly #bytes = Buffer.allocUnsafe(CAPACITY);
  #length = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  async text(text: string): Promise<void> {
    const room = 3 * text.length;
    if (this.#length + room > CAPACITY) await this.flush();
    if (room > CAPACITY) await this.#output.write(Buffer.from(text));
    else this.#length += this.#bytes.write(text, this.#length);
  }

  async lines(lines: Iterable<string>): Promise<void> {
    let text = '';
    for (const line of lines) {
      text += `${line}\n`;
      if (text.length < CAPACITY / 8) continue;
      await this.text(text);
      text = '';
    }
    await this.text(text);
  }

  /** Large pieces are passed on without a copy. */
  async pieces(pieces: Iterable<Uint8Array>): Promise<void> {
    for (const piece of pieces) {
      const isLarge = piece.length > CAPACITY / 8;
      if (isLarge || this.#length + piece.length > CAPACITY) await this.flush();
      if (isLarge) {
        await this.#output.write(piece);
        // Lets the next interval be counted meanwhile, and signals be heard.
        await new Promise(setImmediate);
      } else {
        this.#bytes.set(piece, this.#length);
        this.#length += piece.length;
      }
    }
  }

  async flush(): Promise<void> {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    if (bytes.length > 0) await this.#output.write(bytes);
  }
}
