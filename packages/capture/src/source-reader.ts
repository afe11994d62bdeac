import { CoralError, usageError, type Log } from '@coral/base';
import type { Config, Source } from '@coral/config';
import { chunkSource, inputFrom, type InputOptions } from '@coral/io';
import type { PacketBatch } from '@coral/proto';
import { LinkLayer, openTrace, type AtmStatistics, type TraceReader, type Unit } from '@coral/trace';
import type { Filters } from './filters.ts';
import type { HasInterfaces, InterfaceNumbers } from './interfaces.ts';
import type { CaptureOptions } from './options.ts';
import { sortInterfaces } from './sort-interfaces.ts';

export interface SourceContext extends InputOptions {
  readonly config: Config;
  readonly options: CaptureOptions;
  readonly filters: Filters;
  readonly unit: Unit;
  readonly atmStatistics: AtmStatistics;
  /** Intervals or a duration are in force. */
  readonly isTimed: boolean;
  readonly log: Log;
  /** Takes a file's fault, after which reading goes on with the next file. */
  readonly onFault: (fault: CoralError) => void;
}

/** One source's batches, across the files of a compound. Their `iface` column still holds the file's own numbers. */
export class SourceReader {
  readonly numbers: InterfaceNumbers;
  /** The file that the last batch came from. */
  file: HasInterfaces = { interfaces: [], declaresInterfaces: false };
  readonly #batches: AsyncGenerator<PacketBatch>;

  constructor(source: Source, numbers: InterfaceNumbers, context: SourceContext) {
    this.numbers = numbers;
    this.#batches = source.prefix === 'if' ? this.#listen(source, context) : this.#read(source, context);
  }

  /** Undefined at the end, and once the capture is aborted. */
  async next(): Promise<PacketBatch | undefined> {
    const { done, value } = await this.#batches.next();
    this.numbers.declare(this.file);
    return done ? undefined : value;
  }

  async close(): Promise<void> {
    await this.#batches.return(undefined);
  }

  async *#listen({ paths, iomode }: Source, context: SourceContext): AsyncGenerator<PacketBatch> {
    const { LiveReader } = await import('./live-reader.ts');
    const { config, options, filters } = context;
    if (context.unit === 'cells') throw usageError(`if:${paths[0]}: a live interface gives packets, not ATM cells`);
    const headersOnly = options.headersOnly && options.partial !== false;
    const { dropInterval } = config;
    const link = new LiveReader(paths[0], {
      ...context,
      iomode,
      headersOnly,
      dropInterval,
      filter: filters.expression,
    });
    this.file = link;
    yield* link;
  }

  async *#read(source: Source, context: SourceContext): AsyncGenerator<PacketBatch> {
    const link = new LinkLayer({
      unit: context.unit,
      statistics: context.atmStatistics,
      prefilter: context.filters.prefilter,
    });
    for (const path of source.paths) {
      try {
        const trace = await open(source, path, link, context);
        this.file = trace;
        context.options.onFile?.(trace);
        // A crl file has a megabyte of one interface at a time, which would land in the wrong intervals.
        const sorts = context.config.sort || context.options.sort || (context.isTimed && trace.format.prefix === 'crl');
        for await (const batch of sorts ? sortInterfaces(trace) : trace) {
          if (context.signal?.aborted) return;
          yield batch;
        }
      } catch (error) {
        if (context.signal?.aborted) return;
        if (!(error instanceof CoralError)) throw error;
        context.onFault(error);
      }
    }
    link.finish();
  }
}

async function open(
  { prefix, iomode }: Source,
  path: string,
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
  if (prefix !== 'sample') return openTrace(context.options.inputs?.get(path) ?? path, { ...options, prefix });
  const { samplePcap } = await import('./sample.ts');
  return openTrace(await inputFrom('sample:', chunkSource(samplePcap())), options);
}
