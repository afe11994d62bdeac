// The cells of optional columns in t2 text.
import { formatAddress, parseAddress } from '@coral/base';
import { printable } from '@coral/base/internal';
import type { Field } from '@coral/table';
import { greatestOf, type LabelList } from '@coral/table/internal';
import { expected, parseWhole } from './parse-values.ts';

export const NULL = '-';

/** A backslash, a text that looks like a null, and blanks that a reader would trim or take for a gap between cells. */
const AMBIGUOUS = /\\|^-$|^\s|\s$|[^\S ]| (?= )/g;

function escaped(character: string): string {
  const code = character.charCodeAt(0);
  return code > 0xff ? `\\u${code.toString(16).padStart(4, '0')}` : `\\x${code.toString(16).padStart(2, '0')}`;
}

/** Unlike a key's label, this reads back as exactly the same text. */
export function valueText(text: string): string {
  return printable(text.replace(AMBIGUOUS, escaped));
}

function unescaped(cell: string): string {
  return cell.replace(/\\(?:x([\da-f]{2})|u([\da-f]{4}))/g, (_, short?: string, long?: string) =>
    String.fromCharCode(parseInt(short ?? long ?? '', 16)),
  );
}

/** The one spelling of an address, so that equal addresses are one label. */
export function addressLabel(text: string, { name }: Field): string {
  const address = parseAddress(text);
  if (!address) throw expected('an address', name, text);
  return formatAddress(address);
}

/** A cell's value as a column holds it. A text is added to `labels`. */
export function parseValue(cell: string, field: Field, labels: LabelList): number {
  if (cell === NULL) return NaN;
  if (field.type === 'text') return labels.placeOf(unescaped(cell));
  if (field.type === 'address') return labels.placeOf(addressLabel(cell, field));
  if (field.type === 'integer') return parseWhole(cell, field.name, greatestOf(field));
  if (/^\d+(\.\d+)?(e[+-]?\d+)?$/.test(cell) && Number.isFinite(Number(cell))) return Number(cell);
  throw expected('a number', field.name, cell);
}
