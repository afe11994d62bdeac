import type { Log } from '@coral/base';
import { printable, silentLog } from '@coral/base/internal';
import type { IntervalWriter, Output, RecordOptions } from '@coral/t2';
import { placedTables, recordColumns, unitedColumns, type Column, type PlacedTable } from '@coral/t2/internal';
import type { Interval, Table } from '@coral/table';
import { ParquetFile } from './parquet/parquet-file.ts';
import type { ColumnBatch } from './parquet/schema.ts';
import { parquetColumn } from './record-batches.ts';
import { tableBatches } from './table-batches.ts';

type Values = ColumnBatch['values'][number];

function spelled(values: Values): Values {
  return Array.from(values as ArrayLike<number>, (value) => (Number.isNaN(value) ? undefined : value));
}

/** Every column of the tables, once. Where a table of an unknown type has text in place of integers, it is text. */
function firstColumns(tables: readonly Table[] | undefined): Column[] {
  const all = tables?.flatMap(recordColumns) ?? [];
  const texts = new Set(all.filter(({ type }) => type === 'text').map(({ name }) => name));
  return unitedColumns(tables).map((column) => {
    return column.type === 'integer' && texts.has(column.name) ? { ...column, type: 'text' } : column;
  });
}

/** One file of tables, which gains each column that a table brings. */
class TableFile {
  readonly #file: ParquetFile;
  readonly #log: Log;
  /** By name in lower case, as SQL tells columns apart. */
  readonly #columns = new Map<string, { place: number; type: Column['type'] }>();

  constructor(output: Output, tables: readonly Table[] | undefined, log: Log) {
    this.#file = new ParquetFile(output, []);
    this.#log = log;
    for (const column of firstColumns(tables)) this.#targetOf(column, new Set());
  }

  async write(placed: PlacedTable): Promise<void> {
    const taken = new Set<number>();
    const columns = recordColumns(placed.table);
    const targets = columns.map((column) => this.#targetOf(column, taken));
    for (const batch of tableBatches(placed)) {
      const values: Values[] = [];
      targets.forEach(({ place, type }, n) => {
        values[place] = type === columns[n].type ? batch.values[n] : spelled(batch.values[n]);
      });
      await this.#file.write({ count: batch.count, values });
    }
  }

  end(): Promise<void> {
    return this.#file.end();
  }

  /** Written rows cannot change their type, so values that do not fit their name's column get a numbered one. */
  #targetOf(column: Column, taken: Set<number>): { place: number; type: Column['type'] } {
    for (let number = 0; ; number++) {
      const name = number > 0 ? `${column.name}_${number}` : column.name;
      let target = this.#columns.get(name.toLowerCase());
      if (!target) {
        target = { place: this.#file.addColumn(parquetColumn({ ...column, name })), type: column.type };
        this.#columns.set(name.toLowerCase(), target);
        if (number > 0) this.#log.warn(printable(`two columns are named ${column.name}, so one is written as ${name}`));
      }
      const fits = target.type === column.type || (target.type === 'text' && column.type === 'integer');
      if (!fits || taken.has(target.place)) continue;
      taken.add(target.place);
      return target;
    }
  }
}

/** Writes flow tables as Parquet, as they come. No reader can open the file before `end`, which must be called. */
export class ParquetWriter implements IntervalWriter {
  readonly #output: Output;
  readonly #sample: readonly Table[] | undefined;
  readonly #log: Log;
  #file: TableFile | undefined;

  constructor(output: Output, { sample, log = silentLog }: RecordOptions = {}) {
    this.#output = output;
    this.#sample = sample;
    this.#log = log;
  }

  async header(): Promise<void> {}

  async write(interval: Interval): Promise<void> {
    const placed = placedTables(interval);
    if (placed.length === 0) return;
    this.#file ??= new TableFile(
      this.#output,
      placed.map(({ table }) => table),
      this.#log,
    );
    for (const each of placed) await this.#file.write(each);
  }

  end(): Promise<void> {
    const file = this.#file ?? new TableFile(this.#output, this.#sample, this.#log);
    this.#file = undefined;
    return file.end();
  }
}
