import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { ByteSource } from '@coral/io';
import { MAX_LINE_LENGTH } from '@coral/io/internal';
import { viewOf } from '@coral/table/internal';

const READ_BYTES = 1 << 18;
/** Scanners may look this far past the last byte that was read. */
const PADDING = 512;
const [NEWLINE, RETURN] = [10, 13];

/** The part of an input that is read and not yet parsed: `bytes` from `start` to `end`. */
export class InputWindow {
  readonly bytes = Buffer.allocUnsafe(MAX_LINE_LENGTH + READ_BYTES + PADDING);
  readonly view = viewOf(this.bytes);
  start = 0;
  end = 0;
  /** Just past the last line feed. */
  linesEnd = 0;
  /** Nothing follows `end`. */
  isLast = false;
  readonly #source: ByteSource;
  #discarded = 0;

  constructor(source: ByteSource) {
    this.#source = source;
  }

  /** Of `start`, in the whole input. */
  get offset(): number {
    return this.#discarded + this.start;
  }

  /** Reads more. `place` names the line for the error if it is too long. */
  async fill(place: string): Promise<void> {
    const { bytes } = this;
    const kept = this.end - this.start;
    if (kept > MAX_LINE_LENGTH) {
      throw new CoralError('CORAL_LIMIT', `${place}: a line is longer than ${groupDigits(MAX_LINE_LENGTH)} bytes`);
    }
    bytes.copyWithin(0, this.start, this.end);
    this.#discarded += this.start;
    this.start = 0;
    this.end = kept;
    const length = await this.#source.read(bytes.subarray(kept, kept + READ_BYTES));
    this.end += length;
    this.isLast = length === 0;
    this.linesEnd = bytes.subarray(0, this.end).lastIndexOf(NEWLINE) + 1;
  }

  /** The next line without its ending, or undefined if it is not all here. The last one needs no ending. */
  takeLine(): string | undefined {
    const { bytes, start, end } = this;
    let at = start;
    while (at < end && bytes[at] !== NEWLINE && bytes[at] !== RETURN) at++;
    const mayGoOn = at === end || (at === end - 1 && bytes[at] === RETURN);
    if (start === end || (mayGoOn && !this.isLast)) return undefined;
    this.start = Math.min(end, at + (bytes[at] === RETURN && bytes[at + 1] === NEWLINE ? 2 : 1));
    return bytes.toString('utf8', start, at);
  }
}
