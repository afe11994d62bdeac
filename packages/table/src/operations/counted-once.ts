import type { Interval, Section, Table } from '../interval.ts';

/** Interval times are cut to microseconds in a file. */
const ROUNDING = 2000n;

/**
 * The same traffic with each packet in exactly one row, for whatever sums over time. `crl_flow -A -T` repeats a flow
 * in each interval that it outlives, so only the last active tables of a run are kept, as a pseudo-interval.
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
      const isNewRun = held && (interval.generatedBy !== held.generatedBy || interval.begin + ROUNDING < held.begin);
      if (isNewRun) yield* release();
      const isWhole = interval.pseudo || interval.intervalCounts;
      held = isWhole ? undefined : activePart(interval);
      const sections = interval.sections.map((section) => ({ ...section, tables: tablesIn(section, 'expired') }));
      yield isWhole ? interval : { ...interval, sections };
    }
  } catch (error) {
    yield* release();
    throw error;
  }
  yield* release();
}

function tablesIn(section: Section, state: Table['state']): Table[] {
  return section.tables.filter((table) => table.state === state);
}

function activePart({ begin, duration, generatedBy, ...interval }: Interval): Interval | undefined {
  const sections = interval.sections
    .map((section) => ({ id: section.id, unknownEncaps: 0, tables: tablesIn(section, 'active') }))
    .filter(({ tables }) => tables.length > 0);
  const nothing = { duration: 0n, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0 };
  return sections.length > 0 ? { ...nothing, begin: begin + duration, pseudo: true, generatedBy, sections } : undefined;
}
