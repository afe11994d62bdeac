import type { Counter, Counts, Field, Rows, Table, TableType, ValueColumn } from '@coral/table';
import {
  addCounts,
  allocateRows,
  columnOf,
  greatestOf,
  hasLabels,
  keyLayout,
  LabelList,
  sliceRows,
  viewOf,
  type KeyLayout,
  type TimedRows,
} from '@coral/table/internal';
import { RowStore } from './row-store.ts';

/** A file's entry count may be wrong, so it is believed for this many rows, and once they have come, for its square. */
const TRUSTED_ROWS = 1024;

/** An optional column as it is being read. It has room for as many values as the builder has for rows. */
export interface ColumnBuilder {
  readonly field: Field;
  readonly labels: LabelList;
  /** Of a column of numbers. */
  readonly greatest: number | undefined;
  values: Float64Array;
  /** Its field is not declared, and so is text, but its values are numbers and not labels. */
  holdsNumbers: boolean;
}

/** What a table's line of headings says beyond its key and counters. */
export interface Headings {
  readonly hasTimes: boolean;
  readonly optional: readonly Field[];
}

function finishColumn({ field, labels, values, holdsNumbers }: ColumnBuilder, count: number): ValueColumn {
  const own = values.subarray(0, count);
  if (holdsNumbers)
    return columnOf(
      field,
      Array.from(own, (value) => (Number.isNaN(value) ? null : value)),
    );
  return { field, values: own, labels: hasLabels(field) ? labels.labels : undefined };
}

/** Gathers a table's rows. Its user writes to row `count` of `rows`, and then counts it. */
export class TableBuilder {
  readonly type: TableType;
  readonly layout: KeyLayout;
  readonly store: RowStore;
  readonly labels = new LabelList();
  readonly columns: readonly ColumnBuilder[];
  readonly expectsTimes: boolean;
  rows: TimedRows;
  keys: DataView;
  count = 0;
  /** How many of the rows came with times. */
  timed = 0;
  readonly #expectedRows: number;
  #other: Counts | undefined;

  constructor(
    type: TableType,
    expectedRows = 0,
    store = new RowStore(),
    headings: Headings = { hasTimes: false, optional: [] },
  ) {
    this.store = store;
    this.#expectedRows = expectedRows;
    this.type = type;
    this.layout = keyLayout(type);
    this.rows = store.take(Math.min(expectedRows, TRUSTED_ROWS) + 1, this.layout.stride);
    this.keys = viewOf(this.rows.keys);
    this.expectsTimes = headings.hasTimes;
    this.columns = headings.optional.map((field) => ({
      field,
      labels: new LabelList(),
      greatest: hasLabels(field) ? undefined : greatestOf(field),
      values: new Float64Array(this.rows.count),
      holdsNumbers: false,
    }));
  }

  /** `rows`, without the room for times if nobody wants them. */
  get wantedRows(): Rows {
    return this.store.keepsTimes ? this.rows : { ...this.rows, times: undefined };
  }

  /** Makes room for at least one more row. It may replace `rows` and `keys`. */
  reserve(): void {
    if (this.count < this.rows.count) return;
    const believed = Math.min(this.#expectedRows + 1, TRUSTED_ROWS ** 2);
    this.#moveTo(this.store.take(Math.max(believed, 2 * this.count + 64), this.layout.stride));
  }

  addOther(counts: Counts): void {
    this.#other = this.#other ? addCounts(this.#other, counts) : counts;
  }

  /** The table has times if all its rows do. For an empty one the headings decide. */
  finish(state: Table['state'], counters?: readonly Counter[]): Table {
    if (this.rows.count > 8 * this.count + 64) this.#moveTo(allocateRows(this.count, this.layout.stride));
    const columns = this.columns.map((column) => finishColumn(column, this.count));
    const rows = { ...sliceRows(this.rows, 0, this.count), ...(columns.length > 0 && { columns }) };
    const isTimed = this.store.keepsTimes && (this.count > 0 ? this.timed === this.count : this.expectsTimes);
    return {
      type: this.type,
      state,
      rows: isTimed ? rows : { ...rows, times: undefined },
      labels: this.type.fields.some(({ kind }) => kind === 'label') ? this.labels.labels : undefined,
      counters: counters && counters.length < 3 ? counters : undefined,
      other: this.#other,
    };
  }

  #moveTo(room: TimedRows): void {
    const old = sliceRows(this.rows, 0, this.count);
    this.rows = room;
    for (const column of ['keys', 'packets', 'bytes', 'flows', 'times'] as const) this.rows[column].set(old[column]);
    for (const column of this.columns) {
      const values = new Float64Array(room.count);
      values.set(column.values.subarray(0, this.count));
      column.values = values;
    }
    this.keys = viewOf(this.rows.keys);
  }
}
