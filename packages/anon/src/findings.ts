import { Role } from './address-mapper.ts';

/** A list whose items are reused, so that a packet allocates nothing. */
class Pool<Item> {
  count = 0;
  readonly items: Item[] = [];
  readonly #Item: new () => Item;

  constructor(item: new () => Item) {
    this.#Item = item;
  }

  add(): Item {
    return (this.items[this.count++] ??= new this.#Item());
  }
}

export class Span {
  at = 0;
  length = 0;
}

class AddressField extends Span {
  /** 4 or 16, of which `length` bytes were captured. */
  size = 0;
  role = Role.OTHER;
}

class MacField {
  at = 0;
  keepsFirstBit = false;
}

/** The addresses that a transport checksum takes in. */
export class PseudoHeader {
  /** Of one address, or 0 where there is no pseudo-header. */
  size = 0;
  source = 0;
  destination = 0;
  /** A source route's last stop, which replaces the destination or, if it is compressed, its last bytes. */
  final = 0;
  finalLength = 0;
  protocol = 0;

  copy(other: PseudoHeader): void {
    this.size = other.size;
    this.source = other.source;
    this.destination = other.destination;
    this.final = other.final;
    this.finalLength = other.finalLength;
    this.protocol = other.protocol;
  }
}

export class ChecksumField {
  at = 0;
  /** The captured bytes that it covers, and how many it covers in all. */
  from = 0;
  to = 0;
  length = 0;
  /** All that it covers is in this packet. */
  isWhole = false;
  /** Its header's place among the packet's layers. */
  layer = 0;
  readonly pseudo = new PseudoHeader();
}

/** What one packet's headers hold. Places are in the batch's bytes; the methods take them from the current header's start. */
export class Findings {
  readonly addresses = new Pool(AddressField);
  readonly macs = new Pool(MacField);
  /** Parts of headers that are not understood, and that cannot be cut off without what follows them. */
  readonly opaque = new Pool(Span);
  /** From the outside in. */
  readonly checksums = new Pool(ChecksumField);

  bytes: Uint8Array = new Uint8Array(0);
  /** The current header: its layer, start and captured length. A handler lowers `length` to keep less of it. */
  layer = 0;
  at = 0;
  length = 0;
  /** Where the captured bytes of it and its payload end, and how many more there were. */
  end = 0;
  missing = 0;
  /** Of the innermost IP header so far. */
  readonly pseudo = new PseudoHeader();
  isFragment = false;

  reset(bytes: Uint8Array): void {
    this.bytes = bytes;
    this.addresses.count = this.macs.count = this.opaque.count = this.checksums.count = this.pseudo.size = 0;
    this.isFragment = false;
  }

  /** What was not captured reads as 0. */
  u8(offset: number): number {
    return this.at + offset < this.end ? this.bytes[this.at + offset] : 0;
  }

  u16(offset: number): number {
    return (this.u8(offset) << 8) | this.u8(offset + 1);
  }

  /** An address, of which only the bytes before `limit` belong to this header or option. */
  address(offset: number, size: 4 | 16, limit = this.length, role = Role.OTHER): void {
    const length = Math.min(size, limit - offset, this.end - this.at - offset);
    if (length <= 0) return;
    const field = this.addresses.add();
    field.at = this.at + offset;
    field.length = length;
    field.size = size;
    field.role = role;
  }

  mac(offset: number): void {
    if (offset + 6 > this.length) return this.blank(offset, offset + 6);
    const field = this.macs.add();
    field.at = this.at + offset;
    field.keepsFirstBit = false;
  }

  blank(from: number, to = this.length): void {
    const length = Math.min(to, this.length) - from;
    if (length <= 0) return;
    const span = this.opaque.add();
    span.at = this.at + from;
    span.length = length;
  }

  /** A checksum of the header and its payload, or of the header's `headerLength` bytes alone. */
  checksum(offset: number, hasPseudoHeader: boolean, headerLength = 0): void {
    if (this.at + offset + 2 > this.end) return this.blank(offset, offset + 2);
    const field = this.checksums.add();
    field.at = this.at + offset;
    field.from = this.at;
    field.length = headerLength || this.end - this.at + this.missing;
    field.to = Math.min(this.end, this.at + field.length);
    field.isWhole = field.to - field.from === field.length && (headerLength > 0 || !this.isFragment);
    field.layer = this.layer;
    field.pseudo.copy(this.pseudo);
    if (!hasPseudoHeader) field.pseudo.size = field.pseudo.protocol = 0;
  }
}

/** Notes what the current header holds. */
export type Handler = (header: Findings) => void;

export const holdsNothing: Handler = () => {};
