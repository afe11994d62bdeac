import { setImmediate, setTimeout } from 'node:timers/promises';
import { makeTime, type CoralError, type Time } from '@coral/base';
import { countOf } from '@coral/base/internal';
import { PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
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
const LAG = BigInt(3 * BLOCK_MS) * MILLISECOND;

const now = (): Time => BigInt(Date.now()) * MILLISECOND;

/** A network interface's packets, with ticks for the times between them. */
export class LiveReader implements AsyncIterable<PacketBatch> {
  readonly interfaces: readonly InterfaceInfo[];
  readonly declaresInterfaces = true;
  readonly #name: string;
  readonly #link: LiveLink;
  readonly #options: LiveOptions;
  readonly #batch = new PacketBatch();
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
    this.#batch.reset(new Uint8Array(2 * MAX_PACKET_BYTES));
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
        if (!this.#read()) break;
        const isIdle = this.#batch.count === 0;
        const wasSetBack = time + LAG < this.#reached;
        if (isIdle && isDue && (time - LAG > this.#reached || wasSetBack)) this.#tick(time - LAG);
        if (this.#batch.count > 0) {
          if (isDue) this.#checkDrops(time);
          yield this.#batch;
        }
        if (isIdle) await setTimeout(POLL_MS);
        // Signals and timers are served only when the event loop turns.
        else if (isDue) await setImmediate();
      }
      this.#tick(this.#reached);
      this.#checkDrops(now());
      yield this.#batch;
    } finally {
      this.#link.close();
      if (this.#link.fault) this.#options.onFault(this.#link.fault);
      this.#reportDrops();
    }
  }

  /** False once the interface has failed for good. */
  #read(): boolean {
    const goesOn = this.#link.read(this.#batch);
    const { count, seconds, nanos } = this.#batch;
    if (count > 0) this.#reached = makeTime(seconds[count - 1], nanos[count - 1]);
    return goesOn;
  }

  #tick(time: Time): PacketBatch {
    this.#batch.reset(this.#batch.bytes);
    appendTick(this.#batch, (this.#reached = time));
    return this.#batch;
  }

  /** Charges new losses to the batch's first record. */
  #checkDrops(time: Time): void {
    const drops = this.#link.takeDrops();
    this.#checked = time;
    this.#batch.lost[0] = drops;
    this.#batch.hasLosses = drops > 0;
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
