// Released, and kept for the programs that use it. Coral's own code stages and writes typed columns.
import type { Output } from '@coral/t2';
import { csvRecords, placedTables, recordColumns, type Column } from '@coral/t2/internal';
import type { Interval } from '@coral/table';
import { copyAsParquet } from './copy-query.ts';
import { openDatabase, type Database } from './database.ts';
import { quoteFile, quoteName, quoteText } from './quote.ts';
import { append, ScratchFolder } from './scratch-folder.ts';
import { selectNone, sqlType } from './staged-tables.ts';

const MAX_LINE_BYTES = 8 << 20;

/** DuckDB parses a decimal of more than 18 digits about a hundred times slower than a whole number. */
function isWide({ type, decimals = 9 }: Column): boolean {
  return type === 'time' && decimals === 9;
}

function wideTime(column: Column): string {
  const name = quoteName(column.name);
  const nanos = `(split_part(${name}, '.', 1) || rpad(split_part(${name}, '.', 2), 9, '0'))::BIGINT`;
  return `(${nanos}::DECIMAL(19, 0) * 0.000000001)::${sqlType(column)} AS ${name}`;
}

/** Rows in temporary CSV files, for DuckDB to read. */
export class StagedRows {
  /** By their columns. */
  readonly #files = new Map<string, { path: string; columns: readonly Column[] }>();
  readonly #folder = new ScratchFolder();

  /** A name for a file that `remove` will take away too. */
  path(name: string): string {
    return this.#folder.path(name);
  }

  /** `lines` are whole lines, as `exactCsvLine` spells them. Columns count even with no lines. */
  add(columns: readonly Column[], lines: Iterable<Uint8Array>): void {
    const key = JSON.stringify(columns);
    const isNew = !this.#files.has(key);
    if (isNew) this.#files.set(key, { path: this.path(`${this.#files.size}.csv`), columns });
    const { path } = this.#files.get(key)!;
    if (isNew) append(path, new Uint8Array(0));
    for (const bytes of lines) append(path, bytes);
  }

  addInterval(interval: Interval): void {
    for (const placed of placedTables(interval)) {
      const columns = recordColumns(placed.table);
      this.add(columns, csvRecords(placed, columns, true));
    }
  }

  /** A query for all the rows, with every column that any has. Those named in `order` come first, in that order. */
  select(order: readonly Column[] = []): string {
    const parts = [...this.#files.values()].map(({ path, columns }) => {
      const types = columns.map(
        (column) => `${quoteText(column.name)}: ${quoteText(isWide(column) ? 'VARCHAR' : sqlType(column))}`,
      );
      const values = columns.map((column) => (isWide(column) ? wideTime(column) : quoteName(column.name)));
      const dialect = `auto_detect = false, header = false, delim = ',', quote = '"', escape = '"', new_line = '\\n'`;
      const limits = `allow_quoted_nulls = false, max_line_size = ${MAX_LINE_BYTES}`;
      return `SELECT ${values.join(', ')} FROM read_csv(${quoteFile(path)}, ${dialect}, ${limits}, hive_partitioning = false, columns = {${types.join(', ')}})`;
    });
    if (order.length > 0) parts.unshift(selectNone(order));
    return parts.join(' UNION ALL BY NAME ');
  }

  remove(): void {
    this.#folder.remove();
    this.#files.clear();
  }
}

/** Writes the staged rows as one Parquet file, with these columns first, and removes them. */
export async function writeStaged(rows: StagedRows, columns: readonly Column[], output: Output): Promise<void> {
  let database: Database | undefined;
  try {
    database = await openDatabase();
    await copyAsParquet(database, rows.select(columns), output);
  } finally {
    database?.close();
    rows.remove();
  }
}
