import { threadCount } from '@coral/native/internal';
import type { Output } from '@coral/t2';
import { compressed } from './compress.ts';
import { FileLayout } from './file-layout.ts';
import { RowGroups, type RowGroup } from './row-groups.ts';
import type { ColumnBatch, ParquetColumn } from './schema.ts';

/** How many row groups may be compressed while the caller goes on. More would wait for the thread that encodes. */
const MOST_GROUPS_AHEAD = 3;

/**
 * One Parquet file: columns, then batches of their values, then `end`. It holds a few row groups at most, and never
 * seeks, so the output may be a pipe. Wait for each call before the next.
 */
export class ParquetFile {
  readonly #output: Output;
  readonly #columns: ParquetColumn[];
  readonly #groups: RowGroups;
  readonly #layout: FileLayout;
  readonly #compressing: Promise<RowGroup>[] = [];
  /** Once a write has failed, a footer would describe bytes that are not there. */
  #failure: { error: unknown } | undefined;

  constructor(output: Output, columns: readonly ParquetColumn[], groupRows?: number) {
    this.#output = output;
    this.#columns = [...columns];
    this.#groups = new RowGroups(this.#columns, groupRows);
    this.#layout = new FileLayout(this.#columns);
  }

  /** Adds a last column, which is null in the rows so far. Returns its place. */
  addColumn(column: ParquetColumn): number {
    return this.#columns.push(column) - 1;
  }

  /** The batch is copied before this returns its promise. */
  async write(batch: ColumnBatch): Promise<void> {
    await this.#writeGroups(this.#groups.add(batch), Math.min(threadCount() - 1, MOST_GROUPS_AHEAD));
  }

  /** The next rows begin a new row group. */
  async endGroup(): Promise<void> {
    await this.#writeGroups(this.#groups.take(), Math.min(threadCount() - 1, MOST_GROUPS_AHEAD));
  }

  /** No reader can open the file before this. Its last write holds the whole footer. */
  async end(): Promise<void> {
    await this.#writeGroups(this.#groups.take(), 0);
    await this.#output.write(Buffer.concat(this.#layout.end()));
  }

  async #writeGroups(groups: readonly RowGroup[], ahead: number): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    for (const group of groups) {
      const compressing = compressed(group);
      // A failure is reported when the group's turn comes.
      compressing.catch(() => {});
      this.#compressing.push(compressing);
    }
    try {
      while (this.#compressing.length > ahead) {
        for (const bytes of this.#layout.add(await this.#compressing.shift()!)) await this.#output.write(bytes);
      }
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}
