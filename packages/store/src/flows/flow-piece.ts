// One monitor's flows of one interval, on their way to a shelf.
import { addressOffset, expectField, holdsFlows, STORED_FIELDS, type Place } from '@coral/query/internal';
import { totalsOf, type Lookups, type Section, type Table } from '@coral/table';
import { columnsWithLookups } from '@coral/table/internal';
import type { Piece, RowBatch } from './shelf.ts';
import { foundFields, sliceOf, type SortedFlows } from './sorted-flows.ts';
import { Scratch, tableBatch } from './table-columns.ts';

/** Rows are looked up and encoded so many at a time, while they are in the processor's cache. */
export const BATCH_ROWS = 32_768;

const NETWORK_FIELDS = ['src_net', 'dst_net', 'direction'].map(expectField);

/** The tuple tables that have rows and addresses. */
export function flowTablesOf(sections: readonly Section[]): Table[] {
  const hasAddresses = (table: Table): boolean => addressOffset(table, expectField('src')) !== undefined;
  return sections.flatMap(({ tables }) =>
    tables.filter((it) => holdsFlows(it) && hasAddresses(it) && it.rows.count > 0),
  );
}

/** The columns that a store has no field for are left out. Those that are null throughout were not measured. */
function withStoredColumns(table: Table): Table {
  const columns = table.rows.columns?.filter(({ field, values }) => {
    return (
      STORED_FIELDS.includes(field) && (!NETWORK_FIELDS.includes(field) || hasDirections(table)) && values.length > 0
    );
  });
  return { ...table, rows: { ...table.rows, columns } };
}

/** Without a networks file, `--with lookups` writes the networks' columns as nulls. */
function hasDirections({ rows }: Table): boolean {
  return rows.columns?.some(({ field, values }) => field.name === 'direction' && values[0] >= 0) ?? false;
}

export function withNetworks(table: Table, lookups: Lookups): Table {
  const stored = withStoredColumns(table);
  if (!lookups.networks) return stored;
  return { ...stored, rows: { ...stored.rows, columns: columnsWithLookups(stored, NETWORK_FIELDS, lookups) } };
}

export function bytesOf({ rows }: Table): number {
  return rows.count * (rows.keyStride + 68 + 8 * (rows.columns?.length ?? 0));
}

function* batchesOf(all: readonly SortedFlows[], lookups: Lookups, place: Place): Generator<RowBatch> {
  const scratch = new Scratch();
  for (const flows of all) {
    const { count } = flows.table.rows;
    for (let from = 0; from < count; from += BATCH_ROWS) {
      scratch.clear();
      yield tableBatch(sliceOf(flows, from, Math.min(count, from + BATCH_ROWS), lookups, scratch), place, scratch);
    }
  }
}

/** Whole seconds around the interval and its flows' own times. */
function reachOf(tables: readonly Table[], { time, ends }: Place): Pick<Piece, 'first' | 'latest'> {
  let [first, latest] = [Math.floor(time / 1e6), Math.floor(ends / 1e6)];
  for (const { times = [] } of tables.map(({ rows }) => rows)) {
    for (let at = 0; at < times.length; at += 2) {
      if (times[at] < first) first = times[at];
      if (times[at] > latest) latest = times[at];
    }
  }
  return { first: 1e6 * first, latest: 1e6 * (latest + 1) };
}

export function flowPiece(flows: readonly SortedFlows[], lookups: Lookups, place: Place): Omit<Piece, 'id'> {
  const tables = flows.map(({ table }) => table);
  const own = tables.flatMap(({ rows }) => [
    ...(rows.times ? ['first', 'latest'] : []),
    ...(rows.columns ?? []).map(({ field }) => field.name),
  ]);
  return {
    ...place,
    ...reachOf(tables, place),
    rows: tables.reduce((sum, { rows }) => sum + rows.count, 0),
    packets: tables.reduce((sum, table) => sum + totalsOf({ ...table, other: undefined }).packets, 0),
    fields: [...new Set([...own, ...foundFields(lookups).map(({ name }) => name)])],
    batches: () => batchesOf(flows, lookups, place),
  };
}
