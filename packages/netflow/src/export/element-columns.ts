// Optional columns as information elements. A field's declaration names its element, and only the exceptions are here.
import { parseAddress } from '@coral/base';
import type { Rows, ValueColumn } from '@coral/table';
import { Element } from '../formats/templates/elements.ts';
import { Forwarding } from '../values/element-values.ts';

/** Text is padded with zeros to a multiple of this, since NetFlow 9 has no fields of varying length. */
const TEXT_STEP = 32;
const MAX_TEXT_BYTES = 256;
const AS_ELEMENTS: readonly unknown[] = [Element.bgpSourceAsNumber, Element.bgpDestinationAsNumber];

/** One column on its way out. */
export interface ElementColumn {
  /** The element for a value of this length. */
  element(length: number): number;
  /** In bytes; 0 for a null, and for a value that the element cannot hold. */
  length(row: number): number;
  /** Writes to bytes that are zero, and returns the length. */
  write(out: DataView, at: number, row: number): number;
}

function asBytes(label: string): Uint8Array | undefined {
  // A set of several ASes has no number.
  if (!/^\d+$/.test(label) || Number(label) > 0xffffffff) return undefined;
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(Number(label));
  return bytes;
}

function textBytes(label: string): Uint8Array | undefined {
  const length = Buffer.byteLength(label);
  if (length > MAX_TEXT_BYTES) return undefined;
  const bytes = Buffer.alloc(TEXT_STEP * Math.ceil(length / TEXT_STEP));
  bytes.write(label);
  return bytes;
}

function labelColumn({ field, values, labels = [] }: ValueColumn, [usual, ipv6 = usual]: number[]): ElementColumn {
  const encode = field.type === 'address' ? parseAddress : AS_ELEMENTS.includes(usual) ? asBytes : textBytes;
  const nothing = new Uint8Array(0);
  // A look-up's list has far more labels than a table uses.
  const encoded = new Map<number, Uint8Array>([[NaN, nothing]]);
  const bytesOf = (row: number): Uint8Array => {
    let bytes = encoded.get(values[row]);
    if (!bytes) encoded.set(values[row], (bytes = encode(labels[values[row]]) ?? nothing));
    return bytes;
  };
  return {
    element: (length) => (length === 16 ? ipv6 : usual),
    length: (row) => bytesOf(row).length,
    write(out, at, row) {
      const bytes = bytesOf(row);
      for (let n = 0; n < bytes.length; n++) out.setUint8(at + n, bytes[n]);
      return bytes.length;
    },
  };
}

export function setUnsigned(out: DataView, at: number, length: number, value: number): void {
  for (let n = length - 1; n >= 0; n--, value = Math.floor(value / 256)) out.setUint8(at + n, value % 256);
}

function numberColumn({ field: { type, bits = 53 }, values }: ValueColumn, element: Element): ElementColumn {
  const size = [1, 2, 4].find((bytes) => 8 * bytes >= bits) ?? 8;
  return {
    element: () => element,
    length: (row) => (Number.isNaN(values[row]) ? 0 : size),
    write(out, at, row) {
      const value = values[row];
      if (Number.isNaN(value)) return 0;
      if (element === Element.forwardingStatus) out.setUint8(at, value ? Forwarding.DROPPED : Forwarding.FORWARDED);
      else if (type === 'number') out.setFloat64(at, value);
      else setUnsigned(out, at, size, value);
      return size;
    },
  };
}

/** Those of the rows' columns that have an element. */
export function elementColumns({ columns = [] }: Rows): ElementColumn[] {
  return columns.flatMap((column) => {
    if (column.field.ipfix === undefined) return [];
    const elements = [column.field.ipfix].flat();
    return column.labels ? labelColumn(column, elements) : numberColumn(column, elements[0]);
  });
}
