import type { Hashes } from './batch.ts';

const CELL_BITS = 15;
const CELLS = 1 << CELL_BITS;
/** A cell forgets half of its amount in this many seconds. */
const HALF_LIFE = 30;

/** Tells the keys that are worth following, in fixed memory however many there are: a count-min sketch that forgets. */
export class Gate {
  readonly #cells = new Float32Array(2 * CELLS);
  #total = 0;
  #halvedAt = 0;

  advance(now: number): void {
    const halvings = Math.floor((now - this.#halvedAt) / HALF_LIFE);
    if (halvings === 0) return;
    const factor = halvings > 0 ? 2 ** -halvings : 0;
    if (this.#total > 0) for (let cell = 0; cell < this.#cells.length; cell++) this.#cells[cell] *= factor;
    [this.#total, this.#halvedAt] = [this.#total * factor, now];
  }

  add({ high, low }: Hashes, amounts: Float64Array): void {
    const cells = this.#cells;
    for (let at = 0; at < amounts.length; at++) {
      cells[high[at] >>> (32 - CELL_BITS)] += amounts[at];
      cells[CELLS + (low[at] >>> (32 - CELL_BITS))] += amounts[at];
      this.#total += amounts[at];
    }
  }

  /** What a key has had lately, less the share of every cell that a flood of different keys makes. */
  amountAt({ high, low }: Hashes, at: number): number {
    const cells = this.#cells;
    const least = Math.min(cells[high[at] >>> (32 - CELL_BITS)], cells[CELLS + (low[at] >>> (32 - CELL_BITS))]);
    return least - (1.25 * this.#total) / CELLS;
  }
}
