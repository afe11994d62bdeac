// The values are encoded here because no library was fast enough. For two million flows, DuckDB took 2.2 s of processor
// time from a table that it already held, parquet-wasm 2.9 s and hyparquet-writer 12 s, the last two without compression.
import { checkBatch } from './check-batch.ts';
import { Levels } from './levels.ts';
import { NumberColumn } from './number-column.ts';
import { PageMemory } from './page-memory.ts';
import { plainPages, type Chunk } from './pages.ts';
import type { ColumnBatch, NumberValues, ParquetColumn, TextValues } from './schema.ts';
import { TextColumn } from './text-column.ts';

/** As DuckDB's own, by which it shares a file among its threads. */
export const GROUP_ROWS = 122_880;

export interface RowGroup {
  readonly rows: number;
  /** By the file's columns. There is none for a column that the rows were not given. */
  readonly chunks: readonly (Chunk | undefined)[];
  /** Where its pages lie until they are compressed. */
  readonly memory?: PageMemory;
}

function gathererOf(column: ParquetColumn): NumberColumn | TextColumn {
  return column.type === 'text' ? new TextColumn() : new NumberColumn(column);
}

/** The same for a column of any type. */
export function nullChunk(hasLists: boolean, rows: number): Chunk {
  const levels = new Levels(hasLists);
  levels.addNulls(rows);
  return { nulls: rows, pages: plainPages((parts) => Buffer.concat(parts), levels) };
}

/** Gathers batches of any size into row groups. */
export class RowGroups {
  readonly #columns: readonly ParquetColumn[];
  readonly #gatherers: (NumberColumn | TextColumn | undefined)[] = [];
  readonly #groupRows: number;
  #rows = 0;

  /** `columns` may grow. */
  constructor(columns: readonly ParquetColumn[], groupRows = GROUP_ROWS) {
    this.#columns = columns;
    this.#groupRows = groupRows;
  }

  /** Copies the batch, and returns the groups that it filled. */
  add({ count, values }: ColumnBatch): RowGroup[] {
    checkBatch(this.#columns, { count, values });
    const filled: RowGroup[] = [];
    for (let from = 0, to; from < count; from = to) {
      to = Math.min(count, from + this.#groupRows - this.#rows);
      for (const [place, given] of values.entries()) {
        if (!given) continue;
        const gatherer = (this.#gatherers[place] ??= gathererOf(this.#columns[place]));
        gatherer.levels.addNulls(this.#rows - gatherer.levels.rows);
        gatherer.add(given as NumberValues & TextValues, from, to);
      }
      this.#rows += to - from;
      if (this.#rows === this.#groupRows) filled.push(...this.take());
    }
    return filled;
  }

  /** The rows that wait, if there are any, as a group. */
  take(): RowGroup[] {
    const rows = this.#rows;
    if (rows === 0) return [];
    this.#rows = 0;
    const memory = new PageMemory();
    const chunks = Array.from(this.#gatherers, (gatherer) => {
      if (!gatherer?.levels.rows) return undefined;
      gatherer.levels.addNulls(rows - gatherer.levels.rows);
      return gatherer.take(memory.join);
    });
    return [{ rows, chunks, memory }];
  }
}
