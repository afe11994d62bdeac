import { placedTables, recordColumns, type Column } from '@coral/t2/internal';
import type { ColumnBatch, Interval } from '@coral/table';
import { FileLayout } from './parquet/file-layout.ts';
import { RowGroups, type RowGroup } from './parquet/row-groups.ts';
import { quoteFile, quoteName } from './quote.ts';
import { parquetColumn } from './record-batches.ts';
import { append, ScratchFolder } from './scratch-folder.ts';
import { tableBatches } from './table-batches.ts';

interface OpenFile {
  readonly path: string;
  readonly groups: RowGroups;
  readonly layout: FileLayout;
}

export function sqlType({ type, decimals = 9, list, timestamp }: Column): string {
  const time = timestamp ? 'TIMESTAMPTZ' : `DECIMAL(${10 + decimals}, ${decimals})`;
  return { text: 'VARCHAR', integer: 'BIGINT', number: 'DOUBLE', time }[type] + (list ? '[]' : '');
}

/** A query for no rows, under these columns. */
export function selectNone(columns: readonly Column[]): string {
  return `SELECT ${columns.map((column) => `NULL::${sqlType(column)} AS ${quoteName(column.name)}`).join(', ')} WHERE false`;
}

function appendGroups({ path, layout }: OpenFile, groups: readonly RowGroup[]): void {
  for (const group of groups) for (const bytes of layout.add(group)) append(path, bytes);
}

/** Tables in temporary Parquet files, uncompressed, where DuckDB reads only the columns that a query needs. */
export class StagedTables {
  readonly #folder = new ScratchFolder();
  /** By their columns. */
  readonly #open = new Map<string, OpenFile>();
  readonly #paths: string[] = [];

  /** A table's columns count even if it has no rows. */
  add(interval: Interval): void {
    for (const placed of placedTables(interval)) {
      const file = this.#fileFor(recordColumns(placed.table));
      for (const batch of tableBatches(placed)) appendGroups(file, file.groups.add(batch));
    }
  }

  /** Rows that are not a flow table. */
  addBatch(columns: readonly Column[], batch: ColumnBatch): void {
    const file = this.#fileFor(columns);
    appendGroups(file, file.groups.add(batch));
  }

  /** Queries that together give all the rows so far. */
  selects(): string[] {
    for (const [key, file] of this.#open) {
      appendGroups(file, file.groups.take());
      append(file.path, Buffer.concat(file.layout.end()));
      this.#open.delete(key);
    }
    return this.#paths.map((path) => `FROM read_parquet(${quoteFile(path)}, hive_partitioning = false)`);
  }

  remove(): void {
    this.#folder.remove();
    this.#open.clear();
    this.#paths.length = 0;
  }

  #fileFor(tableColumns: readonly Column[]): OpenFile {
    const key = JSON.stringify(tableColumns);
    if (!this.#open.has(key)) {
      const columns = tableColumns.map(parquetColumn);
      const path = this.#folder.path(`${this.#paths.length}.parquet`);
      this.#paths.push(path);
      this.#open.set(key, { path, groups: new RowGroups(columns), layout: new FileLayout(columns) });
    }
    return this.#open.get(key)!;
  }
}
