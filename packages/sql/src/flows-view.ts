import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { CoralError } from '@coral/base';
import type { Output } from '@coral/t2';
import { columnOfField, unitedColumns, type Column, type Value } from '@coral/t2/internal';
import { fieldNamed, type ColumnBatch, type Field, type Interval, type Lookups } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import type { DuckDBValue } from '@duckdb/node-api';
import { defineAddressMacros } from './address-macros.ts';
import { copyAsParquet } from './copy-query.ts';
import { openDatabase, sqlError, type Database } from './database.ts';
import { withLookups } from './looked-up.ts';
import { callsMacros, needsOf, type QueryNeeds } from './query-needs.ts';
import { columnNames, parquetRows, typedRows, type RecordFormat } from './record-files.ts';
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

const united = (parts: readonly string[]): string => parts.join(' UNION ALL BY NAME ');

type ViewName = 'flows' | 'connections';

interface WantedLookups {
  readonly fields: readonly Field[];
  readonly lookups: Lookups;
}

/**
 * SQL over a view named `flows`, of intervals and Parquet files. It always has the tuple table's columns.
 * The macros of `defineAddressMacros` may be used.
 */
export class FlowsView {
  readonly #database: Database;
  readonly #staged = new StagedTables();
  readonly #parquetFiles: string[] = [];
  readonly #stagedConnections = new StagedTables();
  /** A query for each file. */
  readonly #connectionFiles: string[] = [];
  readonly #foundColumns: StagedTables[] = [];
  readonly #wanted = new Map<ViewName, WantedLookups>();
  #queries: string[] = [];
  /** They are columns even if no input has a row. */
  #neededColumns: Column[] = [];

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

  /** @internal Adds the rows of a query, which may call the macros. It takes the place of any earlier one. */
  async setQuery(sql: string): Promise<void> {
    await defineAddressMacros(this.#database);
    this.#queries = [sql];
  }

  /** @internal Adds rows to a second view, `connections`. */
  addConnections(columns: readonly Column[], batch: ColumnBatch): void {
    this.#stagedConnections.addBatch(columns, batch);
  }

  /** @internal Adds a file to `connections`, if it has only such columns. Returns whether it did. */
  async addConnectionFile(path: string, format: RecordFormat, columns: readonly Column[]): Promise<boolean> {
    const rows = await typedRows(this.#database, path, format, columns);
    if (rows !== undefined) this.#connectionFiles.push(rows);
    return rows !== undefined;
  }

  /** @internal The rows of files get these fields of `lookups`, as `addLookups` gives them to an interval. */
  lookUpInFiles(view: ViewName, fields: readonly Field[], lookups: Lookups): void {
    this.#wanted.set(view, { fields, lookups });
  }

  /** @internal The columns that the Parquet files of `flows` all have. */
  async sharedParquetColumns(): Promise<string[]> {
    const lists = [];
    for (const path of this.#parquetFiles) lists.push(await columnNames(this.#database, parquetRows([path])));
    return lists.reduce((shared, names) => shared.filter((name) => names.includes(name)));
  }

  /** @internal Call it before any rows are added. */
  async needsOf(sql: string, connectionColumns: readonly Column[]): Promise<QueryNeeds> {
    if (callsMacros(sql)) await defineAddressMacros(this.#database);
    const needs = await needsOf(this.#database, sql, connectionColumns);
    this.#neededColumns = needs.fields.filter(({ group }) => group === 'lookups').map(columnOfField);
    return needs;
  }

  /** Finds a mistake of syntax, before any time goes into reading. */
  async check(sql: string): Promise<void> {
    await this.#database.connection.extractStatements(sql).catch((error: Error) => {
      throw sqlError(new Error(error.message.replace(/^Failed to extract statements: /, '')));
    });
  }

  async query(sql: string): Promise<QueryResult> {
    await this.#define(sql);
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
    await this.#define(sql);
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
    for (const staged of [this.#staged, this.#stagedConnections, ...this.#foundColumns]) staged.remove();
  }

  async #define(sql: string): Promise<void> {
    if (callsMacros(sql)) await defineAddressMacros(this.#database);
    const stored = this.#parquetFiles.length > 0 ? [parquetRows(this.#parquetFiles)] : [];
    const flows = [selectNone(unitedColumns()), ...this.#staged.selects(), ...(await this.#lookedUp('flows', stored))];
    flows.push(...this.#queries);
    if (this.#neededColumns.length > 0) flows.push(selectNone(this.#neededColumns));
    const connections = [
      ...this.#stagedConnections.selects(),
      ...(await this.#lookedUp('connections', this.#connectionFiles)),
    ];
    for (const [name, parts] of Object.entries({ flows, connections })) {
      if (parts.length > 0) await this.#database.run(`CREATE OR REPLACE VIEW ${name} AS ${united(parts)}`);
    }
  }

  async #lookedUp(view: ViewName, parts: readonly string[]): Promise<readonly string[]> {
    const wanted = this.#wanted.get(view);
    if (!wanted || parts.length === 0) return parts;
    const found = new StagedTables();
    this.#foundColumns.push(found);
    return [await withLookups(this.#database, united(parts), { ...wanted, found })];
  }
}
