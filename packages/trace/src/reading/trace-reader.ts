import { CoralError, type ErrorCode } from '@coral/base';
import { countOf, groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import { addonStatus } from '@coral/native';
import { PacketBatch } from '@coral/proto';
import type { BatchTaker } from '@coral/proto/internal';
import { describeInterface } from './describe-interface.ts';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { FastLane } from '../lane/fast-lane.ts';
import { laneTuning } from '../lane/tuning.ts';
import { InputWindow } from './input-window.ts';
import type { LinkLayer } from './link-layer.ts';

/** An open trace. Iterate over it for its batches, each of which is valid until the next. */
export class TraceReader implements AsyncIterable<PacketBatch> {
  readonly format: TraceFormat;
  /** @internal Set by a reader that decodes every packet and changes none. */
  decodesAhead = false;
  /** @internal Set by a reader that drops a batch's `extremes` before its times or its count can change. */
  tellsExtremes = false;
  /** @internal How many traces are open at once, and divide the fast lane's threads between them. */
  sharers = 1;
  /** @internal Is offered each batch that the fast lane has decoded. One that it takes is not yielded. */
  express: BatchTaker | undefined;
  readonly #input: Input;
  readonly #window: InputWindow;
  #lane: FastLane | undefined;
  readonly #parser: RecordParser;
  readonly #link: LinkLayer;
  readonly #ownsLink: boolean;
  readonly #context: ParserContext;
  readonly #interfaces: (InterfaceInfo | undefined)[] = [];
  #hasAtm = false;
  #hasRules = false;
  #packets = 0;

  /** @internal A program calls `openTrace`. */
  constructor(
    input: Input,
    format: TraceFormat,
    link: LinkLayer,
    ownsLink: boolean,
    context: Omit<ParserContext, 'onAtm'>,
  ) {
    this.#input = input;
    this.#window = new InputWindow(input);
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
    const [parser, window, { name }] = [this.#parser, this.#window, this.#input];
    const batch = new PacketBatch();
    let isDrained = false;
    try {
      while (true) {
        for (let taken; (taken = this.#lane?.take());) {
          this.#packets += taken.count;
          parser.skipped?.(taken);
          if (!this.tellsExtremes) taken.extremes = undefined;
          if (!taken.decoded || !this.express?.(taken)) yield taken;
          const turn = this.#input.file?.pause();
          if (turn) await turn;
        }
        batch.reset(window.bytes);
        const fault = this.#parse(batch, window.start, window.end);
        const advanced = parser.at > window.start;
        window.start = parser.at;
        this.#packets += batch.count;
        this.#describeNewInterfaces();
        if (batch.count > 0) yield batch;
        if (fault) throw this.#error(fault.code, `${name}: ${this.#record()} ${fault.message}`);
        if (advanced) this.#informLane();
        if (advanced && (this.#lane || window.end - window.start >= parser.needed)) continue;

        (this.#lane ?? window).shift(parser.needed);
        if (await this.#read()) continue;
        isDrained = window.end === 0 && !parser.isMidRecord;
        if (isDrained) return;
        throw this.#error('CORAL_TRUNCATED', `${name}: ends inside ${this.#record()}`);
      }
    } finally {
      parser.finish?.();
      this.#lane?.close(isDrained);
      this.close();
    }
  }

  close(): void {
    this.#lane?.close(false);
    this.#input.close();
  }

  /** Whatever the parser has read may have changed what the records after it mean. */
  #informLane(): void {
    const isShort = (this.#input.file?.size ?? this.#window.position) < laneTuning.leastBytes;
    if (!this.#lane && (isShort || !this.#parser.laneLayout || addonStatus() !== 'loaded')) return;
    this.#lane ??= new FastLane(this.#input, this.#window, this.sharers);
    // Protocol rules change what a packet begins with, after it has been framed.
    this.#lane.expect(this.#hasAtm ? undefined : this.#parser.laneLayout?.(), this.decodesAhead && !this.#hasRules);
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

  async #read(): Promise<boolean> {
    try {
      return await this.#window.read();
    } catch (error) {
      throw error instanceof CoralError ? this.#error(error.code, `${error.message}, at ${this.#record()}`) : error;
    }
  }

  get #noun(): string {
    return this.#hasAtm ? 'record' : 'packet';
  }

  #record(): string {
    const what = this.#parser.pending ?? `${this.#noun} ${groupDigits(this.#packets + 1)}`;
    return `${what} (byte ${groupDigits(this.#window.position)})`;
  }

  #error(code: ErrorCode, message: string): CoralError {
    const kept = `; the ${countOf(this.#packets, this.#noun)} before it ${this.#packets === 1 ? 'was' : 'were'} read`;
    return new CoralError(code, this.#packets > 0 ? message + kept : message);
  }
}
