import { CoralError, silentLog, usageError, type Log, type Time } from '@coral/base';
import { parseConfig, type Config, type SettingName, type Source } from '@coral/config';
import { inspectInput } from '@coral/io';
import type { CaptureEvent } from './events.ts';
import { InterfaceNumbers, type CaptureInterface } from './interfaces.ts';
import { IntervalClock } from './intervals.ts';
import { concatenate, mergeByTime } from './merge.ts';
import { Selection } from './selection.ts';
import { SourceReader } from './source-reader.ts';

/** The `-C` commands that take effect in a capture. */
export const CAPTURE_SETTINGS: readonly SettingName[] = [
  'source',
  'packets',
  'skippackets',
  'duration',
  'mintime',
  'maxtime',
  'interval',
  'alignint',
  'sort',
];

/** The commands that are for the program around a capture to honour. */
const PROGRAM_SETTINGS: readonly SettingName[] = ['version', 'config', 'verbosity', 'errfile', 'gzip', 'comment'];

export interface CaptureOptions {
  /** The interval's length where the configuration gives none. By default the whole input is one interval. */
  readonly interval?: Time;
  /** Merge sources by time even without `-Csort`. Intervals and a duration imply it. */
  readonly sort?: boolean;
  /** Aborting ends the capture as the end of its input would, with the last interval reported. */
  readonly signal?: AbortSignal;
  readonly log?: Log;
}

export interface Progress {
  readonly packets: number;
  /** Stored bytes, before decompression. */
  readonly bytes: number;
  /** Unknown when a source is not a regular file. */
  readonly totalBytes: number | undefined;
}

/** Opens a configuration's sources, or sources named as on a command line. */
export async function openCapture(
  sources: Config | string | readonly string[],
  options: CaptureOptions = {},
): Promise<Capture> {
  const isConfig = typeof sources === 'object' && 'given' in sources;
  return new Capture(isConfig ? sources : await parseConfig([], [sources].flat()), options);
}

/** One pass over some sources. It holds no file open until it is read. */
export class Capture {
  readonly #config: Config;
  readonly #options: CaptureOptions;
  readonly #interfaces: CaptureInterface[] = [];
  readonly #progress: { -readonly [Key in keyof Progress]: Progress[Key] };

  /** Throws at once for a file that cannot be opened, and for a command that would have no effect. */
  constructor(config: Config, options: CaptureOptions = {}) {
    const refused = [...config.given].find((name) => ![...CAPTURE_SETTINGS, ...PROGRAM_SETTINGS].includes(name));
    if (refused) throw usageError(`-C${refused} is not supported`);
    if (config.sources.length === 0) throw usageError('expected a source, such as a trace file, - or sample:');
    if (config.sources.flatMap(({ paths }) => paths).filter((path) => path === '-').length > 1) {
      throw usageError('standard input (-) can be read only once');
    }
    const total = config.sources.flatMap(sizesOf).reduce((sum, size) => sum + size);
    this.#config = config;
    this.#options = options;
    this.#progress = { packets: 0, bytes: 0, totalBytes: Number.isNaN(total) ? undefined : total };
  }

  /** By the numbers in a batch's `iface` column. The list grows as sources bring interfaces up. */
  get interfaces(): readonly CaptureInterface[] {
    return this.#interfaces;
  }

  get progress(): Progress {
    return this.#progress;
  }

  /** A damaged file does not stop the others. Its error is thrown after the last interval has ended. */
  async *events(): AsyncGenerator<CaptureEvent> {
    const config = this.#config;
    const { log = silentLog, signal } = this.#options;
    const faults: CoralError[] = [];
    const context = {
      log,
      signal,
      onRead: (bytes: number) => void (this.#progress.bytes += bytes),
      onFault: (fault: CoralError) => void faults.push(fault),
    };
    const sources = config.sources.map(
      (source, n) => new SourceReader(source, new InterfaceNumbers(this.#interfaces, n), context),
    );
    const length = config.interval ?? this.#options.interval ?? 0n;
    const duration = config.duration ?? 0n;
    const clock = new IntervalClock({ length, duration, align: config.alignIntervals ?? false }, log);
    const selection = new Selection(config);
    const sorted = sources.length > 1 && (config.sort || this.#options.sort || length > 0n || duration > 0n);

    try {
      for await (const batch of sorted ? mergeByTime(sources) : concatenate(sources)) {
        this.#progress.packets += batch.count;
        for (const event of clock.cut(selection.select(batch))) yield event;
        if (clock.done || selection.done) break;
      }
    } finally {
      for (const source of sources) await source.close();
    }
    yield* clock.finish();
    if (faults.length > 0) throw new CoralError(faults[0].code, faults.map(({ message }) => message).join('\n'));
  }
}

/** NaN stands for a size that is not known. */
function sizesOf({ prefix, paths, iomode }: Source): number[] {
  if (Object.keys(iomode).length > 0) throw usageError('iomode options are not supported');
  if (prefix === 'if' || prefix === 'fatm' || prefix === 'point')
    throw usageError(`${prefix}: sources are not supported`);
  if (prefix !== 'sample') return paths.map((path) => inspectInput(path).size ?? NaN);
  if (paths.join('') !== '') throw usageError(`sample:${paths[0]}: expected nothing after "sample:"`);
  return [NaN];
}
