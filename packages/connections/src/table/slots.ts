import { nthSmallest } from '@coral/native/internal';
import type { Records } from './layout.ts';

const NEVER = 0xffffffff;

/** Gives out the slots, and knows which of their connections may have been idle for too long. */
export class Slots {
  /** How many are given out, to connections that are open or await their rows. */
  used = 0;
  /** No slot from here on was ever given out. */
  highest = 0;
  /** No connection can end for idleness before this second. */
  earliest = Infinity;
  readonly #capacity: number;
  /** By slot: a second before which it cannot be idle, or 0 unless it is open. A packet need not move it on. */
  readonly #dues: Uint32Array;
  readonly #free: Int32Array;
  readonly #records: Records;
  /** Some slots whose records are fetched together. */
  readonly #due = new Int32Array(256);

  constructor(capacity: number, records: Records) {
    this.#records = records;
    this.#capacity = capacity;
    this.#dues = new Uint32Array(capacity);
    this.#free = new Int32Array(capacity);
  }

  get isFull(): boolean {
    return this.used === this.#capacity;
  }

  take(): number {
    const spare = this.highest - this.used++;
    return spare > 0 ? this.#free[spare - 1] : this.highest++;
  }

  release(slot: number): void {
    this.#free[this.highest - this.used--] = slot;
  }

  setDue(slot: number, second: number): void {
    this.#dues[slot] = Math.min(second, NEVER);
    if (second < this.earliest) this.earliest = second;
  }

  setEnded(slot: number): void {
    this.#dues[slot] = 0;
  }

  /** Visits each open slot that is due by this second. The visit may end it or set it a later time. */
  visitDue(second: number, visit: (slot: number) => void): void {
    const dues = this.#dues;
    const due = this.#due;
    const limit = Math.min(second, NEVER);
    this.earliest = NEVER;
    for (let from = 0; from < this.highest;) {
      let count = 0;
      let earliest = this.earliest;
      for (const end = this.highest; from < end && count < due.length; from++) {
        if (dues[from] === 0) continue;
        if (dues[from] <= limit) due[count++] = from;
        else if (dues[from] < earliest) earliest = dues[from];
      }
      this.#records.fetch(due, count);
      for (let n = 0; n < count; n++) {
        visit(due[n]);
        if (dues[due[n]] !== 0) earliest = Math.min(earliest, dues[due[n]]);
      }
      this.earliest = earliest;
    }
  }

  /** Visits the quarter of the open slots that have the lowest worth. */
  visitLeastQuarter(worthOf: (slot: number) => number, visit: (slot: number) => void): void {
    const worths = new Float64Array(this.highest);
    let open = 0;
    this.visitDue(Infinity, (slot) => (worths[open++] = worthOf(slot)));
    let left = Math.ceil(open / 4);
    const greatest = nthSmallest(worths.slice(0, open), left - 1);
    for (let n = 0; n < open; n++) if (worths[n] < greatest) left--;
    let n = 0;
    this.visitDue(Infinity, (slot) => {
      const worth = worths[n++];
      if (worth < greatest || (worth === greatest && left-- > 0)) visit(slot);
    });
  }
}
