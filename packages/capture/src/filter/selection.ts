import type { Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import type { Config } from '@coral/config';
import type { PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import type { CaptureOptions } from '../options.ts';
import { rejectTicks } from '../time/ticks.ts';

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

function onInterface(iface: number): PacketTest {
  return (batch, keep) => {
    for (let i = 0; i < batch.count; i++) if (batch.iface[i] !== iface) keep[i] = 0;
  };
}

const isWhole: PacketTest = ({ count, captured, wire }, keep) => {
  for (let i = 0; i < count; i++) if (captured[i] < wire[i]) keep[i] = 0;
};

export interface Selected {
  /** The packets that move the clock. */
  readonly batch: PacketBatch;
  /** Which of them are delivered; absent for all. */
  readonly keep?: Uint8Array;
}

/** Applies the time bounds and the filters, and the packet counts to what passes them. */
export class Selection {
  /** What fails these leaves before the clock sees it, or the rest of a trace would come out as idle intervals. */
  readonly #unseen: PacketTest[] = [];
  readonly #tests: PacketTest[] = [];
  readonly #keep = new Uint8Array(BATCH_CAPACITY);
  readonly #isLive: boolean;
  #toSkip: number;
  #left: number;

  constructor(config: Config, options: CaptureOptions = {}, filters: readonly PacketTest[] = [], isLive = false) {
    this.#isLive = isLive;
    if (config.maxTime) this.#unseen.push(timeBound(config.maxTime, 1));
    if (options.iface !== undefined) this.#unseen.push(onInterface(options.iface));
    if (config.minTime) this.#tests.push(timeBound(config.minTime, -1));
    if (options.partial === false) this.#tests.push(isWhole);
    this.#tests.push(...filters);
    this.#toSkip = config.skipPackets ?? 0;
    this.#left = config.packets || Infinity;
  }

  /** The packet limit has been reached. */
  get done(): boolean {
    return this.#left === 0;
  }

  /** No packet is tested, though a count may still end the capture. */
  get keepsAll(): boolean {
    return this.#unseen.length + this.#tests.length === 0;
  }

  /** No count of packets is left to skip or to stop at. */
  get isUnlimited(): boolean {
    return this.#toSkip === 0 && this.#left === Infinity;
  }

  select(batch: PacketBatch): Selected {
    for (const test of this.#unseen) {
      test(batch, this.#keep.fill(1));
      batch.retain(this.#keep);
    }
    // A file's only ticks are those that carry losses, and there are none in what the fast lane decoded.
    const tests = (this.#isLive || batch.hasLosses) && !batch.decoded ? [rejectTicks, ...this.#tests] : this.#tests;
    const keep = tests.length > 0 ? this.#keep.fill(1) : undefined;
    for (const test of tests) test(batch, this.#keep);
    if (this.isUnlimited) return { batch, keep };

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
