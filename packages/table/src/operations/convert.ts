import { aggregate } from './aggregate.ts';
import { deriveField, withOneList } from './derive-field.ts';
import type { Field } from '../fields.ts';
import type { Interval, Section, Table } from '../interval.ts';
import type { Lookups } from '../lookups.ts';
import { hasNames } from '../names.ts';
import { groupBy, mergeTables } from './merge.ts';
import { keyLayout, namedType, type TableType } from '../table-type.ts';

/** The first flow's interface says nothing of all of a host's flows, so such a field goes unless the new key decides it. */
function survivingFields({ type: old, rows }: Table, type: TableType): Field[] {
  const keys = type.fields.map(({ name }) => name);
  const oldKeys = old.fields.map(({ name }) => name);
  const isDecided = ({ name, follows = oldKeys }: Field): boolean =>
    (name === 'app' && hasNames(rows) ? oldKeys : follows).every((key) => keys.includes(key));
  return (rows.columns ?? [])
    .map(({ field }) => field)
    .filter((field) => !keys.includes(field.name) && (field.merge !== 'first' || isDecided(field)));
}

/**
 * Sums a table's rows under another key. It returns undefined if the IP versions differ, or if the new key cannot be
 * worked out from the old one and these look-ups.
 */
export function convertTable(table: Table, wanted: TableType, lookups: Lookups = {}): Table | undefined {
  if (table.type.family !== wanted.family) return undefined;
  const derived = withOneList(wanted.fields.flatMap((field) => deriveField(table, field, lookups) ?? []));
  if (derived.length < wanted.fields.length) return undefined;

  const labels = derived.find((field) => field.labels)?.labels;
  const type = labels ? namedType(wanted) : wanted;
  const layout = keyLayout(type);
  const fields = layout.fields.map(({ offset }, n) => ({ offset, write: derived[n].write }));
  const rows = aggregate([{ rows: table.rows, fields }], layout.stride, survivingFields(table, type));
  return { type, state: table.state, rows, labels, counters: table.counters, other: table.other };
}

/**
 * A section's tables of one family and state all describe the same traffic, so each new table comes from one type:
 * its own, or else the first that converts. A type that none gives is left out.
 */
export function convertSection(section: Section, types: readonly TableType[], lookups: Lookups = {}): Section {
  const convert = (state: Table['state'], type: TableType): Table | undefined => {
    const sources = section.tables.filter((table) => table.state === state);
    const ownFirst = [...sources.filter((table) => table.type.name === type.name), ...sources];
    for (const parts of groupBy([...new Set(ownFirst)], (table) => table.type.name)) {
      const tables = parts.flatMap((part) => convertTable(part, type, lookups) ?? []);
      if (tables.length > 0) return tables.length > 1 ? mergeTables(tables) : tables[0];
    }
    return undefined;
  };
  const states = ['expired', 'active'] as const;
  return { ...section, tables: states.flatMap((state) => types.flatMap((type) => convert(state, type) ?? [])) };
}

/** The same interval with its tables converted to these types. */
export function convertInterval(interval: Interval, types: readonly TableType[], lookups: Lookups = {}): Interval {
  return { ...interval, sections: interval.sections.map((section) => convertSection(section, types, lookups)) };
}
