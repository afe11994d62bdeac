import { CoralError } from '@coral/base';
import { aggregate, copyField } from './aggregate.ts';
import { MAX_OPTIONAL_COLUMNS } from '../columns.ts';
import { COUNTERS } from '../fields.ts';
import { inColumnOrder } from '../find-fields.ts';
import { type FamilyTotals, type Interval, type Section, type Table } from '../interval.ts';
import { LabelList } from '../labels.ts';
import { relabel } from './relabel.ts';
import { addCounts } from '../rows.ts';
import { withOwnRows } from '../table-rows.ts';
import { keyLayout } from '../table-type.ts';

/** One table from one or more of a type: rows with one key become one. It has the first table's state. */
export function mergeTables(given: readonly Table[]): Table {
  const { type, state } = given[0];
  const shape = (table: Table): string => JSON.stringify(table.type.fields);
  const odd = given.find((table) => shape(table) !== shape(given[0]));
  if (odd) throw new CoralError('CORAL_MALFORMED', `cannot merge ${odd.type.name} with ${type.name}: the keys differ`);

  const list = new LabelList();
  const shareLabels = given.every(({ labels }) => labels === given[0].labels);
  const tables = given.map(withOwnRows).map((table) => (shareLabels ? table : relabel(table, list)));
  const { width, stride } = keyLayout(type);
  const sources = tables.map(({ rows }) => ({ rows, fields: [{ offset: 0, write: copyField(rows, 0, width) }] }));
  const optional = inColumnOrder(tables.flatMap(({ rows }) => rows.columns ?? []).map(({ field }) => field));
  if (optional.length > MAX_OPTIONAL_COLUMNS) {
    throw new CoralError(
      'CORAL_LIMIT',
      `${type.name}: merged, it would have more than ${MAX_OPTIONAL_COLUMNS} optional columns`,
    );
  }
  const others = tables.flatMap(({ other }) => other ?? []);
  const counters = COUNTERS.filter((name) => tables.some((table) => table.counters?.includes(name) ?? true));
  return {
    type,
    state,
    rows: aggregate(sources, stride, optional),
    labels: tables[0].labels,
    counters: counters.length < COUNTERS.length ? counters : undefined,
    other: others.length > 0 ? others.reduce(addCounts) : undefined,
  };
}

export function groupBy<Item, Key>(items: readonly Item[], keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()];
}

function addTotals(a: FamilyTotals | undefined, b: FamilyTotals | undefined): FamilyTotals | undefined {
  if (!a || !b) return a ?? b;
  // An ID that saw no packet has zeros for times.
  const first = a.packets === 0 || (b.packets > 0 && b.first < a.first) ? b.first : a.first;
  return { ...addCounts(a, b), first, latest: a.latest > b.latest ? a.latest : b.latest };
}

/** Several IDs' sections as one, under the given ID. */
export function mergeSections(sections: readonly Section[], id: Section['id']): Section {
  const tables = sections.flatMap((section) => section.tables);
  return {
    id,
    unknownEncaps: sections.reduce((sum, { unknownEncaps }) => sum + unknownEncaps, 0),
    ipv4: sections.map(({ ipv4 }) => ipv4).reduce(addTotals, undefined),
    ipv6: sections.map(({ ipv6 }) => ipv6).reduce(addTotals, undefined),
    tables: groupBy(tables, ({ type, state }) => `${state} ${type.name}`).map(mergeTables),
  };
}

/** Merges each interface's subinterfaces into its subinterface 0, or with `interfaces` everything into `0[0]`. */
export function mergeIds(interval: Interval, { interfaces = false }: { interfaces?: boolean } = {}): Interval {
  const ifaceOf = ({ id }: Section): number => (interfaces ? 0 : id.iface);
  const sections = groupBy(interval.sections, ifaceOf).map((group) =>
    mergeSections(group, { iface: ifaceOf(group[0]), subinterface: '0' }),
  );
  return { ...interval, sections };
}
