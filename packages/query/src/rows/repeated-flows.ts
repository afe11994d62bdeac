import { formatId, totalsOf, type Interval, type Section, type Table } from '@coral/table';
import { activeAfter, isNewRun } from '@coral/table/internal';

export const holdsFlows = ({ type }: Table): boolean => type.name.endsWith('Tuple Table');

/** What is left of the flows that were active `before`, without those that the sections have a row for. */
function notIn(sections: readonly Section[], before: readonly Section[]): Section[] {
  const ended = ({ tables }: Section): Table[] => tables.map((table) => ({ ...table, state: 'expired' }));
  return activeAfter(
    sections.map((section) => ({ ...section, tables: ended(section) })),
    before,
  );
}

function sumIn(sections: readonly Section[], { id }: Section, family: 4 | 6, counter: 'packets' | 'bytes'): number {
  const tables = sections.find((section) => formatId(section.id) === formatId(id))?.tables ?? [];
  return tables.reduce((sum, table) => sum + (table.type.family === family ? totalsOf(table)[counter] : 0), 0);
}

/** Under `crl_flow -A -T` a row counts its flow's whole life, so a total must leave out what an earlier row had. */
export class RepeatedFlows {
  #held: Pick<Interval, 'begin' | 'generatedBy' | 'sections'> | undefined;

  /** Whether this run has listed flows that were still active. */
  get areListed(): boolean {
    return this.#held !== undefined;
  }

  /** Takes each interval, and the sections that a filter left of it, whose totals it returns corrected. */
  discount(interval: Interval, passed: readonly Section[]): readonly Section[] {
    const { begin, duration, generatedBy, sections, pseudo, intervalCounts } = interval;
    if (pseudo || intervalCounts || (this.#held && isNewRun(interval, this.#held))) this.#held = undefined;
    const isActive = (table: Table): boolean => table.state === 'active' && holdsFlows(table) && table.rows.count > 0;
    if (pseudo || intervalCounts || !(this.#held || sections.some(({ tables }) => tables.some(isActive))))
      return passed;

    const before = this.#held?.sections ?? [];
    const flows = passed.map((section) => ({ ...section, tables: section.tables.filter(holdsFlows) }));
    const unrepeated = notIn(flows, before);
    // A flow that passes no longer is forgotten too.
    this.#held = { begin: begin + duration, generatedBy, sections: activeAfter(flows, notIn(sections, before)) };
    return passed.map((section) => {
      const [ipv4, ipv6] = ([4, 6] as const).map((family) => {
        const totals = section[`ipv${family}`];
        const added = (counter: 'packets' | 'bytes'): number =>
          totals![counter] - sumIn(before, section, family, counter) + sumIn(unrepeated, section, family, counter);
        return totals && { ...totals, packets: added('packets'), bytes: added('bytes') };
      });
      return { ...section, ipv4, ipv6 };
    });
  }
}
