import type { Lists } from '@coral/table';
import type { Sequences } from '../table/sequences.ts';
import { BATCH_ROWS } from './measured-rows.ts';

/** The columns `sizes` and `gaps`. */
export class SequenceRows {
  readonly sizes: Lists;
  readonly gaps: Lists;
  readonly #sequences: Sequences;

  constructor(sequences: Sequences) {
    const offsets = new Uint32Array(BATCH_ROWS + 1);
    this.#sequences = sequences;
    this.sizes = { offsets, items: new Float64Array(BATCH_ROWS * sequences.length) };
    this.gaps = { offsets, items: new Float64Array(BATCH_ROWS * sequences.length) };
  }

  put(row: number, slot: number, client: number, packets: number): void {
    const { sizes, times, length } = this.#sequences;
    const [from, to, count] = [slot * length, this.sizes.offsets[row], Math.min(packets, length)];
    for (let n = 0; n < count; n++) {
      this.sizes.items[to + n] = client ? -sizes[from + n] : sizes[from + n];
      this.gaps.items[to + n] = n === 0 ? 0 : Math.max(0, times[from + n] - times[from + n - 1]) / 1e9;
    }
    this.sizes.offsets[row + 1] = to + count;
  }
}
