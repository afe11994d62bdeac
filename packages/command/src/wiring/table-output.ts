import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { IpfixWriter } from '@coral/netflow';
import { RotatingFile } from '@coral/rotfile';
import { BinaryWriter, CsvWriter, JsonWriter, TextWriter, type IntervalWriter, type Output } from '@coral/t2';
import type { Interval, Table } from '@coral/table';
import { withHostNames, type HostNameLookup } from '@coral/table/internal';
import type { Context, Options } from '../command.ts';
import { warnOfMisleadingName, type FLOW_FORMAT_OPTION } from './format-option.ts';
import type { Messages } from '../messages.ts';
import { loadParquet } from './load-parquet.ts';
import { refuseUnsafeOutput } from './safe-output.ts';

const ROTATING_NAME = '%010s.%f';

export const OUTPUT_OPTIONS = {
  output: { short: 'o', value: 'FILE', help: 'write to FILE, whose name may have % time specifiers (default: stdout)' },
  rotate: { short: 'r', help: `start a new file for each interval (default name: ${ROTATING_NAME}.t2)` },
  rotateTo: { short: 'O', value: 'FILE', help: 'the same as -r -o FILE' },
} as const satisfies Options;

export const HUMAN_OPTION = { human: { short: 'h', help: 'line the columns up' } } as const satisfies Options;

export const BINARY_OPTION = {
  binary: { short: 'b', help: 'write binary tables, which the t2 tools read faster' },
} as const satisfies Options;

export const COMPACT_OPTION = {
  compact: { short: 'B', help: 'write binary tables in a smaller form' },
} as const satisfies Options;

type AllOptions = typeof OUTPUT_OPTIONS &
  typeof FLOW_FORMAT_OPTION &
  typeof HUMAN_OPTION &
  typeof BINARY_OPTION &
  typeof COMPACT_OPTION;

/** A command may declare any of these options. */
type TableContext = Pick<Context<AllOptions>, 'options' | 'config' | 'log' | 'commandLine'>;

export interface TableSettings {
  /** Applied to each interval before its addresses get their names. */
  readonly transform?: (interval: Interval) => Interval;
  readonly hostNames?: HostNameLookup;
  /** If the input has no table at all, CSV and Parquet take their columns from these. */
  readonly sample?: readonly Table[];
  /** Go on to the next interval while a pipe's reader is busy with the last, for 16 MB of memory. */
  readonly writeBehind?: boolean;
  /** Where files rotate, wait out a full disk. This is the default with a live source. */
  readonly waitForSpace?: boolean;
  /** Ends the default name of a rotating file of text, in place of `t2`. */
  readonly textSuffix?: string;
  /** In place of t2 text. */
  readonly textWriter?: (output: Output) => IntervalWriter;
}

export interface TableOutput {
  write(intervals: AsyncIterable<Interval>): Promise<void>;
}

/** The file that -o, -r, -O and -Cgzip ask for. */
export function openOutput(
  { options, config, log }: Omit<TableContext, 'commandLine'>,
  {
    writeBehind,
    textSuffix = 't2',
    waitForSpace = config.sources.some(({ prefix }) => prefix === 'if'),
  }: TableSettings = {},
): RotatingFile {
  if (options.output !== undefined && options.rotateTo !== undefined) throw usageError('expected -o or -O, not both');
  const { format = 'text' } = options;
  const rotate = options.rotate || options.rotateTo !== undefined;
  const suffix = format === 'text' ? textSuffix : format;
  const name = options.rotateTo ?? options.output ?? (rotate ? `${ROTATING_NAME}.${suffix}` : '-');
  refuseUnsafeOutput(name, config, {
    binary: options.binary || options.compact || format === 'parquet' || format === 'ipfix',
    rotate,
  });
  warnOfMisleadingName(options, log);
  return new RotatingFile(name, { rotate, gzip: config.gzip, writeBehind, waitForSpace, log });
}

/** Checks the options at once, and opens nothing until there is an interval to write. */
export function openTableOutput(context: TableContext, settings: TableSettings = {}): TableOutput {
  const { options, log } = context;
  const { format = 'text', human, binary, compact } = options;
  const forms = [human && '-h', binary && '-b', compact && '-B', format !== 'text' && `--format ${format}`];
  const [one, another] = forms.filter(Boolean);
  if (another) throw usageError(`expected ${one} or ${another}, not both`);

  const file = openOutput(context, settings);
  const t2 = { generatedBy: context.commandLine, human, compact };
  const records = { sample: settings.sample, log };
  const writers: Record<typeof format, () => IntervalWriter | Promise<IntervalWriter>> = {
    text: () => settings.textWriter?.(file) ?? new (binary || compact ? BinaryWriter : TextWriter)(file, t2),
    csv: () => new CsvWriter(file, records),
    ipfix: () => new IpfixWriter(file),
    json: () => new JsonWriter(file),
    parquet: () => loadParquet().then(({ ParquetWriter }) => new ParquetWriter(file, records)),
  };
  const { transform, hostNames } = settings;
  async function* prepared(intervals: AsyncIterable<Interval>): AsyncGenerator<Interval> {
    for await (const interval of intervals) {
      const shaped = transform?.(interval) ?? interval;
      yield hostNames ? await withHostNames(shaped, hostNames) : shaped;
    }
  }
  return {
    write: async (intervals) => writeIntervals(prepared(intervals), await writers[format](), file, log),
  };
}

/** Writes intervals as they come, a header in each file. Whatever fails, what was written is closed properly. */
async function writeIntervals(
  intervals: AsyncIterable<Interval>,
  writer: IntervalWriter,
  file: RotatingFile,
  log: Messages,
): Promise<void> {
  let begun = false;
  let isOpen = false;
  let isMidPeriod = false;
  const begin = async (first?: Interval): Promise<void> => {
    begun = true;
    if (!(await file.begin(first?.begin ?? 0n))) return;
    if (first) log.rotate(first.begin);
    isOpen = true;
    await writer.header(first);
  };
  const end = async (): Promise<void> => {
    if (!isOpen) return;
    isOpen = false;
    await writer.end?.();
  };
  try {
    for await (const interval of intervals) {
      if (!isMidPeriod) await begin(interval);
      await writer.write(interval);
      isMidPeriod = interval.continued ?? false;
      if (isMidPeriod) continue;
      if (file.isRotating) await end();
      await file.end();
    }
    if (!begun) await begin();
  } catch (error) {
    if (error instanceof CoralError && error.code === 'CORAL_TRUNCATED' && !begun) await begin();
    throw error;
  } finally {
    await end().finally(() => file.close());
  }
}
