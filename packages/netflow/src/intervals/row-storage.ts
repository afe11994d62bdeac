import { allocateRows, type TimedRows } from '@coral/table/internal';

/** Smaller tables are not worth keeping. */
const WORTHWHILE_ROWS = 1 << 12;
const MAX_SPARES = 8;

/** Hands out room for rows, and takes it back: fresh memory costs a busy collector as much as decoding does. */
export class RowStorage {
  readonly #spares: TimedRows[] = [];

  /** At least `count` rows, which may hold old values. */
  take(count: number, keyStride: number): TimedRows {
    const at =
      count < WORTHWHILE_ROWS
        ? -1
        : this.#spares.findLastIndex((it) => it.keyStride === keyStride && it.count >= count);
    return at < 0 ? allocateRows(count, keyStride) : this.#spares.splice(at, 1)[0];
  }

  giveBack(rows: TimedRows): void {
    if (rows.count >= WORTHWHILE_ROWS && this.#spares.push(rows) > MAX_SPARES) this.#spares.shift();
  }
}
