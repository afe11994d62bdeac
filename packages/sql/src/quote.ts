import { resolve } from 'node:path';

export type Dialect = 'duckdb' | 'clickhouse';

function backslashed(text: string, mark: string): string {
  return mark + text.replace(/[\\'`]/g, '\\$&').replaceAll('\0', '\\0') + mark;
}

/** An SQL expression whose value is exactly this text. */
export function quoteText(text: string, dialect: Dialect = 'duckdb'): string {
  if (dialect === 'clickhouse') return backslashed(text, "'");
  // DuckDB reads a statement only as far as its first NUL.
  const pieces = text.split('\0').map((piece) => `'${piece.replaceAll("'", "''")}'`);
  return pieces.length === 1 ? pieces[0] : `(${pieces.join(' || chr(0) || ')})`;
}

/** The name of a database, table or column. */
export function quoteName(name: string, dialect: Dialect = 'duckdb'): string {
  return dialect === 'clickhouse' ? backslashed(name, '`') : `"${name.replaceAll('"', '""')}"`;
}

/** One local file for DuckDB's readers, which would take its name as a pattern or a URL. */
export function quoteFile(path: string): string {
  return quoteText(resolve(path).replace(/[*?[]/g, '[$&]'));
}
