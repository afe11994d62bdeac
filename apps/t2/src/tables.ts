// What the commands that read and write t2 tables share.
import {
  BINARY_OPTION,
  FORMAT_OPTION,
  mapIntervals,
  openTableOutput,
  OUTPUT_OPTION,
  readT2Files,
  WHERE_OPTION,
  whereGiven,
  type TableSettings,
} from '@coral/app-shared';
import { refuseOverwriting } from '@coral/rotfile/internal';
import type { Context, Options } from '@coral/command';
import { inspectInput } from '@coral/io/internal';
import { mapTables, type Interval } from '@coral/table';
import { withoutTimes } from '@coral/table/internal';

const PATIENCE_MS = 3000;

export const DESTINATION_OPTIONS = { ...FORMAT_OPTION, ...OUTPUT_OPTION } as const satisfies Options;

export const T2_OUTPUT_OPTIONS = {
  times: { short: 't', help: "keep each row's first and latest times" },
  ...WHERE_OPTION,
  ...BINARY_OPTION,
  ...DESTINATION_OPTIONS,
} as const satisfies Options;

export const READS_T2 = 'Reads t2 files, text or binary, plain or compressed; with no FILE, standard input.';

/** Ctrl-C reaches a whole pipeline at once, and crl_flow then still writes its last interval. This waits for it. */
function patient(signal: AbortSignal, files: readonly string[]): AbortSignal {
  if ((files.length > 0 && !files.includes('-')) || inspectInput('-').size !== undefined) return signal;
  const later = new AbortController();
  signal.addEventListener('abort', () => setTimeout(() => later.abort(signal.reason), PATIENCE_MS).unref());
  return later.signal;
}

/** The rows have times only under -t, and last until the next interval unless they are to be kept. */
export function readInputs(
  context: Context<typeof T2_OUTPUT_OPTIONS>,
  files: readonly string[],
  { keepRows = false, beforeFilter = (intervals: AsyncIterable<Interval>) => intervals } = {},
): AsyncIterable<Interval> {
  refuseOverwriting(context.options.output ?? '-', files.length > 0 ? files : ['-']);
  const { times = false, where } = context.options;
  const intervals = readT2Files({ log: context.log, signal: patient(context.signal, files) }, files, {
    // A filter may test times, and its totals have them.
    times: times || where !== undefined,
    reuseRows: !keepRows,
  });
  const kept = whereGiven(context.options, beforeFilter(intervals), context.log);
  return where && !times ? mapIntervals(kept, (interval) => mapTables(interval, withoutTimes)) : kept;
}

/** Reads the files and writes their intervals in the form that the options ask for. */
export function rewrite(
  context: Context<typeof T2_OUTPUT_OPTIONS>,
  files: readonly string[],
  settings: TableSettings,
): Promise<void> {
  return openTableOutput(context, { ...settings, writeBehind: true }).write(readInputs(context, files));
}

/** The first command's options say how rows are to be summed, so the header names the whole pipeline. */
export function signed(interval: Interval, commandLine: string): Interval {
  return { ...interval, generatedBy: [interval.generatedBy, commandLine].filter(Boolean).join(' | ') };
}
