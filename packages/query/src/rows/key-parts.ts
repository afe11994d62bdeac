// How each field of a group's key is written as words, and read back.
import { formatAddress, parseAddress } from '@coral/base';
import { expectAddress, formatPrefix } from '@coral/ipmap';
import { prefixOf } from '@coral/ipmap/internal';
import type { Table, Value } from '@coral/table';
import { LabelList } from '@coral/table/internal';
import { binned } from '../log-bins.ts';
import type { Grouping } from '../query.ts';
import { addressOffset, valuesOf, type Values } from './table-values.ts';

export interface KeyPart {
  readonly bytes: number;
  /** Writes each row's part, from `at` and `stride` apart. Returns a mark for each row where it is null, if any may be. */
  write(table: Table, out: DataView, at: number, stride: number): Float64Array | undefined;
  read(keys: DataView, at: number): Value;
  /** Nulls come first, and IPv4 before IPv6. */
  compare(keys: DataView, a: number, b: number): number;
}

/** No value is negative. A NaN has many spellings, so it would make many keys. */
const NULL = -1;

/** Of addresses or networks as text. IPv4 comes first. */
export function compareAddresses(a: string, b: string): number {
  const [left, right] = [a, b].map((text) => expectAddress(text.split('/')[0]));
  return left.length - right.length || Buffer.compare(left, right);
}

function groupedValues(table: Table, { field, fallback, bins }: Grouping): Values {
  const own = valuesOf(table, field);
  if (bins) return { values: binned(own.values, field, bins) };
  if (!fallback) return own;
  const [other, labels] = [valuesOf(table, fallback), own.labels ?? []];
  const values = own.values.map((place, row) => (place >= 0 ? place : labels.length + other.values[row]));
  return { values, labels: [...labels, ...(other.labels ?? [])] };
}

class ValuePart implements KeyPart {
  readonly bytes = 8;
  readonly #grouping: Grouping;
  readonly #labels = new LabelList();

  constructor(grouping: Grouping) {
    this.#grouping = grouping;
  }

  write(table: Table, out: DataView, at: number, stride: number): Float64Array {
    const { values, labels } = groupedValues(table, this.#grouping);
    const places = new Map<number, number>();
    for (let row = 0; row < values.length; row++, at += stride) {
      let value = values[row];
      if (Number.isNaN(value)) value = NULL;
      else if (labels) value = places.get(value) ?? places.set(value, this.#placeOf(labels[value])).get(value)!;
      out.setFloat64(at, value, true);
    }
    return values;
  }

  read(keys: DataView, at: number): Value {
    const value = keys.getFloat64(at, true);
    return value === NULL ? null : (this.#labels.labels[value] ?? value);
  }

  compare(keys: DataView, a: number, b: number): number {
    const [left, right] = [this.read(keys, a), this.read(keys, b)];
    if (left === null || right === null) return Number(left !== null) - Number(right !== null);
    if (this.#grouping.field.type === 'address') return compareAddresses(String(left), String(right));
    return left < right ? -1 : Number(left > right);
  }

  #placeOf(label: string): number {
    const { lengths } = this.#grouping;
    const address = lengths && parseAddress(label);
    return this.#labels.placeOf(address ? formatPrefix(prefixOf(address, lengths[Number(address.length > 4)])) : label);
  }
}

/** A word for the family, and then the address. */
class AddressPart implements KeyPart {
  readonly bytes = 20;
  readonly #grouping: Grouping;

  constructor(grouping: Grouping) {
    this.#grouping = grouping;
  }

  write(table: Table, out: DataView, at: number, stride: number): undefined {
    const { field, lengths = [32, 128] } = this.#grouping;
    const { count, keys, keyStride } = table.rows;
    const { family } = table.type;
    const offset = addressOffset(table, field);
    // That says why there is none.
    if (offset === undefined) return void valuesOf(table, field);
    const view = new DataView(keys.buffer, keys.byteOffset, keys.length);
    for (let row = 0; row < count; row++) out.setInt32(at + row * stride, family);
    for (let word = 0; word < 4; word++) {
      const bits = Math.min(32, lengths[Number(family === 6)] - 32 * word);
      for (let row = 0, to = at + 4 + 4 * word; row < count; row++, to += stride) {
        const value = bits > 0 ? view.getInt32(row * keyStride + offset + 4 * word) & (-1 << (32 - bits)) : 0;
        out.setInt32(to, value);
      }
    }
  }

  read(keys: DataView, at: number): Value {
    const isIpv6 = keys.getInt32(at) === 6;
    const address = formatAddress(new Uint8Array(keys.buffer, keys.byteOffset + at + 4, isIpv6 ? 16 : 4));
    const { lengths } = this.#grouping;
    return lengths ? `${address}/${lengths[Number(isIpv6)]}` : address;
  }

  compare(keys: DataView, a: number, b: number): number {
    let order = 0;
    for (let n = 0; n < this.bytes && order === 0; n += 4) order = keys.getUint32(a + n) - keys.getUint32(b + n);
    return order;
  }
}

export function keyPart(grouping: Grouping): KeyPart {
  const { group, type } = grouping.field;
  return group === 'key' && type === 'address' ? new AddressPart(grouping) : new ValuePart(grouping);
}
