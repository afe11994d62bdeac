import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { CoralError } from '@coral/base';
import type { Output } from '@coral/t2';
import { unitedColumns, type Column, type Value } from '@coral/t2/internal';
import { fieldNamed, type Interval } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import type { DuckDBValue } from '@duckdb/node-api';
import { copyAsParquet } from './copy-query.ts';
import { openDatabase, sqlError, type Database } from './database.ts';
import { quoteFile } from './quote.ts';
import { selectNone, StagedTables } from './staged-tables.ts';

/** The columns of a query's result, and its rows in batches. */
export interface QueryResult {
  readonly columns: readonly Column[];
  /** Some rows at a time. What is not a number, a boolean or text is given as its text, so that it stays exact. */
  readonly batches: AsyncIterable<Value[][]>;
}

export function isParquetFile(path: string): boolean {
  try {
    if (!statSync(path, { bigint: true }).isFile()) return false;
    const [fd, magic] = [openSync(path, 'r'), Buffer.alloc(4)];
    readSync(fd, magic);
    closeSync(fd);
    return magic.toString('latin1') === 'PAR1';
  } catch {
    // Whoever reads it next reports why it cannot be read.
    return false;
  }
}

function plain(value: DuckDBValue): Value {
  return typeof value === 'object' ? value?.toString() : value;
}

/** The view has an optional column only where an input does, so that `SELECT *` of plain flows stays plain. */
function queryError(cause: unknown): CoralError {
  const error = sqlError(cause);
  const [, missing = ''] = /Referenced column "(\w+)" (?:was )?not found/.exec(error.message) ?? [];
  const field = fieldNamed(missing.toLowerCase());
  if (!field || !isOptional(field)) return error;
  const hint = `${field.name} is only in flows that were written with --with ${field.group}`;
  return new CoralError(error.code, `${error.message}\n${hint}`, { cause });
}

/** SQL over a view named `flows`, of intervals and Parquet files. It always has the tuple table's columns. */
export class FlowsView {
  readonly #database: Database;
  readonly #staged = new StagedTables();
  readonly #parquetFiles: string[] = [];

  private constructor(database: Database) {
    this.#database = database;
  }

  static async open(): Promise<FlowsView> {
    return new FlowsView(await openDatabase());
  }

  /** Adds an interval's rows to the view. They are kept in a temporary file. */
  add(interval: Interval): void {
    this.#staged.add(interval);
  }

  addParquet(path: string): void {
    this.#parquetFiles.push(path);
  }

  /** Finds a mistake of syntax, before any time goes into reading. */
  async check(sql: string): Promise<void> {
    await this.#database.connection.extractStatements(sql).catch((error: Error) => {
      throw sqlError(new Error(error.message.replace(/^Failed to extract statements: /, '')));
    });
  }

  async query(sql: string): Promise<QueryResult> {
    await this.#define();
    // Not streamed: an error in a streamed result would look like its end.
    const result = await this.#database.connection.run(sql).catch((error) => Promise.reject(queryError(error)));
    async function* batches(): AsyncGenerator<Value[][]> {
      for (let chunk; (chunk = await result.fetchChunk()) && chunk.rowCount > 0;) {
        yield chunk.getRows().map((row) => row.map(plain));
      }
    }
    return { columns: result.deduplicatedColumnNames().map((name) => ({ name, type: 'text' })), batches: batches() };
  }

  async writeParquet(sql: string, output: Output): Promise<void> {
    await this.#define();
    await copyAsParquet(this.#database, sql.trimEnd().replace(/;$/, ''), output).catch((error) =>
      Promise.reject(error instanceof CoralError ? queryError(error) : error),
    );
  }

  /** Makes the running query fail. */
  interrupt(): void {
    this.#database.connection.interrupt();
  }

  close(): void {
    this.#database.close();
    this.#staged.remove();
  }

  #define(): Promise<void> {
    const files = this.#parquetFiles.map(quoteFile).join(', ');
    const stored = `FROM read_parquet([${files}], union_by_name = true, hive_partitioning = false)`;
    const parts = [selectNone(unitedColumns()), ...this.#staged.selects(), ...(files ? [stored] : [])];
    return this.#database.run(`CREATE OR REPLACE VIEW flows AS ${parts.join(' UNION ALL BY NAME ')}`);
  }
}
