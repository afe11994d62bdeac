import { CoralError, formatTime, type Log, type Time } from '@coral/base';
import { groupDigits, MAX_IDLE_INTERVALS, silentLog, usageError } from '@coral/base/internal';
import type { Interval, Section } from '../interval.ts';
import { totalsOf } from '../table-rows.ts';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE } from '../table-type.ts';
import { IntervalSum } from './interval-sum.ts';

/** Whether its rows are flows, and hold the packets of this interval and no others. */
function hasOwnFlows(section: Section): boolean {
  return section.tables.every((table) => {
    const { type, state } = table;
    const isOfFlows = type.name === TUPLE_TABLE.name || type.name === IPV6_TUPLE_TABLE.name;
    return isOfFlows && state === 'expired' && totalsOf(table).packets === section[`ipv${type.family}`]?.packets;
  });
}

function refusal({ begin }: Interval, cause: string): CoralError {
  return new CoralError('CORAL_MALFORMED', `cannot splice the interval at ${formatTime(begin, 6)}: ${cause}`);
}

/** The multiple of `length` at which the interval would have begun if no file had. */
function startOf(interval: Interval, length: Time): Time {
  if (!interval.sections.every(hasOwnFlows)) throw refusal(interval, "expected crl_flow's own tables, without -T");
  const start = interval.begin - (interval.begin % length);
  if (interval.begin + interval.duration > start + length) {
    throw refusal(interval, 'it does not fit; expected crl_flow -Cai, with intervals of the same length');
  }
  return start;
}

/** The interval that is being put together. Only the first begins later than `start`. */
interface Open {
  readonly start: Time;
  readonly begin: Time;
  end: Time;
  readonly sum: IntervalSum;
}

function finish({ sum, begin }: Open, end: Time): Interval {
  return sum.finish({ begin, end });
}

/** The empty intervals from the end of one until the next packet's. */
function* idleAfter(last: Interval, until: Time, length: Time, log: Log): Generator<Interval> {
  const from = last.begin + last.duration;
  const count = (until - from) / length;
  if (count > MAX_IDLE_INTERVALS) {
    return log.warn(`skipped ${groupDigits(count)} idle intervals from ${formatTime(from, 6)}`);
  }
  const [ipv4Mbps, ipv6Mbps] = [last.ipv4Mbps, last.ipv6Mbps].map((rate) => rate && 0);
  const nothing = { ipv4Mbps, ipv6Mbps, nonIpPerSecond: 0, droppedPackets: 0, droppedPdus: 0, sections: [] };
  for (let begin = from; begin < until; begin += length) yield { ...last, ...nothing, begin, duration: length };
}

/**
 * Takes the flows of a capture's consecutive files, each counted by itself in aligned intervals of this `length`, and
 * gives the intervals that one count of all the files would have. The given rows must stay valid after the next interval
 * has been read.
 */
export async function* spliceIntervals(
  intervals: AsyncIterable<Interval> | Iterable<Interval>,
  length: Time,
  log: Log = silentLog,
): AsyncGenerator<Interval> {
  if (length <= 0n) throw usageError('expected an interval of more than 0 s');
  let open: Open | undefined;
  // The parts are one run, which has one header.
  let generatedBy: string | undefined;
  try {
    for await (const interval of intervals) {
      const start = startOf(interval, length);
      // A file may begin with packets that are a little late, which count in the open interval.
      if (open && start < open.start - length) throw refusal(interval, 'expected the files in the order of time');
      if (!open || start > open.start) {
        const done = open && finish(open, open.start + length);
        open = undefined;
        if (done) {
          yield done;
          yield* idleAfter(done, start, length, log);
        }
        open = { start, begin: done ? start : interval.begin, end: start, sum: new IntervalSum({ inParts: true }) };
      }
      generatedBy ??= interval.generatedBy;
      open.sum.add({ ...interval, generatedBy });
      const end = interval.begin + interval.duration;
      if (end > open.end) open.end = end;
    }
  } catch (error) {
    // What could be read is still reported.
    if (open) yield finish(open, open.end);
    throw error;
  }
  if (open) yield finish(open, open.end);
}
