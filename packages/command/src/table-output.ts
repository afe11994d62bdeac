import { CoralError, usageError } from '@coral/base';
import { RotatingFile } from '@coral/rotfile';
import type { Interval, IntervalWriter } from '@coral/t2';
import type { Context, Options } from './command.ts';
import type { Messages } from './messages.ts';
import { refuseUnsafeOutput } from './safe-output.ts';

const ROTATING_NAME = '%010s.%f.t2';

export const OUTPUT_OPTIONS = {
  output: { short: 'o', value: 'FILE', help: 'write to FILE, whose name may have % time specifiers (default: stdout)' },
  rotate: { short: 'r', help: `start a new file for each interval (default name: ${ROTATING_NAME})` },
  rotateTo: { short: 'O', value: 'FILE', help: 'the same as -r -o FILE' },
} as const satisfies Options;

/** The output that -o, -r, -O and -Cgzip ask for. */
export function openOutput({
  options,
  config,
  log,
}: Pick<Context<typeof OUTPUT_OPTIONS>, 'options' | 'config' | 'log'>): RotatingFile {
  if (options.output !== undefined && options.rotateTo !== undefined) throw usageError('expected -o or -O, not both');
  const rotate = options.rotate || options.rotateTo !== undefined;
  const name = options.rotateTo ?? options.output ?? (rotate ? ROTATING_NAME : '-');
  refuseUnsafeOutput(name, config);
  return new RotatingFile(name, { rotate, gzip: config.gzip, log });
}

/** Writes intervals as they come, a header in each file. Whatever fails, what was written is closed properly. */
export async function writeIntervals(
  intervals: AsyncIterable<Interval>,
  writer: IntervalWriter,
  file: RotatingFile,
  log: Messages,
): Promise<void> {
  let begun = false;
  let isMidPeriod = false;
  const headerOnly = async (): Promise<void> => {
    if (!begun && (await file.begin(0n))) await writer.header();
  };
  try {
    for await (const interval of intervals) {
      begun = true;
      if (!isMidPeriod && (await file.begin(interval.begin))) {
        log.rotate(interval.begin);
        await writer.header();
      }
      await writer.write(interval);
      isMidPeriod = interval.continued ?? false;
      if (!isMidPeriod) await file.end();
    }
    await headerOnly();
  } catch (error) {
    if (error instanceof CoralError && error.code === 'CORAL_TRUNCATED') await headerOnly();
    throw error;
  } finally {
    await file.close();
  }
}
