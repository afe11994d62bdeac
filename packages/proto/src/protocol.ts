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
}

export interface Protocol {
  readonly id: Proto;
  /** The bytes that `payload` may read without checking. */
  readonly minLength: number;
  /** Moves the cursor from this header to its payload, and says what that is. */
  payload(cursor: Cursor): Proto;
}
