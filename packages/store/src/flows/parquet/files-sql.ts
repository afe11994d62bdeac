// Reading a shelf's files with DuckDB.
import type { Filter, Query } from '@coral/query';
import { allOf, DUCKDB, EVERYTHING, filterSql, hostBranches, microRange, rangeSql } from '@coral/query/internal';
import { touches } from '@coral/query/internal';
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
