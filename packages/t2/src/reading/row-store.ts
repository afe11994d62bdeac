import { allocateRows, type TimedRows } from '@coral/table/internal';

/** Smaller tables are not worth keeping. */
const MIN_KEPT_ROWS = 4096;

/** Room for a reader's rows. Fresh memory costs as much as reading does, so an interval may take over the last one's. */
export class RowStore {
  /** Whether the rows' times are wanted. */
  readonly keepsTimes: boolean;
  readonly #reuses: boolean;
  #lent: TimedRows[] = [];
  #free: TimedRows[] = [];

  constructor({ times = true, reuseRows = false }: { times?: boolean; reuseRows?: boolean } = {}) {
    this.keepsTimes = times;
    this.#reuses = reuseRows;
  }

  /** At least `count` rows, which may hold anything. */
  take(count: number, stride: number): TimedRows {
    if (!this.#reuses || count < MIN_KEPT_ROWS) return allocateRows(count, stride);
    const place = this.#free.findIndex((rows) => rows.keyStride === stride && rows.count >= count);
    // Pages that are never written cost nothing, so there can be room for a busier interval.
    const rows = place < 0 ? allocateRows(Math.ceil(1.5 * count), stride) : this.#free.splice(place, 1)[0];
    this.#lent.push(rows);
    return rows;
  }

  /** Nobody needs the rows that were taken any longer. */
  release(): void {
    this.#free = this.#lent;
    this.#lent = [];
  }
}
