/** The most that `sequence` may be. */
export const MAX_SEQUENCE = 1000;

/** The lengths and times of each connection's first packets. */
export class Sequences {
  /** By slot, `length` apart. Side 1's are negative. */
  sizes = new Int32Array(0);
  times = new Float64Array(0);

  constructor(readonly length: number) {}

  /** `ordinal` counts the connection's packets from 0. */
  add(slot: number, ordinal: number, size: number, time: number): void {
    if (ordinal >= this.length) return;
    const at = slot * this.length + ordinal;
    if (at >= this.sizes.length) this.#grow(2 * (slot + 1) * this.length);
    this.sizes[at] = size;
    this.times[at] = time;
  }

  #grow(length: number): void {
    const [sizes, times] = [new Int32Array(length), new Float64Array(length)];
    sizes.set(this.sizes);
    times.set(this.times);
    [this.sizes, this.times] = [sizes, times];
  }
}
