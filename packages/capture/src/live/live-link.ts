import { CoralError } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import type { PcapDevice } from '@coral/native/internal';
import { PacketBatch, Proto } from '@coral/proto';
import { MAX_PACKET_BYTES, protocolOfLinkType } from '@coral/proto/internal';
import type { InterfaceInfo } from '@coral/trace';
import { deviceError, openDevice, type DeviceOptions } from './live-device.ts';
import { LiveLane } from './live-lane.ts';

const REOPEN_MS = 500;

export interface LinkOptions extends DeviceOptions {
  /** Wait for an interface that fails to come back. */
  readonly reopen?: boolean;
  /** The addon is to follow packets to their IP headers. */
  readonly decodesAhead?: boolean;
}

/** The interface of one name, through all the devices that come to bear it. */
export class LiveLink {
  /** As it was first opened. */
  readonly info: InterfaceInfo;
  /** Why there is no device now. */
  fault: CoralError | undefined;
  readonly #name: string;
  readonly #options: LinkOptions;
  readonly #batch = new PacketBatch();
  #device: PcapDevice | undefined;
  #lane: LiveLane | undefined;
  #linkType = 0;
  /** Those of devices that are gone. */
  #drops = 0;
  #failedAt = 0;
  #triedAt = 0;

  constructor(name: string, options: LinkOptions) {
    const { device, info } = openDevice(name, options);
    this.#name = name;
    this.#options = options;
    this.info = info;
    this.#batch.reset(new Uint8Array(2 * MAX_PACKET_BYTES));
    this.#adopt(device, info);
    if (protocolOfLinkType(info.linkType) === Proto.UNKNOWN) {
      options.log.warn(`if:${name}: link type ${info.linkType} is not known; its packets count as unknown`);
    }
  }

  /** The packets that are waiting, if any. Undefined once no more will come. */
  read(): PacketBatch | undefined {
    let batch = this.#batch;
    const { bytes, offset, captured, wire, seconds, nanos } = batch;
    batch.reset(bytes);
    if (!this.#device) this.#tryToReopen();
    try {
      if (this.#device && this.#lane) batch = this.#lane.read(this.#device);
      else batch.count = this.#device?.read(bytes, offset, captured, wire, seconds, nanos, batch.capacity) ?? 0;
    } catch (error) {
      this.#lose(deviceError(this.#name, error));
      return this.#options.reopen ? batch : undefined;
    }
    if (batch.decoded) return batch;
    const { count } = batch;
    batch.iface.fill(0, 0, count);
    batch.lost.fill(0, 0, count);
    batch.linkType.fill(this.#linkType, 0, count);
    batch.protocol.fill(protocolOfLinkType(this.#linkType), 0, count);
    return batch;
  }

  /** A `read` that gave nothing may have left packets from up to this long ago with the device's threads. */
  get lagMs(): number {
    return this.#device?.lagMs?.() ?? 0;
  }

  /** The packets lost since the last call. */
  takeDrops(): number {
    const drops = this.#drops + (this.#device?.takeDrops() ?? 0);
    this.#drops = 0;
    return drops;
  }

  close(): void {
    this.#device?.close();
    this.#lane?.close();
    this.#device = this.#lane = undefined;
  }

  #adopt(device: PcapDevice, { linkType }: InterfaceInfo): void {
    this.#device = device;
    this.#linkType = linkType;
    this.#lane = this.#options.decodesAhead ? LiveLane.for(linkType) : undefined;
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
      this.#adopt(device, info);
    } catch (error) {
      if (!(error instanceof CoralError)) throw error;
      return;
    }
    this.fault = undefined;
    const seconds = ((now - this.#failedAt) / 1000).toFixed(1);
    this.#options.log.warn(`if:${this.#name}: is back, after ${seconds} s in which nothing was captured from it`);
  }
}
