import { CoralError, makeTime, type Log, type Time } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Config, Source } from '@coral/config';
import { inputFrom, type Input, type InputOptions } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import type { PacketBatch } from '@coral/proto';
import type { BatchTaker } from '@coral/proto/internal';
import { openTrace, type TraceReader } from '@coral/trace';
import { LinkLayer, type AtmStatistics, type Unit } from '@coral/trace/internal';
import { ClockWatch, type Piece } from '../time/clock-watch.ts';
import { through } from '../express.ts';
import type { Filters } from '../filter/filters.ts';
import { FilesAhead } from './files-ahead.ts';
import type { HasInterfaces, InterfaceNumbers } from './interfaces.ts';
import type { CaptureOptions } from '../options.ts';
import { isOneInterface, sortInterfaces } from './sort-interfaces.ts';
import { ticksOfLosses } from '../time/ticks.ts';

export interface SourceContext extends InputOptions {
  readonly config: Config;
  readonly options: CaptureOptions;
  readonly filters: Filters;
  readonly unit: Unit;
  /** Other threads are to follow packets to their IP headers. */
  readonly decodesAhead: boolean;
  readonly atmStatistics: AtmStatistics;
  /** Intervals or a duration are in force. */
  readonly isTimed: boolean;
  /** The intervals' length, or 0. */
  readonly interval: Time;
  readonly log: Log;
  readonly linkLog: Log;
  /** Takes a file's fault, after which reading goes on with the next file. */
  readonly onFault: (fault: CoralError) => void;
}

export interface FilePiece extends Piece {
  readonly file: HasInterfaces;
}

/** One source's batches, across the files of a compound. Their `iface` column still holds the file's own numbers. */
export class SourceReader {
  readonly numbers: InterfaceNumbers;
  readonly isLive: boolean;
  /** Is offered the fast lane's batches that need nothing more from this source. */
  express: BatchTaker | undefined;
  readonly #watch: ClockWatch<FilePiece> | undefined;
  /** The file that is being read. */
  #file: HasInterfaces = { interfaces: [], declaresInterfaces: false };
  readonly #pieces: AsyncGenerator<FilePiece>;

  constructor(source: Source, numbers: InterfaceNumbers, context: SourceContext) {
    this.numbers = numbers;
    this.isLive = source.prefix === 'if';
    this.#pieces = this.isLive ? this.#listen(source, context) : this.#read(source, context);
    // Live sources share one clock, which is watched after they have been merged.
    if (this.isLive || !context.isTimed) return;
    this.#watch = new ClockWatch<FilePiece>(nameOf(source), { interval: context.interval, isLive: false }, context.log);
    this.#pieces = this.#watch.follow(this.#pieces);
  }

  /** Undefined at the end, and once the capture is aborted. */
  async next(): Promise<FilePiece | undefined> {
    const { done, value } = await this.#pieces.next();
    this.numbers.declare(done ? this.#file : value.file);
    return done ? undefined : value;
  }

  async close(): Promise<void> {
    await this.#pieces.return(undefined);
  }

  async *#listen({ paths, iomode }: Source, context: SourceContext): AsyncGenerator<FilePiece> {
    const { LiveReader } = await import('../live/live-reader.ts');
    const { config, options, filters } = context;
    if (context.unit === 'cells') throw usageError(`if:${paths[0]}: a live interface gives packets, not ATM cells`);
    const headersOnly = options.headersOnly && options.partial !== false;
    const { dropInterval } = config;
    const link = new LiveReader(paths[0], {
      ...context,
      iomode,
      headersOnly,
      dropInterval,
      // A merge would keep nothing of it.
      decodesAhead: context.decodesAhead && config.sources.length === 1,
      reopen: options.reopen ?? (config.sources.length > 1 || !!config.interval),
      filter: filters.expression,
    });
    this.#file = link;
    for await (const batch of link) yield { batch, file: link, era: 0 };
  }

  async *#read(source: Source, context: SourceContext): AsyncGenerator<FilePiece> {
    const isOnDisk = source.prefix !== 'sample' && !source.paths.some((path) => context.options.inputs?.has(path));
    const ahead = new FilesAhead(isOnDisk ? source.paths : [], context, Math.max(1, context.config.sources.length));
    try {
      yield* this.#readFiles(source, context, ahead);
    } finally {
      ahead.close();
    }
  }

  async *#readFiles(source: Source, context: SourceContext, ahead: FilesAhead): AsyncGenerator<FilePiece> {
    const link = new LinkLayer({
      unit: context.unit,
      statistics: context.atmStatistics,
      prefilter: context.filters.prefilter,
    });
    for (const [place, path] of source.paths.entries()) {
      try {
        const trace = await open(
          source,
          context.options.inputs?.get(path) ?? (await ahead.take(place)) ?? path,
          link,
          context,
        );
        this.#file = trace;
        trace.decodesAhead = context.decodesAhead;
        trace.tellsExtremes = true;
        trace.sharers = context.config.sources.length;
        context.options.onFile?.(trace);
        // A crl file has a megabyte of one interface at a time, which would land in the wrong intervals.
        const sorts = context.config.sort || context.options.sort || (context.isTimed && trace.format.prefix === 'crl');
        let lastTime: Time | undefined;
        const noteTime = ({ seconds, nanos, count }: PacketBatch): void =>
          void (lastTime = makeTime(seconds[count - 1], nanos[count - 1]));
        const admits = (): boolean => this.numbers.areOwn(trace) && (!sorts || isOneInterface(trace));
        trace.express = this.express && through({ admits, pass: noteTime }, through(this.#watch, this.express));
        for await (const batch of sorts ? sortInterfaces(trace) : trace) {
          if (context.signal?.aborted) return;
          noteTime(batch);
          yield { batch, file: trace, era: 0 };
        }
        if (lastTime === undefined) continue;
        for (const batch of ticksOfLosses(trace.laterLosses, lastTime)) yield { batch, file: trace, era: 0 };
      } catch (error) {
        if (context.signal?.aborted) return;
        if (!(error instanceof CoralError)) throw error;
        context.onFault(error);
      }
    }
    link.finish();
  }
}

function nameOf({ paths }: Source): string {
  if (paths.length > 1) return `[ ${paths[0]} … ]`;
  return paths[0] === '-' ? 'standard input' : paths[0];
}

async function open(
  { prefix, iomode }: Source,
  file: string | Input,
  link: LinkLayer,
  context: SourceContext,
): Promise<TraceReader> {
  const { normalize, ignoreTimeErrors } = context.config;
  const rules = [...(iomode.rules ?? []), ...context.config.rules];
  const options = {
    ...context,
    link,
    normalize,
    ignoreTimeErrors,
    onBlock: context.options.onBlock,
    iomode: rules.length > 0 ? { ...iomode, rules } : iomode,
  };
  if (prefix !== 'sample') return openTrace(file, { ...options, prefix });
  const { samplePcap } = await import('../sample/sample.ts');
  return openTrace(await inputFrom('sample:', chunkSource(samplePcap())), options);
}
