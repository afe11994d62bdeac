import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { TUPLE_TABLE, type Interval, type Table } from '@coral/table';
import { inColumnOrder, KEY_COLUMNS } from '@coral/table/internal';
import { counterColumns, optionalFields, placeFinder, REVERSE_COLUMNS, TIME_COLUMNS } from '../columns.ts';
import { tableOf } from '../text/parse-cells.ts';
import { csvCell, type Column } from './records.ts';
import { csvRecords, jsonRecords, placedTables, recordColumns } from './table-records.ts';
import { TextBuffer } from '../text-buffer.ts';
import type { IntervalWriter, Output } from '../writer.ts';

/** The options of a `CsvWriter` or a `JsonWriter`. */
export interface RecordOptions {
  /** Tables whose columns an output has even if no interval holds any. By default, the tuple table with times. */
  readonly sample?: readonly Table[];
  readonly log?: Log;
}

const ORDER = [...KEY_COLUMNS, ...counterColumns({}), ...TIME_COLUMNS, ...REVERSE_COLUMNS];

/** Every column of some tables, once. */
export function unitedColumns(tables: readonly Table[] = [emptyTupleTable()]): Column[] {
  const columns = new Map(tables.flatMap(recordColumns).map((column) => [column.name, column]));
  // A field such as `app` stands with the keys where it is one, and otherwise with the optional columns.
  const keys = tables.flatMap(({ type }) => type.fields.map(({ name }) => name));
  const optional = inColumnOrder(tables.flatMap(optionalFields)).flatMap(({ name }) =>
    keys.includes(name) ? [] : name,
  );
  const placeOf = placeFinder([...ORDER.filter((name) => !optional.includes(name)), ...optional]);
  return [...columns.values()].sort((a, b) => placeOf(a.name) - placeOf(b.name));
}

function emptyTupleTable(): Table {
  const table = tableOf(TUPLE_TABLE, []);
  return { ...table, rows: { ...table.rows, times: new Uint32Array(0) } };
}

/** Writes one JSON object a line. */
export class JsonWriter implements IntervalWriter {
  readonly #buffer: TextBuffer;

  constructor(output: Output) {
    this.#buffer = new TextBuffer(output);
  }

  async header(): Promise<void> {}

  async write(interval: Interval): Promise<void> {
    for (const placed of placedTables(interval)) await this.#buffer.pieces(jsonRecords(placed));
    await this.#buffer.flush();
  }
}

/** Writes CSV under one line of headings, which has the columns of all the first interval's tables. */
export class CsvWriter implements IntervalWriter {
  readonly #buffer: TextBuffer;
  readonly #options: RecordOptions;
  #columns: readonly Column[] | undefined;

  constructor(output: Output, options: RecordOptions = {}) {
    this.#buffer = new TextBuffer(output);
    this.#options = options;
  }

  async header(): Promise<void> {
    this.#columns = undefined;
  }

  async write(interval: Interval): Promise<void> {
    const placed = placedTables(interval);
    const tables = placed.map(({ table }) => table);
    for (const each of placed) {
      if (!this.#columns || (!fits(each.table, this.#columns) && (each.table.rows.count > 0 || each.table.other))) {
        const united = unitedColumns(tables);
        await this.#begin(fits(each.table, united) ? united : recordColumns(each.table));
      }
      await this.#buffer.pieces(csvRecords(each, this.#columns!));
    }
    await this.#buffer.flush();
  }

  async end(): Promise<void> {
    if (!this.#columns) await this.#begin(unitedColumns(this.#options.sample));
    await this.#buffer.flush();
  }

  async #begin(columns: readonly Column[]): Promise<void> {
    if (this.#columns)
      (this.#options.log ?? silentLog).warn('the columns change, so the CSV has a new line of headings');
    this.#columns = columns;
    await this.#buffer.lines([columns.map(({ name }) => csvCell(name)).join(',')]);
  }
}

/** Whether `columns` has all of the table's, in their order. An optional one may stand anywhere. */
function fits(table: Table, columns: readonly Column[]): boolean {
  const placeOf = placeFinder(columns.map(({ name }) => name));
  const places = recordColumns(table).map(({ name }) => placeOf(name));
  const fixed = places.slice(0, places.length - optionalFields(table).length);
  return !places.includes(-1) && fixed.every((place, n) => place > (fixed[n - 1] ?? -1));
}
