import type { ValueColumn } from '../columns.ts';
import { inColumnOrder } from '../find-fields.ts';
import { mapTables, type Interval, type Table } from '../interval.ts';
import { withLazyColumns, type Rows } from '../rows.ts';

/** In the order of their fields. Of two with one name, the later stays. */
export function orderedColumns(columns: Iterable<ValueColumn>): ValueColumn[] {
  const byName = new Map(Array.from(columns, (column) => [column.field.name, column]));
  return inColumnOrder([...byName.values()].map(({ field }) => field)).map(({ name }) => byName.get(name)!);
}

/** `makerFor` gives what makes all of a table's optional columns, or undefined to leave the table as it is. */
export function replaceColumns(
  interval: Interval,
  makerFor: (table: Table) => (() => ValueColumn[]) | undefined,
): Interval {
  // The parts of a table that waited on disk are loaded in turn, so only the one in use has its columns made.
  let inUse: { rows: Rows; columns: ValueColumn[] } | undefined;
  return mapTables(interval, (table) => {
    const make = makerFor(table);
    if (!make) return table;
    if (!table.continued) return { ...table, rows: { ...table.rows, columns: make() } };
    const rows = withLazyColumns(table.rows, () => {
      if (inUse?.rows !== table.rows) inUse = { rows: table.rows, columns: make() };
      return inUse.columns;
    });
    return { ...table, rows };
  });
}
