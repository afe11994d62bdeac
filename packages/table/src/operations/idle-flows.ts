import { createKeyIndex } from '@coral/native/internal';
import { formatId, type Section, type Table } from '../interval.ts';
import { pickRows, type Rows } from '../rows.ts';
import { keyLayout, tableType } from '../table-type.ts';
import { mergeTables } from './merge.ts';

/** A row of any other table may stand for several flows, so a later row with its key need not replace it. */
function holdsFlows({ type, rows }: Table): boolean {
  return rows.count > 0 && type === tableType('Tuple_Table', type.family);
}

/** The rows of `table` whose keys are in none of the `later` ones. */
function rowsNotIn(table: Table, later: readonly Table[]): Rows {
  const { width, stride } = keyLayout(table.type);
  const index = createKeyIndex(stride);
  const numbersOf = ({ keys, keyStride, count }: Rows): Uint32Array => {
    // Bytes past a key's fields have no meaning, so they are left out.
    const padded = new Uint8Array(count * stride);
    for (let row = 0; row < count; row++) {
      for (let n = 0; n < width; n++) padded[row * stride + n] = keys[row * keyStride + n];
    }
    const numbers = new Uint32Array(count);
    index.assign(new Uint32Array(padded.buffer), count, numbers);
    return numbers;
  };
  try {
    const own = numbersOf(table.rows);
    const isLater = new Uint8Array(own.length);
    for (const { rows } of later) for (const number of numbersOf(rows)) if (number < own.length) isLater[number] = 1;
    return pickRows(
      table.rows,
      [...own.keys()].filter((row) => !isLater[own[row]]),
    );
  } finally {
    index.close();
  }
}

/** The active tables of `section`, with the rows of the `earlier` ones that it does not mention. */
function activeTablesOf({ tables }: Section, earlier: readonly Table[]): Table[] {
  let active = tables.filter(({ state }) => state === 'active');
  for (const table of earlier.filter(holdsFlows)) {
    const later = tables.filter(({ type, rows }) => type === table.type && rows.count > 0);
    const idle = later.length > 0 ? { ...table, rows: rowsNotIn(table, later) } : table;
    if (idle.rows.count === 0) continue;
    const busy = later.filter(({ state }) => state === 'active');
    active = [
      ...active.filter(({ type }) => type !== table.type),
      busy.length > 0 ? mergeTables([idle, ...busy]) : idle,
    ];
  }
  return active;
}

/**
 * The flows that are active after an interval with these `sections`, given those that were active `before` it.
 * Without `-z`, `crl_flow -A -T` lists an active flow only in the intervals in which it had packets.
 */
export function activeAfter(sections: readonly Section[], before: readonly Section[]): Section[] {
  const earlier = new Map(before.map(({ id, tables }) => [formatId(id), tables]));
  const listed = new Set(sections.map(({ id }) => formatId(id)));
  const silent = before.filter(({ id }) => !listed.has(formatId(id))).map((section) => ({ ...section, tables: [] }));
  return [...sections, ...silent].flatMap((section) => {
    const tables = activeTablesOf(section, earlier.get(formatId(section.id)) ?? []);
    return tables.length > 0 ? { id: section.id, unknownEncaps: 0, tables } : [];
  });
}
