import type { PacketBatch } from './batch.ts';
import { Proto } from './ids.ts';

/** A place in one packet. It is reused, so that decoding allocates nothing. */
export class Cursor {
  view: DataView = new DataView(new ArrayBuffer(0));
  /** The start of the current header in `view`. */
  at = 0;
  /** The end of the captured bytes. */
  end = 0;
  /** The bytes that the capture left out. */
  missing = 0;
  /** The outermost VLAN ID so far, or -1. */
  vlan = -1;

  /** Stands at a packet's first header. */
  start(batch: PacketBatch, i: number): void {
    this.view = batch.view;
    this.at = batch.offset[i];
    this.end = this.at + batch.captured[i];
    this.missing = Math.min(Math.max(batch.wire[i] - batch.captured[i], 0), 1 << 29);
    this.vlan = -1;
  }

  has(length: number): boolean {
    return this.at + length <= this.end;
  }

  /** These read at an offset from the current header. The caller has checked `has`. */
  u8(offset: number): number {
    return this.view.getUint8(this.at + offset);
  }

  u16(offset: number, littleEndian = false): number {
    return this.view.getUint16(this.at + offset, littleEndian);
  }

  u32(offset: number, littleEndian = false): number {
    return this.view.getUint32(this.at + offset, littleEndian);
  }

  /** Steps over a header to its payload, if the header is all there. */
  skip(length: number, payload: Proto): Proto {
    if (!this.has(length)) return Proto.TRUNCATED;
    this.at += length;
    return payload;
  }

  /** Ends the packet where the current header says that it ends, which cuts off link padding. */
  limit(length: number): void {
    this.missing = Math.min(Math.max(this.at + length - this.end, 0), 1 << 29);
    this.end = Math.min(this.end, this.at + length);
  }
}

export interface Protocol {
  readonly id: Proto;
  /** The bytes that `payload` may read without checking. */
  readonly minLength: number;
  /** Moves the cursor from this header to its payload, and says what that is. */
  payload(cursor: Cursor): Proto;
}
