import { Found, packLayout, threadCount, type PcapDevice } from '@coral/native/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { protocolOfLinkType } from '@coral/proto/internal';
import { batchOf, laneLink, WindowRing, type Slot } from '@coral/trace/internal';

/** Reads a device into the fast lane's windows, so that the addon decodes its packets and other threads count them. */
export class LiveLane {
  readonly #windows = new WindowRing(Math.min(2 * threadCount() - 1, 4));
  readonly #layout: Int32Array;
  /** The window that is still empty. */
  #slot: Slot | undefined;

  /** Undefined for a link type that the lane does not decode. */
  static for(linkType: number): LiveLane | undefined {
    const protocol = protocolOfLinkType(linkType);
    if (protocol !== Proto.ETHER && protocol !== Proto.RAW_IP) return undefined;
    return new LiveLane(packLayout({ format: 'pcap', links: [laneLink(protocol, linkType)] }, true));
  }

  private constructor(layout: Int32Array) {
    this.#layout = layout;
  }

  read(device: PcapDevice): PacketBatch {
    const slot = (this.#slot ??= this.#windows.next());
    const { window, batch } = slot;
    const { offset, captured, wire, seconds, nanos, capacity } = batch;
    const count = device.read(window.bytes, offset, captured, wire, seconds, nanos, capacity, true);
    if (count > 0) {
      const end = offset[count - 1] + captured[count - 1];
      this.#slot = undefined;
      window.scan(0, end, end, this.#layout);
      if (window.found[Found.COUNT] === count) return batchOf(slot, true);
    }
    // Where the lane stopped at an unusual record, the device's own columns still hold.
    batch.reset(window.bytes);
    batch.count = count;
    return batch;
  }

  close(): void {
    this.#windows.close(false);
  }
}
