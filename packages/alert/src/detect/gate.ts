import type { Hashes } from './batch.ts';

const CELL_BITS = 15;
const CELLS = 1 << CELL_BITS;
/** A cell forgets half of its amount in this many seconds. */
const HALF_LIFE = 30;
const GREATEST_WEIGHT = 2 ** 50;

/** Tells the keys that are worth following, in fixed memory however many there are: a count-min sketch that forgets. */
export class Gate {
  readonly #cells = new Float32Array(2 * CELLS);
  #total = 0;
  #halvedAt = 0;
  /** New amounts count ever more, which spares halving all the old ones. */
  #weight = 1;

  advance(now: number): void {
    const halvings = Math.floor((now - this.#halvedAt) / HALF_LIFE);
    if (halvings === 0) return;
    [this.#weight, this.#halvedAt] = [halvings > 0 ? this.#weight * 2 ** halvings : Infinity, now];
    if (this.#weight < GREATEST_WEIGHT) return;
    const factor = 1 / this.#weight;
    if (this.#total > 0) for (let cell = 0; cell < this.#cells.length; cell++) this.#cells[cell] *= factor;
    [this.#total, this.#weight] = [this.#total * factor, 1];
  }

  add({ high, low }: Hashes, amounts: Float64Array): void {
    const [cells, weight] = [this.#cells, this.#weight];
    let total = 0;
    for (let at = 0; at < amounts.length; at++) {
      const amount = weight * amounts[at];
      cells[high[at] >>> (32 - CELL_BITS)] += amount;
      cells[CELLS + (low[at] >>> (32 - CELL_BITS))] += amount;
      total += amount;
    }
    this.#total += total;
  }

  /** What a key has had lately, less the share of every cell that a flood of different keys makes. */
  amountAt({ high, low }: Hashes, at: number): number {
    const cells = this.#cells;
    const least = Math.min(cells[high[at] >>> (32 - CELL_BITS)], cells[CELLS + (low[at] >>> (32 - CELL_BITS))]);
    return (least - (1.25 * this.#total) / CELLS) / this.#weight;
  }
}
