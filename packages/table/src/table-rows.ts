// Sums and views of a whole table's rows.
import { COUNTERS, type Counts } from './fields.ts';
import type { Table } from './interval.ts';
import { pickRows } from './rows.ts';

/** The sums of a table's rows, with its `other` row. */
export function totalsOf({ rows, other }: Table): Counts {
  const [packets, bytes, flows] = COUNTERS.map((counter) => {
    const column = rows[counter];
    let sum = other?.[counter] ?? 0;
    for (let row = 0; row < rows.count; row++) sum += column[row];
    return sum;
  });
  return { packets, bytes, flows };
}

/** Its rows, with the `other` row. */
export function entryCount({ rows, other }: Table): number {
  return rows.count + (other ? 1 : 0);
}

/** For whatever uses several parts of a table at once: continued parts may take turns in one buffer. */
export function withOwnRows(table: Table): Table {
  if (!table.continued) return table;
  const everyRow = new Uint32Array(table.rows.count).map((_, row) => row);
  return { ...table, rows: pickRows(table.rows, everyRow) };
}

export function withoutTimes(table: Table): Table {
  return { ...table, rows: { ...table.rows, times: undefined } };
}

/** Each row then counts as one flow, so that a later conversion counts rows. */
export function flattenFlows(table: Table): Table {
  const counters = table.counters && COUNTERS.filter((name) => name === 'flows' || table.counters?.includes(name));
  return { ...table, counters, rows: { ...table.rows, flows: new Float64Array(table.rows.count).fill(1) } };
}
