import { formatIpv4, formatIpv6 } from '@coral/base/internal';

/** The value of one field of a header. */
export type FieldValue = number | string | boolean | readonly FieldValue[] | Fields;

/** A header's fields, by name. */
export interface Fields {
  [name: string]: FieldValue;
}

/** Turns one protocol's header into fields. */
export type Describer = (header: HeaderReader) => void;

/** Gathers a header's fields. A field that was not wholly captured is left out, and no read leaves `bytes`. */
export class HeaderReader {
  /** From the header's start to the end of its payload. */
  readonly bytes: Uint8Array;
  /** How many of them are the header. */
  readonly length: number;
  readonly fields: Fields = {};

  constructor(bytes: Uint8Array, length = bytes.length) {
    this.bytes = bytes;
    this.length = length;
  }

  has(end: number): boolean {
    return end <= this.bytes.length;
  }

  /** Up to 6 bytes in network order, or little-endian for a negative size. Missing bytes read as 0. */
  read(at: number, size = 1): number {
    let value = 0;
    for (let n = 0; n < size; n++) value = value * 256 + (this.bytes[at + n] ?? 0);
    for (let n = -size - 1; n >= 0; n--) value = value * 256 + (this.bytes[at + n] ?? 0);
    return value;
  }

  /** A reader of its own for a part, such as an option. */
  part(at: number, length: number): HeaderReader {
    return new HeaderReader(this.bytes.subarray(at, at + Math.max(length, 0)));
  }

  set(name: string, value: FieldValue | undefined): this {
    if (value !== undefined) this.fields[name] = value;
    return this;
  }

  /** Appends to a list, which exists only once it has an item. */
  add(name: string, item: FieldValue): this {
    ((this.fields[name] ??= []) as FieldValue[]).push(item);
    return this;
  }

  number(name: string, at: number, size = 1): this {
    return this.has(at + Math.abs(size)) ? this.set(name, this.read(at, size)) : this;
  }

  /** The bits under `mask`, shifted down and multiplied by `unit`. */
  bits(name: string, at: number, size: number, mask: number, unit = 1): this {
    if (!this.has(at + size)) return this;
    return this.set(name, ((this.read(at, size) & mask) >>> (31 - Math.clz32(mask & -mask))) * unit);
  }

  flag(name: string, at: number, mask: number): this {
    return this.has(at + 1) ? this.set(name, (this.bytes[at] & mask) !== 0) : this;
  }

  /** The names of the bits that are set; `names` begins at the highest bit, and has `-` for one to pass over. */
  flags(name: string, at: number, size: number, names: string): this {
    const value = this.read(at, size);
    const set = names.split(' ').filter((flag, n) => flag !== '-' && (value >>> (8 * size - 1 - n)) & 1);
    return this.has(at + size) ? this.set(name, set) : this;
  }

  /** A number, and beside it, as `nameName`, what the table calls it. */
  named(name: string, at: number, size: number, names: Readonly<Record<number, string>>): this {
    return this.has(at + size) ? this.number(name, at, size).set(`${name}Name`, names[this.read(at, size)]) : this;
  }

  /** An IP address of 4 or 16 bytes. */
  address(name: string, at: number, size: number): this {
    return this.has(at + size) ? this.set(name, (size === 4 ? formatIpv4 : formatIpv6)(this.bytes, at)) : this;
  }

  /** The IP addresses that follow one another from `at` to the end of the header. */
  addresses(name: string, at: number, size: number, end = this.length): this {
    const format = size === 4 ? formatIpv4 : formatIpv6;
    for (; at + size <= end && this.has(at + size); at += size) this.add(name, format(this.bytes, at));
    return this;
  }

  mac(name: string, at: number, size = 6): this {
    return size > 0 && this.has(at + size) ? this.set(name, this.#text(at, size, 'hex').replace(/..\B/g, '$&:')) : this;
  }

  /** Bytes with no structure that we know; by default all that are left. */
  hex(name: string, at: number, size = this.length - at): this {
    return size > 0 && this.has(at + size) ? this.set(name, this.#text(at, size, 'hex')) : this;
  }

  /** As printable ASCII, in which a backslash and three decimal digits stand for any other byte (RFC 1035, 5.1). */
  text(at = 0, size = this.length - at): string {
    return this.#text(at, size, 'latin1').replace(/[^ -[\]-~]/g, (byte) => {
      return byte === '\\' ? '\\\\' : `\\${String(byte.charCodeAt(0)).padStart(3, '0')}`;
    });
  }

  /** Text in a field of fixed size, without the zeros that pad it. */
  name(name: string, at: number, size: number): this {
    const end = this.bytes.subarray(at, at + size).indexOf(0);
    return this.has(at + size) ? this.set(name, this.text(at, end < 0 ? size : end)) : this;
  }

  #text(at: number, size: number, encoding: 'hex' | 'latin1'): string {
    const { buffer, byteOffset, length } = this.bytes;
    return Buffer.from(buffer, byteOffset, length).toString(encoding, at, at + size);
  }
}
