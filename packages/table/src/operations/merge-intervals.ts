import { formatTime, type Log, type Time } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import type { Interval } from '../interval.ts';
import { countedOnce, ROUNDING } from './counted-once.ts';
import { IntervalSum } from './interval-sum.ts';

/** Whether a trace was cut with `-Cai`, where the command line in its file's header tells. */
function wasAligned(generatedBy = ''): boolean | undefined {
  const [command] = generatedBy.split(' | ');
  if (!/^(\S*\/)?crl_/.test(command) || /-C\s*['"]?(f|config)\b/.test(command)) return undefined;
  return /(-C|[\s'"])(ai|alignint)(=1)?($|[\s'"])/.test(command);
}

/** Longer intervals are aligned to round times if the short ones are, and otherwise count from the first one. */
function originOf(first: Interval, second: Interval): Time {
  const usual = second.duration > first.duration ? second.duration : first.duration;
  const looksAligned = usual > 0n && second.begin % usual === 0n;
  return (wasAligned(first.generatedBy) ?? looksAligned) ? 0n : first.begin;
}

/**
 * Sums intervals into ones of this `length`, or with 0 into one. Each packet counts once, and an interval counts whole
 * where it begins. The given rows must stay valid after the next interval has been read.
 */
export async function* mergeIntervals(
  intervals: AsyncIterable<Interval> | Iterable<Interval>,
  length: Time,
  log: Log = silentLog,
): AsyncGenerator<Interval> {
  if (length < 0n) throw usageError('expected an interval of 0 s or more');
  let open: { first: Interval; sum: IntervalSum } | undefined;
  let origin: Time | undefined;
  let hasWarned = false;
  const periodOf = (time: Time): Time => {
    const since = time - (origin ?? 0n);
    return length === 0n ? 0n : (since - (((since % length) + length) % length)) / length;
  };
  const warnIfDivided = ({ begin, duration }: Interval): void => {
    if (hasWarned || duration <= 2n * ROUNDING || periodOf(begin + ROUNDING) === periodOf(begin + duration - ROUNDING))
      return;
    hasWarned = true;
    log.warn(
      `the interval at ${formatTime(begin, 6)} does not fit into a longer one, and counts whole where it begins`,
    );
  };
  try {
    for await (const interval of countedOnce(intervals)) {
      if (open && !interval.pseudo) {
        origin ??= originOf(open.first, interval);
        warnIfDivided(open.first);
        warnIfDivided(interval);
        if (periodOf(interval.begin + ROUNDING) !== periodOf(open.first.begin + ROUNDING)) {
          const done = open.sum.finish();
          open = undefined;
          yield done;
        }
      }
      open ??= { first: { ...interval, sections: [] }, sum: new IntervalSum() };
      open.sum.add(interval);
    }
  } catch (error) {
    // What could be read is still reported.
    if (open) yield open.sum.finish();
    throw error;
  }
  // An input of one interval has not been checked yet.
  if (open && origin === undefined) {
    origin = open.first.begin;
    warnIfDivided(open.first);
  }
  if (open) yield open.sum.finish();
}
