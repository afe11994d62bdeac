import { CoralError, countOf, groupDigits, type ErrorCode } from '@coral/base';
import type { Input } from '@coral/io';
import { PacketBatch } from '@coral/proto';
import { RecordError, type RecordParser, type TraceFormat } from './format.ts';

/** Small enough that a batch is still in the core's cache when it is decoded. */
const WINDOW_BYTES = 256 << 10;

/** Slides a window over an input, and has a format's parser cut it into batches. */
export class TraceReader implements AsyncIterable<PacketBatch> {
  readonly format: TraceFormat;
  readonly #input: Input;
  readonly #parser: RecordParser;
  #packets = 0;
  /** The input's bytes before the window. */
  #passed = 0;

  constructor(input: Input, format: TraceFormat, parser: RecordParser) {
    this.#input = input;
    this.format = format;
    this.#parser = parser;
  }

  /** The interfaces met so far, by the numbers in a batch's `iface` column. */
  get interfaces(): RecordParser['interfaces'] {
    return this.#parser.interfaces;
  }

  get declaresInterfaces(): boolean {
    return this.#parser.declaresInterfaces;
  }

  /** Yields every packet before a fault, then throws a CoralError with the place. Closes the input when it ends. */
  async *[Symbol.asyncIterator](): AsyncGenerator<PacketBatch> {
    const parser = this.#parser;
    const batch = new PacketBatch();
    let window = new Uint8Array(WINDOW_BYTES);
    let start = 0;
    let end = 0;
    try {
      while (true) {
        batch.reset(window);
        const fault = this.#parse(batch, start, end);
        const advanced = parser.at > start;
        start = parser.at;
        this.#packets += batch.count;
        if (batch.count > 0) yield batch;
        if (fault) throw this.#error(fault.code, `${this.#input.name}: ${this.#record(start)} ${fault.message}`);
        if (advanced && end - start >= parser.needed) continue;

        const rest = window.subarray(start, end);
        if (parser.needed > window.length) window = new Uint8Array(parser.needed + WINDOW_BYTES);
        window.set(rest);
        this.#passed += start;
        [start, end] = [0, rest.length];
        const count = await this.#read(window.subarray(end));
        if (count === 0 && end === 0) return;
        if (count === 0) throw this.#error('CORAL_TRUNCATED', `${this.#input.name}: ends inside ${this.#record(0)}`);
        end += count;
      }
    } finally {
      parser.finish?.();
      this.close();
    }
  }

  close(): void {
    this.#input.close();
  }

  #parse(batch: PacketBatch, start: number, end: number): RecordError | undefined {
    try {
      this.#parser.parse(batch, start, end);
      return undefined;
    } catch (error) {
      if (error instanceof RecordError) return error;
      throw error;
    }
  }

  async #read(into: Uint8Array): Promise<number> {
    try {
      return await this.#input.read(into);
    } catch (error) {
      throw error instanceof CoralError ? this.#error(error.code, `${error.message}, at ${this.#record(0)}`) : error;
    }
  }

  #record(at: number): string {
    const what = this.#parser.pending ?? `packet ${groupDigits(this.#packets + 1)}`;
    return `${what} (byte ${groupDigits(this.#passed + at)})`;
  }

  #error(code: ErrorCode, message: string): CoralError {
    const kept = `; the ${countOf(this.#packets, 'packet')} before it ${this.#packets === 1 ? 'was' : 'were'} read`;
    return new CoralError(code, this.#packets > 0 ? message + kept : message);
  }
}
