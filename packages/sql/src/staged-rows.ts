import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';
import { csvRecords, placedTables, recordColumns, type Column } from '@coral/t2/internal';
import type { Interval } from '@coral/table';
import { quoteFile, quoteName, quoteText } from './quote.ts';

const MAX_LINE_BYTES = 8 << 20;

/** Times are decimal seconds, as in t2 text, which no floating-point type could hold. */
function sqlType({ type, decimals = 9 }: Column): string {
  return { text: 'VARCHAR', integer: 'BIGINT', number: 'DOUBLE', time: `DECIMAL(${10 + decimals}, ${decimals})` }[type];
}

/** DuckDB parses a decimal of more than 18 digits about a hundred times slower than a whole number. */
function isWide({ type, decimals = 9 }: Column): boolean {
  return type === 'time' && decimals === 9;
}

function wideTime(column: Column): string {
  const name = quoteName(column.name);
  const nanos = `(split_part(${name}, '.', 1) || rpad(split_part(${name}, '.', 2), 9, '0'))::BIGINT`;
  return `(${nanos}::DECIMAL(19, 0) * 0.000000001)::${sqlType(column)} AS ${name}`;
}

/** Rows in temporary files, where DuckDB reads them far faster than it takes them from JavaScript. */
export class StagedRows {
  /** By their columns. */
  readonly #files = new Map<string, { path: string; columns: readonly Column[] }>();
  #folder: string | undefined;

  /** A name for a file that `remove` will take away too. */
  path(name: string): string {
    try {
      return join((this.#folder ??= mkdtempSync(join(tmpdir(), 'coral-'))), name);
    } catch (error) {
      throw ioError(tmpdir(), 'make a temporary folder', error);
    }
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
    const empty = order.map((column) => `NULL::${sqlType(column)} AS ${quoteName(column.name)}`);
    const parts = [...this.#files.values()].map(({ path, columns }) => {
      const types = columns.map(
        (column) => `${quoteText(column.name)}: ${quoteText(isWide(column) ? 'VARCHAR' : sqlType(column))}`,
      );
      const values = columns.map((column) => (isWide(column) ? wideTime(column) : quoteName(column.name)));
      const dialect = `auto_detect = false, header = false, delim = ',', quote = '"', escape = '"', new_line = '\\n'`;
      const limits = `allow_quoted_nulls = false, max_line_size = ${MAX_LINE_BYTES}`;
      return `SELECT ${values.join(', ')} FROM read_csv(${quoteFile(path)}, ${dialect}, ${limits}, hive_partitioning = false, columns = {${types.join(', ')}})`;
    });
    if (empty.length > 0) parts.unshift(`SELECT ${empty.join(', ')} WHERE false`);
    return parts.join(' UNION ALL BY NAME ');
  }

  remove(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    this.#folder = undefined;
    this.#files.clear();
  }
}

function append(path: string, bytes: Uint8Array): void {
  try {
    appendFileSync(path, bytes);
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}
