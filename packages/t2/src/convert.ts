import { aggregate } from './aggregate.ts';
import { deriveField } from './derive-field.ts';
import type { Interval, Section, Table } from './interval.ts';
import type { Lookups } from './lookups.ts';
import { groupBy, mergeTables } from './merge.ts';
import { keyLayout, namedType, type TableType } from './table-type.ts';

/** Undefined where the families differ, or the table's key and these look-ups do not determine the new key. */
export function convertTable(table: Table, wanted: TableType, lookups: Lookups = {}): Table | undefined {
  if (table.type.family !== wanted.family) return undefined;
  const derived = wanted.fields.flatMap((field) => deriveField(table, field, lookups) ?? []);
  if (derived.length < wanted.fields.length) return undefined;

  const labels = derived.find((field) => field.labels)?.labels;
  const type = labels ? namedType(wanted) : wanted;
  const layout = keyLayout(type);
  const fields = layout.fields.map(({ offset }, n) => ({ offset, write: derived[n].write }));
  const rows = aggregate([{ rows: table.rows, fields }], layout.stride);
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

export function convertInterval(interval: Interval, types: readonly TableType[], lookups: Lookups = {}): Interval {
  return { ...interval, sections: interval.sections.map((section) => convertSection(section, types, lookups)) };
}
