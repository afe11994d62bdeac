/** A greater step forward, or back, is an exporter that has restarted. */
const MAX_GAP = 1 << 24;
const MAX_REORDER = 64;

/** Finds the gaps in one stream's sequence numbers, which count either datagrams or records. */
export class Sequence {
  #expected: number | undefined;
  #lastStep = 0;
  #missing = 0;

  expects(number: number): boolean {
    return this.#expected !== undefined && this.#expected >>> 0 === number;
  }

  /**
   * Takes a datagram that holds `step` units, and returns how many were lost before it: a negative number if it was
   * itself taken for lost. `step` is undefined where its records could not be counted.
   */
  advance(number: number, step: number | undefined): number {
    const gap = this.#expected === undefined || number === 0 ? 0 : (number - this.#expected) | 0;
    if (step && gap <= -step - this.#lastStep && gap >= -MAX_REORDER * Math.max(step, this.#lastStep)) {
      const found = Math.min(step, this.#missing);
      this.#missing -= found;
      return -found;
    }
    // Some exporters number a datagram by its last record, not its first.
    const isOtherCustom = step !== undefined && gap === step - this.#lastStep;
    const lost = gap > 0 && gap <= MAX_GAP && !isOtherCustom ? gap : 0;
    this.#missing += lost;
    this.#expected = step === undefined ? undefined : number + step;
    this.#lastStep = step ?? 0;
    return lost;
  }
}
