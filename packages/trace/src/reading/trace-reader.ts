import { CoralError, type ErrorCode } from '@coral/base';
import { countOf, groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { PacketBatch } from '@coral/proto';
import { describeInterface } from './describe-interface.ts';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import type { LinkLayer } from './link-layer.ts';

/** Small enough that a batch is still in the core's cache when it is decoded. */
const WINDOW_BYTES = 256 << 10;
/** The first reads are short, so that V8 has seen each hot function from its top before it compiles it. */
const FIRST_READ_BYTES = 1 << 10;

/** An open trace. Iterate over it for its batches, each of which is valid until the next. */
export class TraceReader implements AsyncIterable<PacketBatch> {
  readonly format: TraceFormat;
  readonly #input: Input;
  readonly #parser: RecordParser;
  readonly #link: LinkLayer;
  readonly #ownsLink: boolean;
  readonly #context: ParserContext;
  readonly #interfaces: (InterfaceInfo | undefined)[] = [];
  #hasAtm = false;
  #hasRules = false;
  #packets = 0;
  /** The input's bytes before the window. */
  #passed = 0;

  /** @internal A program calls `openTrace`. */
  constructor(
    input: Input,
    format: TraceFormat,
    link: LinkLayer,
    ownsLink: boolean,
    context: Omit<ParserContext, 'onAtm'>,
  ) {
    this.#input = input;
    this.format = format;
    this.#link = link;
    this.#ownsLink = ownsLink;
    this.#context = { ...context, onAtm: () => (this.#hasAtm = true) };
    this.#parser = format.createParser(this.#context);
  }

  get name(): string {
    return this.#input.name;
  }

  get compression(): string | undefined {
    return this.#input.compression;
  }

  /** The comment in a crl file's header, once reading has begun. */
  get comment(): string | undefined {
    return this.#parser.comment;
  }

  /** The interfaces met so far, by the numbers in a batch's `iface` column. */
  get interfaces(): RecordParser['interfaces'] {
    return this.#interfaces;
  }

  get declaresInterfaces(): boolean {
    return this.#parser.declaresInterfaces;
  }

  /** By interface, the losses that no packet's `lost` holds, because the file tells of them after its last packet. */
  get laterLosses(): readonly number[] {
    return this.#parser.laterLosses ?? [];
  }

  /** Whether ATM records have been met so far. */
  get hasAtm(): boolean {
    return this.#hasAtm;
  }

  /** Whether any protocol rule has been met so far, from the file or from the user. */
  get hasRules(): boolean {
    return this.#hasRules;
  }

  /** Yields every packet before a fault, then throws a CoralError with the place. Closes the input when it ends. */
  async *[Symbol.asyncIterator](): AsyncGenerator<PacketBatch> {
    const { log, iomode } = this.#context;
    const convert = this.#link.converterFor(this);
    try {
      for await (const batch of this.#records()) {
        for (const converted of convert(batch)) yield converted;
      }
      if (this.#ownsLink) this.#link.finish();
      if (!this.#hasAtm && iomode.rules?.some(({ circuit }) => circuit))
        log.warn('has no ATM circuits for the protocol rules to apply to');
    } finally {
      if (this.#ownsLink) for (const warning of this.#link.statistics.warnings()) log.warn(warning);
    }
  }

  async *#records(): AsyncGenerator<PacketBatch> {
    const parser = this.#parser;
    const batch = new PacketBatch();
    let window = new Uint8Array(WINDOW_BYTES);
    let start = 0;
    let end = 0;
    let readBytes = FIRST_READ_BYTES;
    try {
      while (true) {
        batch.reset(window);
        const fault = this.#parse(batch, start, end);
        const advanced = parser.at > start;
        start = parser.at;
        this.#packets += batch.count;
        this.#describeNewInterfaces();
        if (batch.count > 0) yield batch;
        if (fault) throw this.#error(fault.code, `${this.#input.name}: ${this.#record(start)} ${fault.message}`);
        if (advanced && end - start >= parser.needed) continue;

        const rest = window.subarray(start, end);
        if (parser.needed > window.length) window = new Uint8Array(parser.needed + WINDOW_BYTES);
        window.set(rest);
        this.#passed += start;
        [start, end] = [0, rest.length];
        const count = await this.#read(window.subarray(end, end + readBytes));
        readBytes = Math.min(2 * readBytes, window.length);
        if (count === 0 && end === 0 && !parser.isMidRecord) return;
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

  #describeNewInterfaces(): void {
    const { interfaces, declaresInterfaces } = this.#parser;
    const { iomode, log } = this.#context;
    // Only a list that is not declared has gaps to go back to, and it is short.
    for (let n = declaresInterfaces ? this.#interfaces.length : 0; n < interfaces.length; n++) {
      const info = interfaces[n];
      if (!info || this.#interfaces[n]) continue;
      const isPlain = !info.iomode && Object.keys(iomode).length === 0;
      this.#interfaces[n] = isPlain ? info : describeInterface(info, iomode, this.#link.unit !== 'stored', log);
      this.#hasRules ||= this.#interfaces[n]?.iomode?.rules !== undefined;
    }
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

  get #noun(): string {
    return this.#hasAtm ? 'record' : 'packet';
  }

  #record(at: number): string {
    const what = this.#parser.pending ?? `${this.#noun} ${groupDigits(this.#packets + 1)}`;
    return `${what} (byte ${groupDigits(this.#passed + at)})`;
  }

  #error(code: ErrorCode, message: string): CoralError {
    const kept = `; the ${countOf(this.#packets, this.#noun)} before it ${this.#packets === 1 ? 'was' : 'were'} read`;
    return new CoralError(code, this.#packets > 0 ? message + kept : message);
  }
}
