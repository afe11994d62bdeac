import { quoteText } from '@coral/sql';
import { quoteFile } from '@coral/sql/internal';
import type { Level, Span } from '../levels.ts';
import { COLUMNS, type StoredSummary } from '../summaries/summary.ts';
import { HEAD_COLUMNS, toPartRows, type PartRow } from './part-rows.ts';
import { BOUNDS, spansSql, type Bounds } from './sum-sql.ts';

/** What `sourceSql` gives has both columns filled in. */
export const OWN_BOUNDS: Bounds = { begins: 'begins', ends: 'ends' };

/** Files of format 1 lack two columns, and allowing for that makes a query a third slower. */
export function sourceSql(files: readonly string[], { areCurrent }: { areCurrent: boolean }): string {
  const given = `[${files.map(quoteFile).join(', ')}], hive_partitioning = false`;
  if (areCurrent) return `read_parquet(${given})`;
  return `(SELECT * REPLACE (${BOUNDS.begins} AS begins, ${BOUNDS.ends} AS ends) FROM (
    SELECT * FROM read_parquet(${given}, union_by_name = true)
    UNION ALL BY NAME SELECT NULL::BIGINT AS begins, NULL::BIGINT AS ends WHERE false))`;
}

/** Each row as one JSON text. DuckDB's result is held until a full garbage collection, and takes memory by the column. */
export function jsonRowsSql(query: string): string {
  return `SELECT json_array(*COLUMNS(*))::VARCHAR FROM (${query})`;
}

/** Its rows are for `fromPartRows`. */
export function partRowsSql(source: string, spans: readonly Span[]): string {
  const lists = ['name', ...COLUMNS].map((column) => `list(${column})`);
  return `SELECT time, duration, intervals, begins, ends, part, ${lists.join()}
    FROM ${source} WHERE ${spansSql(spans, OWN_BOUNDS)} GROUP BY ALL`;
}

/** Each column goes in as one JSON text, which costs far less than a call into DuckDB, or a constant, for each value. */
export function entriesSql(monitor: string, level: Level, summaries: readonly StoredSummary[]): string {
  const rows = summaries.flatMap(toPartRows);
  const column = (name: string, type: string, valueOf: (row: PartRow) => unknown): string =>
    `unnest(${quoteText(JSON.stringify(rows.map(valueOf)))}::JSON::${type}[]) AS ${name}`;
  const partRows = [
    ...HEAD_COLUMNS.map((name) => column(name, 'BIGINT', (row) => row[name])),
    column('part', 'VARCHAR', ({ part }) => part),
    column('name', 'VARCHAR[]', ({ keys }) => keys),
    ...COLUMNS.map((name, at) => column(name, 'BIGINT[]', ({ columns }) => columns[at])),
  ];
  return `SELECT ${quoteText(monitor)} AS monitor, ${level}::UTINYINT AS level, time, duration,
      intervals::INTEGER AS intervals, part, ${['name', ...COLUMNS].map((it) => `unnest(${it}) AS ${it}`).join()},
      begins, ends
    FROM (SELECT ${partRows.join()})`;
}

/** Writes the rows of these queries to `FOLDER/file=TIME/`, a file for each multiple of `length`. */
export function copySql(queries: readonly string[], length: number, folder: string): string {
  const rows = queries.map((query) => `(${query})`).join(' UNION ALL BY NAME ');
  return `COPY (SELECT *, time - time % ${length} AS file FROM (${rows}) ORDER BY file, part, time, name)
    TO ${quoteText(folder)} (FORMAT parquet, COMPRESSION zstd, PARTITION_BY (file))`;
}
