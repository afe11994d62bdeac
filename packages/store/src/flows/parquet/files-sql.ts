// Reading a shelf's files with DuckDB.
import type { Filter, Query } from '@coral/query';
import { allOf, DUCKDB, EVERYTHING, filterSql, hostBranches, microRange, rangeSql } from '@coral/query/internal';
import { isSummed, touches } from '@coral/query/internal';
import { quoteFile } from '@coral/sql/internal';
import type { PieceHead } from '../shelf.ts';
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

/** The fields that are never null, and lie in a column as they are. */
const PLAIN_SORTS = ['bytes', 'pkts', 'flows', 'first', 'latest'];
/** A second query pays where there are so many times more rows than are wanted. */
const MANY_TIMES = 50;

/**
 * A list with a limit would read all the columns of every row. This query reads one, and gives a condition that the
 * listed rows meet, by which DuckDB then skips most row groups. It gives null if there are no rows.
 */
export function thresholdSql(source: string, query: Query, rows: number): string | undefined {
  const { sort = 'first', limit = Infinity } = query;
  if (isSummed(query) || !PLAIN_SORTS.includes(sort) || rows < MANY_TIMES * limit) return undefined;
  const [column, isTime] = [DUCKDB.column(sort), sort === 'first' || sort === 'latest'];
  const [order, last, comparison] = sort === 'first' ? ['ASC', 'max', '<='] : ['DESC', 'min', '>='];
  const value = isTime ? `'make_timestamptz(' || epoch_us(${last}(${column})) || ')'` : `${last}(${column})`;
  return `SELECT '${column} ${comparison} ' || ${value}
    FROM (SELECT ${column} FROM ${source} ORDER BY ${column} ${order} LIMIT ${limit})`;
}
