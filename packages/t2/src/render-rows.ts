import { printable } from '@coral/base';
import { createRowFormatter, sliceRows, type FieldKind, type Rows } from '@coral/native';
import { columnNames } from './columns.ts';
import type { Table } from './interval.ts';
import { Restyler, type RowStyle } from './restyle.ts';
import { hasUnknownFlows } from './rows.ts';
import type { KeyKind } from './table-type.ts';

/** Enough for the addon to share between two threads. */
const ROWS_AT_ONCE = 16_384;

/** The last table's buffer, which the next one takes: thousands of tables would otherwise outrun the collector. */
let spare: Buffer | undefined;

const FORMATTED: Partial<Record<KeyKind, FieldKind[]>> = {
  label: ['u32'],
  prefix4: ['ipv4', 'u8'],
  prefix6: ['ipv6', 'u8'],
};

/** A label that began a line with `#` would be read as a comment. */
function textLabel(label: string): string {
  return printable(label).replace(/^#/, '\\x23');
}

export function tabbedStyle(table: Table, label: (text: string) => string = textLabel): RowStyle {
  return { between: [...columnNames(table).map((_, n) => (n ? '\t' : '')), '\n'], label, unknown: 'overflow' };
}

/** A table's rows, without the `other` row, some whole lines at a time. Each piece is valid until the next. */
export function* renderRows(table: Table, style: RowStyle): Generator<Buffer> {
  const { type, rows } = table;
  if (rows.count === 0) return;
  const formatter = createRowFormatter(type.fields.flatMap(({ kind }) => FORMATTED[kind] ?? (kind as FieldKind)));
  const room = Math.min(rows.count, ROWS_AT_ONCE) * formatter.maxRowBytes;
  const tabbed = spare && spare.length >= room ? spare : Buffer.allocUnsafe(room);
  spare = undefined;
  const isPlain = !table.counters && !table.reverse && type.fields.every(({ kind }) => !FORMATTED[kind]);
  const isTabbed = isPlain && style.between.join() === tabbedStyle(table).between.join();
  let restyler: Restyler | undefined;

  for (let from = 0; from < rows.count; from += ROWS_AT_ONCE) {
    const some = sliceRows(rows, from, Math.min(rows.count, from + ROWS_AT_ONCE));
    const hasUnknown = hasUnknownFlows(some);
    const known: Rows = hasUnknown ? { ...some, flows: some.flows.map((flows) => flows || 0) } : some;
    const length = formatter.format(known, 0, some.count, tabbed);
    if (isTabbed && !hasUnknown) yield tabbed.subarray(0, length);
    else yield (restyler ??= new Restyler(table, style, formatter.maxRowBytes)).restyle(tabbed, from, some.count);
  }
  spare = tabbed;
}
