import { CoralError, type Time } from '@coral/base';
import { NANOS_PER_SECOND, usageError } from '@coral/base/internal';
import { Capture, CAPTURE_SETTINGS } from '@coral/capture';
import type { SettingName, Source } from '@coral/config';
import { parseSources } from '@coral/config/internal';
import { countFlows, type CountOptions, type FlowOptions } from '@coral/flow';
import { openInput, type Input } from '@coral/io';
import { inspectInput } from '@coral/io/internal';
import { readIntervals, type ReadOptions } from '@coral/t2';
import { isT2 } from '@coral/t2/internal';
import type { Interval } from '@coral/table';
import type { Context } from '../command.ts';
import { showProgress } from './progress.ts';

/** The `settings` of a command that calls `openIntervals`. They apply to its traces. */
export const INTERVAL_SETTINGS: readonly SettingName[] = CAPTURE_SETTINGS.filter((name) => name !== 'source');

export interface IntervalOptions {
  /** For traces, where -Ci gives none (default: 300 s). */
  readonly interval?: Time;
  readonly flow?: FlowOptions;
  /** Give a trace's run of empty intervals as one, with `Interval.repeats`. Not for a writer of tables. */
  readonly joinIdle?: boolean;
  readonly names?: CountOptions['names'];
}

type ReadContext = Pick<Context, 'log' | 'signal'>;

/** Goes on to the next part after one fails, and throws for all that did at the end. */
export async function* inTurn(
  parts: Iterable<() => AsyncIterable<Interval>>,
  signal: AbortSignal,
): AsyncGenerator<Interval> {
  const faults: CoralError[] = [];
  for (const part of parts) {
    try {
      yield* part();
    } catch (error) {
      if (error === signal.reason) break;
      if (!(error instanceof CoralError)) throw error;
      faults.push(error);
    }
    if (signal.aborted) break;
  }
  if (faults.length > 0) throw new CoralError(faults[0].code, faults.map(({ message }) => message).join('\n'));
}

/** The intervals of t2 files, one file after another; with no names, those of standard input. */
export function readT2Files(
  { log, signal }: ReadContext,
  names: readonly string[],
  options: Pick<ReadOptions, 'times' | 'reuseRows'> = {},
): AsyncGenerator<Interval> {
  if (names.length === 0 && process.getBuiltinModule('node:tty').isatty(0)) {
    throw usageError('expected a t2 file, by name or through a pipe');
  }
  const paths = names.length > 0 ? names : ['-'];
  return inTurn(
    paths.map((path) => () => readIntervals(path, { ...options, log, signal })),
    signal,
  );
}

/**
 * The intervals of t2 files, in turn, and then those that `crl_flow` would count in all the other sources together.
 * A t2 file is known by its content, not its name. A stop signal is treated as the end of the input.
 */
export async function* openIntervals(
  context: ReadContext & Pick<Context, 'config'>,
  names: readonly string[],
  { interval = 300n * NANOS_PER_SECOND, ...options }: IntervalOptions = {},
): AsyncGenerator<Interval> {
  const { config, log, signal } = context;
  const sources = parseSources(names, config.iomode);
  if (sources.length === 0) throw usageError('expected a trace or a t2 file');
  // A pipe cannot be opened twice, so one that we peeked into stays open and is handed to its reader.
  const pipes = new Map<string, Input>();
  const holdsTables = async ({ prefix, paths: [path] }: Source): Promise<boolean> => {
    if (prefix) return false;
    const input = await openInput(path, { signal });
    const answer = await isT2(input);
    if (path === '-' || inspectInput(path).size === undefined) pipes.set(path, input);
    else input.close();
    return answer;
  };
  try {
    const [files, traces]: [string[], Source[]] = [[], []];
    for (const source of sources) {
      // A file that cannot be opened is reported in its turn.
      if (await holdsTables(source).catch(() => true)) files.push(...source.paths);
      else traces.push(source);
    }
    if (config.anonymize !== undefined && files.length > 0)
      throw usageError(
        `${files[0]}: -Canonymize works on packets, and would leave the addresses of a t2 file as they are`,
      );
    const idle = INTERVAL_SETTINGS.find((name) => config.given.has(name));
    if (idle && files.length > 0) log.warn(`-C${idle} has no effect on t2 files, such as ${files[0]}`);

    const parts = files.map((path) => () => readIntervals(pipes.get(path) ?? path, { log, signal }));
    const count = (): AsyncGenerator<Interval> =>
      countTraces({ log, signal, config: { ...config, sources: traces } }, { interval, ...options }, pipes);
    yield* inTurn(traces.length > 0 ? [...parts, count] : parts, signal);
  } finally {
    for (const input of pipes.values()) input.close();
  }
}

async function* countTraces(
  { config, log, signal }: ReadContext & Pick<Context, 'config'>,
  { interval, flow, joinIdle, names }: IntervalOptions,
  inputs: ReadonlyMap<string, Input>,
): AsyncGenerator<Interval> {
  const capture = new Capture(config, {
    interval,
    joinIdle,
    reopen: true,
    inputs,
    sort: flow?.mergeInterfaces,
    headersOnly: !names,
    log,
    signal,
  });
  const hideProgress = showProgress(() => capture.progress, log);
  try {
    yield* countFlows(capture.events(), { ...flow, names });
  } finally {
    hideProgress();
  }
}
