import { setImmediate, setTimeout } from 'node:timers/promises';
import { makeTime, type CoralError, type Time } from '@coral/base';
import { countOf } from '@coral/base/internal';
import { PacketBatch } from '@coral/proto';
import type { InterfaceInfo } from '@coral/trace';
import { BLOCK_MS } from './live-device.ts';
import { LiveLink, type LinkOptions } from './live-link.ts';
import { appendTick } from '../time/ticks.ts';

export interface LiveOptions extends LinkOptions {
  readonly dropInterval?: Time;
  readonly signal?: AbortSignal;
  readonly onFault: (fault: CoralError) => void;
}

const MILLISECOND = 1_000_000n;
const POLL_MS = 5;
const CHECK_EVERY = 20n * MILLISECOND;
/** With the ring empty, no packet is still to come from longer ago: the kernel holds one for two timeouts at most. */
const LAG_MS = 3 * BLOCK_MS;
const LAG = BigInt(LAG_MS) * MILLISECOND;

const now = (): Time => BigInt(Date.now()) * MILLISECOND;

/** A network interface's packets, with ticks for the times between them. */
export class LiveReader implements AsyncIterable<PacketBatch> {
  readonly interfaces: readonly InterfaceInfo[];
  readonly declaresInterfaces = true;
  readonly #name: string;
  readonly #link: LiveLink;
  readonly #options: LiveOptions;
  readonly #ticks = new PacketBatch(1);
  /** The time of the last packet or tick. */
  #reached = now();
  #checked = this.#reached;
  #reported = this.#reached;
  #unreported = 0;

  constructor(name: string, options: LiveOptions) {
    this.#name = name;
    this.#link = new LiveLink(name, options);
    this.#options = options;
    this.interfaces = [this.#link.info];
  }

  /** After an abort, what the link carried until then is still read. */
  async *[Symbol.asyncIterator](): AsyncGenerator<PacketBatch> {
    let stop: Time | undefined;
    try {
      yield this.#tick(this.#reached);
      while (stop === undefined || this.#reached < stop) {
        const time = now();
        if (this.#options.signal?.aborted && (stop === undefined || time < stop)) stop = time;
        const isDue = time >= this.#checked + CHECK_EVERY || time < this.#checked;
        let batch = this.#read();
        if (!batch) break;
        const isIdle = batch.count === 0;
        const wasSetBack = time + LAG < this.#reached;
        if (isIdle && isDue) {
          const settled = time - BigInt(Math.max(LAG_MS, this.#link.lagMs)) * MILLISECOND;
          if (settled > this.#reached || wasSetBack) batch = this.#tick(settled);
        }
        if (batch.count > 0) {
          if (isDue) this.#checkDrops(batch, time);
          yield batch;
        }
        if (isIdle) await setTimeout(POLL_MS);
        // Signals and timers are served only when the event loop turns.
        else if (isDue) await setImmediate();
      }
      const last = this.#tick(this.#reached);
      this.#checkDrops(last, now());
      yield last;
    } finally {
      this.#link.close();
      if (this.#link.fault) this.#options.onFault(this.#link.fault);
      this.#reportDrops();
    }
  }

  /** Undefined once the interface has failed for good. */
  #read(): PacketBatch | undefined {
    const batch = this.#link.read();
    if (batch?.count) this.#reached = makeTime(batch.seconds[batch.count - 1], batch.nanos[batch.count - 1]);
    return batch;
  }

  #tick(time: Time): PacketBatch {
    this.#ticks.reset(this.#ticks.bytes);
    appendTick(this.#ticks, (this.#reached = time));
    return this.#ticks;
  }

  /** Charges new losses to the batch's first record. */
  #checkDrops(batch: PacketBatch, time: Time): void {
    const drops = this.#link.takeDrops();
    this.#checked = time;
    batch.lost[0] = drops;
    batch.hasLosses = drops > 0;
    this.#unreported += drops;
    const { dropInterval } = this.#options;
    if (time < this.#reported) this.#reported = time;
    if (!dropInterval || time < this.#reported + dropInterval) return;
    this.#reported = time;
    this.#reportDrops();
  }

  #reportDrops(): void {
    if (this.#unreported > 0)
      this.#options.log.warn(`if:${this.#name}: ${countOf(this.#unreported, 'packet')} dropped`);
    this.#unreported = 0;
  }
}
