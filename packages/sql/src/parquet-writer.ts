import { createReadStream } from 'node:fs';
import type { IntervalWriter, Output, RecordOptions } from '@coral/t2';
import { placedTables, unitedColumns, type Column } from '@coral/t2/internal';
import type { Interval, Table } from '@coral/table';
import { openDatabase, type Database } from './database.ts';
import { quoteText } from './quote.ts';
import { StagedRows } from './staged-rows.ts';

/** DuckDB writes a temporary file, which is then copied, so that the output may be a pipe or a rotating file. */
export async function copyAsParquet(database: Database, query: string, output: Output): Promise<void> {
  const scratch = new StagedRows();
  try {
    const path = scratch.path('rows.parquet');
    await database.run(`COPY (${query}\n) TO ${quoteText(path)} (FORMAT parquet, COMPRESSION zstd)`);
    for await (const bytes of createReadStream(path, { highWaterMark: 1 << 20 })) await output.write(bytes as Buffer);
  } finally {
    scratch.remove();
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

/** Writes flow tables as Parquet. Nothing reaches the output before `end`, which must be called. */
export class ParquetWriter implements IntervalWriter {
  readonly #output: Output;
  readonly #sample: readonly Table[] | undefined;
  readonly #rows = new StagedRows();
  #columns: readonly Column[] | undefined;

  constructor(output: Output, { sample }: RecordOptions = {}) {
    this.#output = output;
    this.#sample = sample;
  }

  async header(): Promise<void> {
    this.#columns = undefined;
  }

  async write(interval: Interval): Promise<void> {
    const tables = placedTables(interval).map(({ table }) => table);
    if (tables.length > 0) this.#columns ??= unitedColumns(tables);
    this.#rows.addInterval(interval);
  }

  end(): Promise<void> {
    return writeStaged(this.#rows, this.#columns ?? unitedColumns(this.#sample), this.#output);
  }
}
