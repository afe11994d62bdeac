// Reading a shelf's files with DuckDB.
import type { Filter, Query } from '@coral/query';
import { allOf, DUCKDB, EVERYTHING, filterSql, hostBranches, microRange, rangeSql } from '@coral/query/internal';
import { tableColumns, touches, type SqlColumn } from '@coral/query/internal';
import type { Database } from '@coral/sql';
import { quoteFile } from '@coral/sql/internal';
import type { ColumnValues, PieceHead, RowBatch, ShelfLayout } from '../shelf.ts';
import type { ReadFile, ShelfFile } from './catalog.ts';

export function filesSql(files: readonly Pick<ShelfFile, 'path'>[]): string {
  return `read_parquet([${files.map(({ path }) => quoteFile(path)).join(', ')}], hive_partitioning = false)`;
}

/** Whether none, some or all of a piece's rows may lie in a query's range. */
export function shareIn(piece: PieceHead, query: Query): 'none' | 'some' | 'all' {
  const range = microRange(query);
  if (query.intervals) return touches(piece, range) ? 'all' : 'none';
  if (piece.latest < range.from || piece.first > range.to) return 'none';
  return piece.first >= range.from && piece.latest <= range.to ? 'all' : 'some';
}

/** The same filter for flows without boundaries, which most are. Nearly every query tests for them, at a fifth of its time. */
function withoutBoundaries(filter: Filter): Filter {
  if ('parts' in filter) return { ...filter, parts: filter.parts.map(withoutBoundaries) };
  if ('part' in filter) return { ...filter, part: withoutBoundaries(filter.part) };
  return filter.field.name !== 'boundary' ? filter : filter.is === 'null' ? EVERYTHING : { is: 'or', parts: [] };
}

/** The rows that pass a query. Times cost the most to read, and are tested only in the files at the range's ends. */
export function selectionSql(files: readonly ReadFile[], query: Query): string {
  const isInside = ({ pieces }: ReadFile): boolean => pieces.every((piece) => shareIn(piece, query) === 'all');
  const branchOf = (some: readonly ReadFile[], range: string[], filter: Filter): string[] =>
    some.length > 0 ? [`SELECT * FROM ${filesSql(some)} WHERE ${allOf([filterSql(filter, DUCKDB), ...range])}`] : [];
  const [inside, edges] = [true, false].map((wanted) => files.filter((file) => isInside(file) === wanted));
  const { where = EVERYTHING } = query;
  const hasBoundaries = files.some(({ pieces }) => pieces.some(({ fields }) => fields.includes('boundary')));
  const branches = hostBranches(hasBoundaries ? where : withoutBoundaries(where)).flatMap((filter) => [
    ...branchOf(inside, [], filter),
    ...branchOf(edges, [rangeSql(query, DUCKDB)], filter),
  ]);
  return `(${branches.join(' UNION ALL ')})`;
}

/** As doubles where those are exact, since a bigint for each value costs ten times as much. */
function cellSql({ name, type }: SqlColumn): string {
  if (type === 'text' || type === 'uint64') return DUCKDB.column(name);
  return DUCKDB.double(type === 'time' ? DUCKDB.micros(name) : DUCKDB.column(name));
}

/** The rows of these files, in the order of their sources, for a file that replaces them. */
export async function readSorted(
  database: Database,
  layout: ShelfLayout,
  files: readonly ReadFile[],
  use: (batches: AsyncIterable<RowBatch>) => Promise<void>,
): Promise<void> {
  const all = tableColumns(layout.fields);
  const [counts] = await database.rows(
    `SELECT ${all.map(({ name }) => `count(${DUCKDB.column(name)})`).join()} FROM ${filesSql(files)}`,
  );
  const columns = all.filter((_, n) => Number(counts[n]) > 0);
  const order = layout.name === 'flows' ? 'family, src_high, src, first' : 'series, interval_start';
  const rows = `SELECT ${columns.map(cellSql).join()} FROM (FROM ${filesSql(files)} ORDER BY ${order})`;
  await database.withConnection(async (connection) => {
    const result = await connection.run(rows);
    async function* batches(): AsyncGenerator<RowBatch> {
      for (let chunk; (chunk = await result.fetchChunk()) && chunk.rowCount > 0;) {
        const values = columns.map(({ name, type }, n): [string, ColumnValues] => {
          const cells = chunk!.getColumnValues(n) as (string | number | bigint | null)[];
          if (type === 'text' || type === 'uint64') return [name, cells.map((cell) => cell ?? undefined)];
          return [name, Float64Array.from(cells, (cell) => (cell ?? NaN) as number)];
        });
        yield { count: chunk.rowCount, columns: new Map(values) };
      }
    }
    await use(batches());
  });
}
