import { CoralError } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { PcapDevice } from '@coral/native/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { protocolOfLinkType } from '@coral/proto/internal';
import type { InterfaceInfo } from '@coral/trace';
import { deviceError, openDevice, type DeviceOptions } from './live-device.ts';

const REOPEN_MS = 500;

export interface LinkOptions extends DeviceOptions {
  /** Wait for an interface that fails to come back. */
  readonly reopen?: boolean;
}

/** The interface of one name, through all the devices that come to bear it. */
export class LiveLink {
  /** As it was first opened. */
  readonly info: InterfaceInfo;
  /** Why there is no device now. */
  fault: CoralError | undefined;
  readonly #name: string;
  readonly #options: LinkOptions;
  #device: PcapDevice | undefined;
  #linkType: number;
  /** Those of devices that are gone. */
  #drops = 0;
  #failedAt = 0;
  #triedAt = 0;

  constructor(name: string, options: LinkOptions) {
    const { device, info } = openDevice(name, options);
    this.#name = name;
    this.#options = options;
    this.#device = device;
    this.info = info;
    this.#linkType = info.linkType;
    if (protocolOfLinkType(info.linkType) === Proto.UNKNOWN) {
      options.log.warn(`if:${name}: link type ${info.linkType} is not known; its packets count as unknown`);
    }
  }

  /** Fills the batch with the packets that are waiting, if any. False once no more will come. */
  read(batch: PacketBatch): boolean {
    const { bytes, offset, captured, wire, seconds, nanos } = batch;
    batch.reset(bytes);
    if (!this.#device) this.#tryToReopen();
    try {
      batch.count = this.#device?.read(bytes, offset, captured, wire, seconds, nanos, batch.capacity) ?? 0;
    } catch (error) {
      this.#lose(deviceError(this.#name, error));
      return this.#options.reopen ?? false;
    }
    const { count } = batch;
    batch.iface.fill(0, 0, count);
    batch.lost.fill(0, 0, count);
    batch.linkType.fill(this.#linkType, 0, count);
    batch.protocol.fill(protocolOfLinkType(this.#linkType), 0, count);
    return true;
  }

  /** The packets lost since the last call. */
  takeDrops(): number {
    const drops = this.#drops + (this.#device?.takeDrops() ?? 0);
    this.#drops = 0;
    return drops;
  }

  close(): void {
    this.#device?.close();
    this.#device = undefined;
  }

  #lose(fault: CoralError): void {
    this.#drops = this.takeDrops();
    this.close();
    this.fault = fault;
    this.#failedAt = this.#triedAt = performance.now();
    if (this.#options.reopen) this.#options.log.warn(`${fault.message}; waiting for it to come back`);
  }

  #tryToReopen(): void {
    const now = performance.now();
    if (now < this.#triedAt + REOPEN_MS) return;
    this.#triedAt = now;
    try {
      // Its warnings were given the first time.
      const { device, info } = openDevice(this.#name, { ...this.#options, log: silentLog });
      this.#device = device;
      this.#linkType = info.linkType;
    } catch (error) {
      if (!(error instanceof CoralError)) throw error;
      return;
    }
    this.fault = undefined;
    const seconds = ((now - this.#failedAt) / 1000).toFixed(1);
    this.#options.log.warn(`if:${this.#name}: is back, after ${seconds} s in which nothing was captured from it`);
  }
}
