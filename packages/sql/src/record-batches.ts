// Rows of plain values, as the columns of a Parquet file.
import { parseSeconds } from '@coral/base/internal';
import type { Output } from '@coral/t2';
import { spell, type Column, type Value } from '@coral/t2/internal';
import { ParquetFile } from './parquet/parquet-file.ts';
import type { Cells, ColumnBatch, ParquetColumn } from './parquet/schema.ts';

const BATCH_ROWS = 4096;

/** Times are decimal seconds, as in t2 text, which no floating-point type could hold. */
const TYPES = { text: 'text', integer: 'int64', number: 'double', time: 'seconds' } as const;

export function parquetColumn({ name, type, decimals, list, timestamp }: Column): ParquetColumn {
  return { name, type: timestamp ? 'timestamp' : TYPES[type], decimals, list };
}

/** The value that CSV shows. Text that is no number is null in a column of numbers. */
function cellOf(value: Value, column: Column): Cells[number] {
  const { type } = column;
  if (typeof value === 'bigint' ? type !== 'text' : type === 'integer' && Number.isInteger(value)) {
    return value as number | bigint;
  }
  const text = spell(value, column);
  if (text === undefined || type === 'text') return text;
  if (typeof value !== 'number' && !/^-?[\d.]+$/.test(text)) return undefined;
  if (type === 'number') return Number(text);
  if (type === 'integer') return /^-?\d+$/.test(text) ? BigInt(text) : Math.round(Number(text));
  const time = parseSeconds(text.replace(/^-/, ''));
  return time && text.startsWith('-') ? -time : time;
}

export function recordBatch(columns: readonly Column[], rows: readonly (readonly Value[])[]): ColumnBatch {
  return { count: rows.length, values: columns.map((column, n) => rows.map((row) => cellOf(row[n], column))) };
}

/** Writes rows of plain values as one Parquet file. */
export class ParquetRecords {
  readonly #columns: readonly Column[];
  readonly #file: ParquetFile;

  constructor(output: Output, columns: readonly Column[]) {
    this.#columns = columns;
    this.#file = new ParquetFile(output, columns.map(parquetColumn));
  }

  /** If `rows` throws, those before it are still written. */
  async write(rows: Iterable<readonly Value[]>): Promise<void> {
    const held: Value[][] = [];
    const flush = (): Promise<void> => this.#file.write(recordBatch(this.#columns, held.splice(0)));
    try {
      // A row is copied because its array may be used again for the next.
      for (const row of rows) if (held.push([...row]) === BATCH_ROWS) await flush();
    } finally {
      await flush();
    }
  }

  writeBatch(batch: ColumnBatch): Promise<void> {
    return this.#file.write(batch);
  }

  end(): Promise<void> {
    return this.#file.end();
  }
}
