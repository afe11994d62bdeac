import { toSeconds, type Time } from '@coral/base';
import { compareIds, formatId, type Interval, type Section } from '../interval.ts';
import { totalsOf } from '../table-rows.ts';
import type { Family } from '../table-type.ts';
import { trafficOf } from '../traffic.ts';
import { groupBy, mergeSections } from './merge.ts';

interface Span {
  readonly begin: Time;
  readonly end: Time;
}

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

function spanOf(all: readonly Pick<Interval, 'begin' | 'duration'>[]): Span {
  const begin = all.reduce((least, it) => (it.begin < least ? it.begin : least), all[0].begin);
  const end = all.reduce((most, it) => (it.begin + it.duration > most ? it.begin + it.duration : most), begin);
  return { begin, end };
}

/** The intervals that will be one. */
export class IntervalSum {
  readonly #heads: Omit<Interval, 'sections'>[] = [];
  readonly #inParts: boolean;
  #merged: Section[] = [];
  #mergedRows = 0;
  #waiting: Section[] = [];
  #waitingRows = 0;

  /** Where a few files have cut one interval `inParts`, the rows of one key are one flow, and are merged only once. */
  constructor({ inParts = false } = {}) {
    this.#inParts = inParts;
  }

  add({ sections, ...head }: Interval): void {
    this.#heads.push(head);
    for (const section of sections) {
      this.#waiting.push({ ...section, tables: section.tables.map((table) => ({ ...table, state: 'expired' })) });
    }
    // Merging only when the rows may have doubled keeps both the time and the memory in proportion.
    this.#waitingRows += rowsIn(sections);
    if (!this.#inParts && this.#waitingRows > this.#mergedRows) this.#merge();
  }

  /** It spans what was added, unless a `span` is given. */
  finish(span?: Span): Interval {
    this.#merge();
    if (this.#inParts) for (const { rows } of this.#merged.flatMap(({ tables }) => tables)) rows.flows.fill(1);
    const sections = this.#merged.sort((a, b) => compareIds(a.id, b.id)).map(withFlowsOfRows);
    const heads = this.#heads;
    const { begin, end } = span ?? spanOf(heads);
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
      nonIpPerSecond: perSecond(sum((it) => Math.round(it.nonIpPerSecond * toSeconds(it.duration)))),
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
