/** Reads QUIC's numbers one after another. Past the end they read as 0, and `isPastEnd` says so. */
export class QuicCursor {
  readonly bytes: Uint8Array;
  at: number;
  readonly to: number;

  constructor(bytes: Uint8Array, at: number, to: number) {
    this.bytes = bytes;
    this.at = at;
    this.to = to;
  }

  get isPastEnd(): boolean {
    return this.at > this.to;
  }

  byte(): number {
    return this.at++ < this.to ? this.bytes[this.at - 1] : 0;
  }

  number(size: number, isLittleEndian = false): number {
    let value = 0;
    for (let n = 0; n < size; n++) value = isLittleEndian ? value + this.byte() * 256 ** n : value * 256 + this.byte();
    return value;
  }

  /** RFC 9000, 16. */
  varint(): number {
    const first = this.byte();
    let value = first & 0x3f;
    for (let left = (1 << (first >> 6)) - 1; left > 0; left--) value = value * 256 + this.byte();
    return value;
  }

  skipZeros(): void {
    const { bytes, to } = this;
    let at = this.at;
    while (at < to && bytes[at] === 0) at++;
    this.at = at;
  }

  skip(length: number): void {
    this.at = Math.min(this.at + length, this.to + 1);
  }
}
