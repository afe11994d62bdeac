import { makeTime, type Time } from '@coral/base';
import { wordsOf } from '@coral/native/internal';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE, type FamilyTotals, type Field, type Table } from '@coral/table';
import { allocateRows, sliceRows } from '@coral/table/internal';
import type { FlowRecord } from '../record.ts';
import type { Cell } from '../values/record-values.ts';
import { GrowingColumn } from './growing-column.ts';
import type { RowStorage } from './row-storage.ts';

const FIRST_CAPACITY = 16;
const NO_ROWS = allocateRows(0, 0);

/** One exporter's records of one family in one interval, a row each: merging keys would double a collector's work. */
export class FlowRows {
  readonly #family: 4 | 6;
  readonly #storage: RowStorage;
  readonly #columns: readonly GrowingColumn[];
  #rows = NO_ROWS;
  #keys: Int32Array = new Int32Array(0);
  #count = 0;

  constructor(family: 4 | 6, storage: RowStorage, fields: readonly Field[]) {
    this.#family = family;
    this.#storage = storage;
    this.#columns = fields.map((field) => new GrowingColumn(field));
  }

  add(record: FlowRecord): void {
    if (this.#count === this.#rows.count) this.#grow();
    const { words, sport, dport } = record;
    const rows = this.#rows;
    const keys = this.#keys;
    const row = this.#count++;
    const addressWords = this.#family === 4 ? 2 : 8;
    let at = row * (addressWords + 2);
    for (let n = 0; n < addressWords; n++) keys[at++] = words[n];
    // Keys hold bytes in network order, written here as little-endian words.
    keys[at] = record.protocol | (record.ok << 8) | ((sport & 0xff00) << 8) | (sport << 24);
    keys[at + 1] = (dport >> 8) | ((dport & 0xff) << 8);
    rows.packets[row] = record.packets;
    rows.bytes[row] = record.bytes;
    // Written out twice, since passing a time to a function that is not inlined would allocate.
    const { times } = rows;
    const { first, last } = record;
    const firstSeconds = Math.floor(first / 1000);
    const lastSeconds = Math.floor(last / 1000);
    times[4 * row] = firstSeconds;
    times[4 * row + 1] = (first - 1000 * firstSeconds) * 1e6 + record.firstNanos;
    times[4 * row + 2] = lastSeconds;
    times[4 * row + 3] = (last - 1000 * lastSeconds) * 1e6 + record.lastNanos;
    if (record.values) this.#addValues(row, record.values.cells);
  }

  finish(): { table: Table; totals: FamilyTotals } {
    const rows = sliceRows(this.#rows, 0, this.#count);
    rows.flows.fill(1);
    const [packets, bytes] = [sum(rows.packets), sum(rows.bytes)];
    const columns = this.#columns.map((column) => column.finish(rows.count));
    return {
      table: {
        type: this.#family === 4 ? TUPLE_TABLE : IPV6_TUPLE_TABLE,
        state: 'expired',
        rows: columns.length > 0 ? { ...rows, columns } : rows,
      },
      totals: { packets, bytes, flows: rows.count, ...spanOf(rows.times) },
    };
  }

  /** The table that `finish` gave is no longer needed. */
  release(): void {
    this.#storage.giveBack(this.#rows);
  }

  #addValues(row: number, cells: readonly Cell[]): void {
    for (let place = 0; place < cells.length; place++) {
      const cell = cells[place];
      if (cell !== undefined) this.#columns[place].set(row, cell);
    }
  }

  #grow(): void {
    const old = this.#rows;
    // Pages that no row reaches cost nothing.
    const rows = (this.#rows = this.#storage.take(
      Math.max(4 * old.count, FIRST_CAPACITY),
      this.#family === 4 ? 16 : 40,
    ));
    for (const column of ['keys', 'packets', 'bytes', 'times'] as const) rows[column].set(old[column]);
    this.#keys = wordsOf(rows.keys);
  }
}

function sum(column: Float64Array): number {
  let total = 0;
  for (let row = 0; row < column.length; row++) total += column[row];
  return total;
}

/** The least `first` and the greatest `latest`, or zeros if there are no rows. */
function spanOf(times: Uint32Array): { first: Time; latest: Time } {
  let [firstSeconds = 0, firstNanos = 0, lastSeconds = 0, lastNanos = 0] = times;
  for (let at = 4; at < times.length; at += 4) {
    if (times[at] <= firstSeconds && (times[at] < firstSeconds || times[at + 1] < firstNanos)) {
      firstSeconds = times[at];
      firstNanos = times[at + 1];
    }
    if (times[at + 2] >= lastSeconds && (times[at + 2] > lastSeconds || times[at + 3] > lastNanos)) {
      lastSeconds = times[at + 2];
      lastNanos = times[at + 3];
    }
  }
  return { first: makeTime(firstSeconds, firstNanos), latest: makeTime(lastSeconds, lastNanos) };
}
