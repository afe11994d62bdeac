// The files that --format writes, as queries for their rows.
import { open } from 'node:fs/promises';
import { CoralError } from '@coral/base';
import type { Column } from '@coral/t2/internal';
import { sqlError, type Database } from './database.ts';
import { quoteFile, quoteName, quoteText } from './quote.ts';
import { sqlType } from './staged-tables.ts';

export type RecordFormat = 'parquet' | 'csv' | 'json';

const FORMULA_MARKS = '-=+@＝＋－＠';

export function fileError(path: string, cause: unknown): CoralError {
  const { code, message } = sqlError(cause);
  return new CoralError(code, `${path}: ${message.split('\n')[0].replace(/^Invalid Input Error: /, '')}`, { cause });
}

export function parquetRows(paths: readonly string[]): string {
  return `FROM read_parquet([${paths.map(quoteFile).join(', ')}], union_by_name = true, hive_partitioning = false)`;
}

export async function columnNames(database: Database, query: string): Promise<string[]> {
  return (await database.rows(`DESCRIBE ${query}`)).map(([name]) => String(name));
}

/** DuckDB would go by the file's name, which -Cgzip does not change. */
async function compressionOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2)).finally(() => file.close());
  return { '1f8b': 'gzip', '28b5': 'zstd' }[buffer.toString('hex')] ?? 'uncompressed';
}

/** Of CSV and JSON, every column is text. */
export async function rowsOfFile(database: Database, path: string, format: RecordFormat): Promise<string> {
  if (format === 'parquet') return parquetRows([path]);
  const file = `${quoteFile(path)}, compression = '${await compressionOf(path)}', hive_partitioning = false`;
  if (format === 'csv')
    return `FROM read_csv(${file}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"')`;
  // An object has only the keys of its own table.
  const shapes = await database.rows(
    `SELECT DISTINCT json_keys(json) AS keys FROM read_ndjson_objects(${file}) ORDER BY len(keys) DESC, keys`,
  );
  const columns = [...new Set(shapes.flat(2))].map((name) => `${quoteText(String(name))}: 'VARCHAR'`);
  return `FROM read_ndjson(${file}, columns = {${columns.join(', ')}})`;
}

/** A column of text. CSV has a quote before what a spreadsheet would take for a formula. */
export function textIn(name: string, format: RecordFormat): string {
  if (format !== 'csv') return quoteName(name);
  return String.raw`regexp_replace(${quoteName(name)}, '(^|;)''([\s"]*[${FORMULA_MARKS}])', '\1\2', 'g')`;
}

function parsed(column: Column, format: RecordFormat): string {
  const text = quoteName(column.name);
  if (column.list) return `(${format === 'csv' ? `'[' || ${text} || ']'` : text})::${sqlType(column)}`;
  if (!column.timestamp) return column.type === 'text' ? textIn(column.name, format) : `${text}::${sqlType(column)}`;
  const micros = `split_part(${text}, '.', 1) || rpad(split_part(${text}, '.', 2), 6, '0')`;
  return `make_timestamp((${micros})::BIGINT)::TIMESTAMPTZ`;
}

/** The rows with the types that Parquet gives them, or undefined if the file has a column that is not among these. */
export async function typedRows(
  database: Database,
  path: string,
  format: RecordFormat,
  known: readonly Column[],
): Promise<string | undefined> {
  try {
    const rows = await rowsOfFile(database, path, format);
    const columns = (await columnNames(database, rows)).map((name) => known.find((column) => column.name === name));
    if (!columns.every((column) => column !== undefined)) return undefined;
    if (format === 'parquet') return rows;
    return `SELECT ${columns.map((column) => `${parsed(column, format)} AS ${quoteName(column.name)}`).join(', ')} ${rows}`;
  } catch (cause) {
    throw fileError(path, cause);
  }
}
