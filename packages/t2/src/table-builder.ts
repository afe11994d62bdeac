import { allocateRows, sliceRows, type Rows, type TimedRows } from '@coral/native';
import type { Counter, Counts, Table } from './interval.ts';
import { LabelList } from './labels.ts';
import { RowStore } from './row-store.ts';
import { addCounts, viewOf } from './rows.ts';
import { keyLayout, type KeyLayout, type TableType } from './table-type.ts';

/** A file's entry count may be wrong, so it is believed for this many rows, and once they have come, for its square. */
const TRUSTED_ROWS = 1024;

/** Gathers a table's rows. Its user writes to row `count` of `rows`, and then counts it. */
export class TableBuilder {
  readonly type: TableType;
  readonly layout: KeyLayout;
  readonly store: RowStore;
  readonly labels = new LabelList();
  rows: TimedRows;
  keys: DataView;
  count = 0;
  /** How many of the rows came with times. */
  timed = 0;
  readonly #expectedRows: number;
  #other: Counts | undefined;

  constructor(type: TableType, expectedRows = 0, store = new RowStore()) {
    this.store = store;
    this.#expectedRows = expectedRows;
    this.type = type;
    this.layout = keyLayout(type);
    this.rows = store.take(Math.min(expectedRows, TRUSTED_ROWS) + 1, this.layout.stride);
    this.keys = viewOf(this.rows.keys);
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

  /** The table has times if all its rows do; `times` decides for an empty one. */
  finish(state: Table['state'], { times, counters }: { times?: boolean; counters?: readonly Counter[] }): Table {
    if (this.rows.count > 8 * this.count + 64) this.#moveTo(allocateRows(this.count, this.layout.stride));
    const rows = sliceRows(this.rows, 0, this.count);
    const isTimed = this.store.keepsTimes && (this.count > 0 ? this.timed === this.count : times);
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
    this.keys = viewOf(this.rows.keys);
  }
}
