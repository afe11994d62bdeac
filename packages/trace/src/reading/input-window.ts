import type { Input } from '@coral/io';

/** Small enough that a batch is still in the core's cache when it is decoded. */
const READ_BYTES = 256 << 10;
/** The first reads are short, so that V8 has seen each hot function from its top before it compiles it. */
const FIRST_READ_BYTES = 1 << 10;

/** The bytes of an input that are at hand. Those from `start` to `end` have yet to be parsed. */
export class InputWindow {
  bytes: Uint8Array = new Uint8Array(READ_BYTES);
  start = 0;
  end = 0;
  /** The input's bytes before `bytes`. */
  passed = 0;
  readonly #input: Input;
  #readBytes = FIRST_READ_BYTES;

  constructor(input: Input) {
    this.#input = input;
  }

  /** Where in the input the next record begins. */
  get position(): number {
    return this.passed + this.start;
  }

  /** Moves what is left to the front of `into`, or of a larger buffer if the next record needs one. */
  shift(needed: number, into = this.bytes): void {
    const rest = this.bytes.subarray(this.start, this.end);
    const least = Math.max(needed, rest.length + 1);
    this.bytes = least > into.length ? new Uint8Array(least + READ_BYTES) : into;
    this.bytes.set(rest);
    this.passed += this.start;
    this.start = 0;
    this.end = rest.length;
  }

  /** False at the end of the input. */
  async read(): Promise<boolean> {
    const count = await this.#input.read(this.bytes.subarray(this.end, this.end + this.#readBytes));
    this.#readBytes = Math.min(2 * this.#readBytes, READ_BYTES);
    this.end += count;
    return count > 0;
  }
}
