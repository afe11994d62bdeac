// As much of ASN.1's Basic Encoding Rules as SNMP uses. Nothing here recurses, so nesting costs nothing.
import type { HeaderReader } from '../describe/header-reader.ts';

export interface Element {
  readonly tag: number;
  readonly content: HeaderReader;
  /** Not all of its content is there. */
  readonly isCut: boolean;
}

/** The elements that follow one another in some bytes, up to the first that has no definite length. */
export function elementsOf(parent: HeaderReader | undefined): Element[] {
  const elements: Element[] = [];
  for (let at = 0; parent?.has(at + 2);) {
    const first = parent.read(at + 1);
    const start = at + 2 + (first > 0x80 ? first - 0x80 : 0);
    if (first === 0x80 || first > 0x84 || !parent.has(start)) break;
    const length = first > 0x80 ? parent.read(at + 2, first - 0x80) : first;
    elements.push({ tag: parent.read(at), content: parent.part(start, length), isCut: !parent.has(start + length) });
    at = start + length;
  }
  return elements;
}

/** Decimal text where a number would lose digits. Undefined for no bytes, or more than SNMP allows. */
export function integerOf({ bytes }: HeaderReader, isSigned: boolean): number | string | undefined {
  if (bytes.length === 0 || bytes.length > 9) return undefined;
  const bits = bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
  const value = isSigned ? BigInt.asIntN(8 * bytes.length, bits) : bits;
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function objectIdOf({ bytes }: HeaderReader): string | undefined {
  const parts: number[] = [];
  let value = 0;
  for (const byte of bytes) {
    value = value * 128 + (byte & 0x7f);
    if (value > 0xffffffff) return undefined;
    if (byte & 0x80) continue;
    // The first number holds two.
    if (parts.length > 0) parts.push(value);
    else parts.push(Math.min(Math.floor(value / 40), 2), value < 80 ? value % 40 : value - 80);
    value = 0;
  }
  return parts.join('.');
}
