import { setImmediate, setTimeout } from 'node:timers/promises';
import { countOf, makeTime, type CoralError, type Time } from '@coral/base';
import type { PcapDevice } from '@coral/native';
import { MAX_PACKET_BYTES, PacketBatch, Proto, protocolOfLinkType } from '@coral/proto';
import type { InterfaceInfo } from '@coral/trace';
import { BLOCK_MS, deviceError, openDevice, type DeviceOptions } from './live-device.ts';
import { appendTick } from './ticks.ts';

export interface LiveOptions extends DeviceOptions {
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
  readonly #device: PcapDevice;
  readonly #options: LiveOptions;
  readonly #batch = new PacketBatch();
  /** The time of the last packet or tick. */
  #reached = now();
  #checked = this.#reached;
  #reported = this.#reached;
  #unreported = 0;

  constructor(name: string, options: LiveOptions) {
    const { device, info } = openDevice(name, options);
    this.#name = name;
    this.#device = device;
    this.#options = options;
    this.interfaces = [info];
    this.#batch.reset(new Uint8Array(2 * MAX_PACKET_BYTES));
    if (protocolOfLinkType(info.linkType) === Proto.UNKNOWN) {
      options.log.warn(`if:${name}: link type ${info.linkType} is not known; its packets count as unknown`);
    }
  }

  /** After an abort, what the link carried until then is still read. */
  async *[Symbol.asyncIterator](): AsyncGenerator<PacketBatch> {
    let stop: Time | undefined;
    try {
      yield this.#tick(this.#reached);
      while (stop === undefined || this.#reached < stop) {
        const time = now();
        if (this.#options.signal?.aborted) stop ??= time;
        const isDue = time >= this.#checked + CHECK_EVERY || time < this.#checked;
        if (!this.#read()) break;
        const isIdle = this.#batch.count === 0;
        if (isIdle && isDue && time - LAG > this.#reached) this.#tick(time - LAG);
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
      this.#device.close();
      this.#reportDrops();
    }
  }

  /** False once the device has failed. */
  #read(): boolean {
    const batch = this.#batch;
    const { bytes, offset, captured, wire, seconds, nanos } = batch;
    const { linkType } = this.interfaces[0];
    batch.reset(bytes);
    try {
      batch.count = this.#device.read(bytes, offset, captured, wire, seconds, nanos, batch.capacity);
    } catch (error) {
      this.#options.onFault(deviceError(this.#name, error));
      return false;
    }
    const { count } = batch;
    batch.iface.fill(0, 0, count);
    batch.lost.fill(0, 0, count);
    batch.linkType.fill(linkType, 0, count);
    batch.protocol.fill(protocolOfLinkType(linkType), 0, count);
    if (count > 0) this.#reached = makeTime(seconds[count - 1], nanos[count - 1]);
    return true;
  }

  #tick(time: Time): PacketBatch {
    this.#batch.reset(this.#batch.bytes);
    appendTick(this.#batch, (this.#reached = time));
    return this.#batch;
  }

  /** Charges new losses to the batch's first record. */
  #checkDrops(time: Time): void {
    const drops = this.#device.takeDrops();
    this.#checked = time;
    this.#batch.lost[0] = drops;
    this.#batch.hasLosses = drops > 0;
    this.#unreported += drops;
    const { dropInterval } = this.#options;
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
