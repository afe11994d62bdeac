import { formatTime, toSeconds, type Log, type Time } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { compareIds, formatId, type Interval, type Section } from '../interval.ts';
import { totalsOf } from '../table-rows.ts';
import type { Family } from '../table-type.ts';
import { trafficOf } from '../traffic.ts';
import { countedOnce, ROUNDING } from './counted-once.ts';
import { groupBy, mergeSections } from './merge.ts';

function rowsIn(sections: readonly Section[]): number {
  return sections.flatMap(({ tables }) => tables).reduce((sum, { rows }) => sum + rows.count + 1, 0);
}

/** A header counts a flow in each interval that it outlives, so the sum takes its flows from the rows. */
function withFlowsOfRows(section: Section): Section {
  const totals = (family: Family): Section['ipv4'] => {
    const own = section[`ipv${family}`];
    const table = section.tables.find(({ type, counters }) => type.family === family && !counters);
    return own && table ? { ...own, flows: totalsOf(table).flows } : own;
  };
  return { ...section, ipv4: totals(4), ipv6: totals(6) };
}

/** The intervals that will be one. */
class Sum {
  readonly #heads: Omit<Interval, 'sections'>[] = [];
  #merged: Section[] = [];
  #mergedRows = 0;
  #waiting: Section[] = [];
  #waitingRows = 0;

  add({ sections, ...head }: Interval): void {
    this.#heads.push(head);
    for (const section of sections) {
      this.#waiting.push({ ...section, tables: section.tables.map((table) => ({ ...table, state: 'expired' })) });
    }
    // Merging only when the rows may have doubled keeps both the time and the memory in proportion.
    this.#waitingRows += rowsIn(sections);
    if (this.#waitingRows > this.#mergedRows) this.#merge();
  }

  finish(): Interval {
    this.#merge();
    const sections = this.#merged.sort((a, b) => compareIds(a.id, b.id)).map(withFlowsOfRows);
    const heads = this.#heads;
    const begin = heads.reduce((least, it) => (it.begin < least ? it.begin : least), heads[0].begin);
    const end = heads.reduce((most, it) => (it.begin + it.duration > most ? it.begin + it.duration : most), begin);
    const sum = (valueOf: (head: (typeof heads)[0]) => number): number =>
      heads.reduce((all, it) => all + valueOf(it), 0);
    const perSecond = (count: number): number => (end > begin ? count / toSeconds(end - begin) : 0);
    const mbps = (family: Family): number | undefined => {
      const bytes = sections.reduce((all, section) => all + trafficOf(section, family).bytes, 0);
      return heads.some((it) => it[`ipv${family}Mbps`] !== undefined) ? perSecond(8 * bytes) / 1e6 : undefined;
    };
    return {
      begin,
      duration: end - begin,
      pseudo: false,
      generatedBy: heads[0].generatedBy,
      droppedPdus: sum(({ droppedPdus }) => droppedPdus),
      droppedPackets: sum(({ droppedPackets }) => droppedPackets),
      ipv4Mbps: mbps(4),
      ipv6Mbps: mbps(6),
      nonIpPerSecond: perSecond(sum((it) => it.nonIpPerSecond * toSeconds(it.duration))),
      sections,
    };
  }

  #merge(): void {
    if (this.#waiting.length === 0) return;
    const byId = groupBy([...this.#merged, ...this.#waiting], ({ id }) => formatId(id));
    this.#merged = byId.map((sections) => mergeSections(sections, sections[0].id));
    this.#mergedRows = rowsIn(this.#merged);
    this.#waiting = [];
    this.#waitingRows = 0;
  }
}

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
  let open: { first: Interval; sum: Sum } | undefined;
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
      open ??= { first: { ...interval, sections: [] }, sum: new Sum() };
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
