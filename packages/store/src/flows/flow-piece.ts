// One monitor's flows of one interval, on their way to a shelf.
import { addressOffset, expectField, holdsFlows, STORED_FIELDS, type Place } from '@coral/query/internal';
import { totalsOf, type Field, type Lookups, type Section, type Table } from '@coral/table';
import { columnsWithLookups, fieldsOf, pickRows, sliceRows } from '@coral/table/internal';
import { countedPart } from './boundaries.ts';
import type { Piece, RowBatch } from './shelf.ts';
import { sourceOrder } from './source-order.ts';
import { tableBatch } from './table-columns.ts';

/** Rows are looked up and encoded so many at a time, while they are in the processor's cache. */
export const BATCH_ROWS = 32_768;
/** And so many are sorted together. */
const SORTED_ROWS = 64 * BATCH_ROWS;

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

function withColumns(table: Table, fields: readonly Field[], lookups: Lookups): Table {
  return { ...table, rows: { ...table.rows, columns: columnsWithLookups(table, fields, lookups) } };
}

/** The series need the networks at once. The other look-ups can wait, and are quicker once the rows are sorted. */
export function withNetworks(table: Table, lookups: Lookups): Table {
  const stored = withStoredColumns(table);
  return lookups.networks ? withColumns(stored, NETWORK_FIELDS, lookups) : stored;
}

/** A source may write over its rows once the next interval is asked for. */
export function copyOf(table: Table): Table {
  const rows = sliceRows(table.rows, 0, table.rows.count);
  const copy = {
    ...rows,
    keys: new Uint8Array(rows.keys),
    ...{ packets: rows.packets.slice(), bytes: rows.bytes.slice(), flows: rows.flows.slice() },
    times: rows.times?.slice(),
    columns: rows.columns?.map((column) => ({ ...column, values: column.values.slice() })),
  };
  return { type: table.type, state: table.state, rows: copy };
}

export function bytesOf({ rows }: Table): number {
  return rows.count * (rows.keyStride + 40 + 8 * (rows.columns?.length ?? 0));
}

function laterFields({ asFinder, countries, appPorts }: Lookups): Field[] {
  const finders = { as: asFinder, country: countries, app: appPorts };
  return fieldsOf(['lookups']).filter(({ name }) => finders[name.replace(/^..._/, '') as keyof typeof finders]);
}

function* batchesOf(tables: readonly Table[], lookups: Lookups, place: Place): Generator<RowBatch> {
  const fields = laterFields(lookups);
  for (const table of tables) {
    for (let start = 0; start < table.rows.count; start += SORTED_ROWS) {
      const rows = sliceRows(table.rows, start, Math.min(table.rows.count, start + SORTED_ROWS));
      const order = sourceOrder({ ...table, rows });
      for (let from = 0; from < order.length; from += BATCH_ROWS) {
        const sorted = { ...table, rows: pickRows(rows, order.subarray(from, from + BATCH_ROWS)) };
        yield tableBatch(withColumns(sorted, fields, lookups), place);
      }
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

/** The tables become the piece's own. */
export function flowPiece(tables: readonly Table[], lookups: Lookups, place: Place): Omit<Piece, 'id'> {
  const own = tables.flatMap(({ rows }) => [
    ...(rows.times ? ['first', 'latest'] : []),
    ...(rows.columns ?? []).map(({ field }) => field.name),
  ]);
  return {
    ...place,
    ...reachOf(tables, place),
    rows: tables.reduce((sum, { rows }) => sum + rows.count, 0),
    packets: tables.reduce((sum, table) => sum + totalsOf(countedPart(table)).packets, 0),
    fields: [...new Set([...own, ...laterFields(lookups).map(({ name }) => name)])],
    batches: () => batchesOf(tables, lookups, place),
  };
}
