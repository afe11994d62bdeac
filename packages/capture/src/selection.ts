import { nanosOf, secondsOf, type Time } from '@coral/base';
import type { Config } from '@coral/config';
import { BATCH_CAPACITY, type PacketBatch } from '@coral/proto';

/** Sets `keep` to 0 for each packet that it rejects, and leaves the rest alone. */
export type PacketTest = (batch: PacketBatch, keep: Uint8Array) => void;

/** Rejects packets before `time` (for a direction of -1) or after it (for 1). */
function timeBound(time: Time, direction: number): PacketTest {
  const [seconds, nanos] = [secondsOf(time), nanosOf(time)];
  return (batch, keep) => {
    for (let i = 0; i < batch.count; i++) {
      if ((batch.seconds[i] - seconds || batch.nanos[i] - nanos) * direction > 0) keep[i] = 0;
    }
  };
}

export interface Selected {
  /** The packets that move the clock. */
  readonly batch: PacketBatch;
  /** Which of them are delivered; absent for all. */
  readonly keep?: Uint8Array;
}

/** Applies the time bounds, and the packet counts to what passes them. */
export class Selection {
  readonly #tooLate: PacketTest | undefined;
  readonly #tests: PacketTest[];
  readonly #keep = new Uint8Array(BATCH_CAPACITY);
  #toSkip: number;
  #left: number;

  constructor(config: Config) {
    this.#tooLate = config.maxTime ? timeBound(config.maxTime, 1) : undefined;
    this.#tests = config.minTime ? [timeBound(config.minTime, -1)] : [];
    this.#toSkip = config.skipPackets ?? 0;
    this.#left = config.packets || Infinity;
  }

  /** The packet limit has been reached. */
  get done(): boolean {
    return this.#left === 0;
  }

  select(batch: PacketBatch): Selected {
    if (this.#tooLate) {
      // These leave before the clock sees them, or the rest of the trace would come out as idle intervals.
      this.#tooLate(batch, this.#keep.fill(1));
      batch.retain(this.#keep);
    }
    const keep = this.#tests.length > 0 ? this.#keep.fill(1) : undefined;
    for (const test of this.#tests) test(batch, this.#keep);
    if (this.#toSkip === 0 && this.#left === Infinity) return { batch, keep };

    let from = 0;
    let to = 0;
    for (; to < batch.count && this.#left > 0; to++) {
      const passes = keep?.[to] ?? 1;
      this.#left -= passes;
      if (this.#toSkip === 0) continue;
      this.#toSkip -= passes;
      from = to + 1;
    }
    return { batch: batch.slice(from, to), keep: keep?.subarray(from, to) };
  }
}
