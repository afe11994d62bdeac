import type { Interval, Section } from '../interval.ts';
import { activeAfter } from './idle-flows.ts';

/** Interval times are cut to microseconds in a file. */
export const ROUNDING = 2000n;

/** Whether an interval is of another run than the flows that are `held` from the end of the last. */
export function isNewRun(interval: Interval, held: Pick<Interval, 'begin' | 'generatedBy'>): boolean {
  return interval.generatedBy !== held.generatedBy || interval.begin + ROUNDING < held.begin;
}

/**
 * The same traffic with each packet in exactly one row, for whatever sums over time. `crl_flow -A -T` repeats a flow
 * in each interval that it outlives, so only the flows still active at a run's end are kept, as a pseudo-interval.
 * Rows must stay valid after the next interval has been read.
 */
export async function* countedOnce(intervals: AsyncIterable<Interval> | Iterable<Interval>): AsyncGenerator<Interval> {
  let held: Interval | undefined;
  function* release(): Generator<Interval> {
    if (held) yield held;
    held = undefined;
  }
  try {
    for await (const interval of intervals) {
      if (held && isNewRun(interval, held)) yield* release();
      const isWhole = interval.pseudo || interval.intervalCounts;
      held = isWhole ? undefined : activePart(interval, held);
      yield isWhole ? interval : { ...interval, sections: interval.sections.map(withoutActive) };
    }
  } catch (error) {
    yield* release();
    throw error;
  }
  yield* release();
}

function withoutActive(section: Section): Section {
  return { ...section, tables: section.tables.filter(({ state }) => state === 'expired') };
}

/** What is still active at the end of an interval, as a pseudo-interval. */
function activePart(interval: Interval, before: Interval | undefined): Interval | undefined {
  const { begin, duration, generatedBy } = interval;
  const sections = activeAfter(interval.sections, before?.sections ?? []);
  const nothing = { duration: 0n, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0 };
  return sections.length > 0 ? { ...nothing, begin: begin + duration, pseudo: true, generatedBy, sections } : undefined;
}
