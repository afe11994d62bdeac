// One monitor's exact series for one interval: its traffic by direction, by named network and by interface.
import { CoralError } from '@coral/base';
import { QueryRun } from '@coral/query';
import { expectField, type Place } from '@coral/query/internal';
import type { Counts, FlowRecord, Interval, Table } from '@coral/table';
import { columnNamed, columnOf, groupBy } from '@coral/table/internal';
import { SERIES, SERIES_KINDS, type SeriesKind } from './layouts.ts';
import type { ColumnValues, Piece, RowBatch } from './shelf.ts';
import { labelledAddress } from './table-columns.ts';

/** In one interval. An exporter that makes up its interfaces must not fill the disk for 400 days. */
export const MAX_SERIES = 50_000;

/** Each is one pass over the flows, from whose few sums its kinds follow. */
const PASSES: readonly { fields: readonly string[]; kinds: readonly SeriesKind[] }[] = [
  { fields: ['direction', 'src_net', 'dst_net'], kinds: ['src_net', 'dst_net'] },
  { fields: ['in_if', 'out_if', 'exporter'], kinds: ['in_if', 'out_if'] },
];
const COUNTS = ['pkts', 'bytes', 'flows'];

const anyHas = (tables: readonly Table[], name: string): boolean => tables.some(({ rows }) => columnNamed(rows, name));

/** A table that lacks one of the fields has nulls there. Undefined if there are too many sums. */
function sumsBy(tables: readonly Table[], names: readonly string[]): readonly FlowRecord[] | undefined {
  const fields = names.filter((name) => anyHas(tables, name)).map(expectField);
  const run = new QueryRun({ by: fields.map((field) => ({ field })) });
  try {
    for (const table of tables) {
      const { rows } = table;
      const columns = fields.map((field) => {
        return columnNamed(rows, field.name) ?? { field, values: new Float64Array(rows.count).fill(NaN) };
      });
      const filled = { ...table, counters: undefined, rows: { ...rows, columns, times: undefined } };
      run.add({ sections: [{ tables: [filled] }] } as unknown as Interval);
    }
    return run.answer().rows;
  } catch (error) {
    if (error instanceof CoralError && error.code === 'CORAL_LIMIT') return undefined;
    throw error;
  }
}

function rowsOfKind(kind: SeriesKind, sums: readonly FlowRecord[]): FlowRecord[] {
  const names = SERIES_KINDS[kind];
  return groupBy(sums, (sum) => JSON.stringify(names.map((name) => sum[name]))).map((alike) => {
    const counts = COUNTS.map((name) => [name, alike.reduce((all, sum) => all + Number(sum[name] ?? 0), 0)]);
    return Object.fromEntries([['series', kind], ...names.map((name) => [name, alike[0][name]]), ...counts]);
  });
}

function batchOf(records: readonly FlowRecord[]): RowBatch {
  const columns = SERIES.fields.flatMap((field): (readonly [string, ColumnValues])[] => {
    const { values, labels } = columnOf(
      field,
      records.map((record) => record[field.name] as string | number | undefined),
    );
    if (field.type === 'address') return [...labelledAddress(field, values, labels!)];
    return [[field.name, labels ? { labels, places: values } : values]];
  });
  return { count: records.length, columns: new Map(columns) };
}

/** A function of its own, so that the piece does not keep the flows alive. */
function pieceOf(records: readonly FlowRecord[], fields: readonly string[], place: Place): Omit<Piece, 'id'> {
  const packets = records.reduce((sum, { series, pkts }) => sum + (series === 'total' ? Number(pkts) : 0), 0);
  const reach = { first: place.time, latest: place.ends };
  return { ...place, ...reach, rows: records.length, packets, fields, batches: () => [batchOf(records)] };
}

/** `total` is the summary's. Without `tables`, which must hold all of that, it is all that is known. */
export function seriesPiece(
  tables: readonly Table[],
  total: Counts,
  place: Place,
  onTooMany: (field: string) => void,
): Omit<Piece, 'id'> {
  const boundary = anyHas(tables, 'boundary') ? ['boundary'] : [];
  const fields = [...boundary];
  let records: FlowRecord[] = [];
  let whole: readonly FlowRecord[] | undefined;
  for (const pass of PASSES.filter((it) => anyHas(tables, it.fields[0]))) {
    const sums = sumsBy(tables, [...pass.fields, ...boundary]);
    const rows = sums && pass.kinds.flatMap((kind) => rowsOfKind(kind, sums));
    if (!rows || rows.length > 2 * MAX_SERIES) onTooMany(pass.fields[0]);
    else [records, whole] = [records.concat(rows), whole ?? sums];
    if (rows && rows.length <= 2 * MAX_SERIES) fields.push(...pass.fields);
  }
  whole ??= boundary.length > 0 ? sumsBy(tables, boundary)! : [{ ...total, pkts: total.packets }];
  const isIdle = tables.length === 0 && total.packets + total.bytes + total.flows === 0;
  // An idle interval has a row too, which shows that it was measured.
  records = records.concat(rowsOfKind('total', whole).map((row) => (isIdle ? { ...row, series: 'idle' } : row)));
  return pieceOf(records, fields, place);
}
