import { printable } from '@coral/base/internal';
import {
  createCellFormatter,
  createRowFormatter,
  threadCount,
  type Cells,
  type FieldKind,
} from '@coral/native/internal';
import type { KeyKind, Rows, Table } from '@coral/table';
import { hasUnknownFlows, sliceRows } from '@coral/table/internal';
import { columnNames } from '../columns.ts';
import { LabelTexts } from './label-texts.ts';
import { Restyler, type RowStyle } from './restyle.ts';
import { NULL, valueText } from './value-text.ts';

/** The addon gives a thread half of this at a time. */
const ROWS_PER_THREAD = 16_384;
const MOST_THREADS = 32;
const NUMBER_BYTES = 20;
/** The addon sets room aside for the longest text in every row, so longer ones are left to the restyler. */
const MAX_ADDON_TEXT = 256;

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

export function tabbedStyle(table: Table): RowStyle {
  const between = [...columnNames(table).map((_, n) => (n ? '\t' : '')), '\n'];
  return { between, label: textLabel, value: valueText, unknown: 'overflow', missing: NULL };
}

/** The optional columns as the addon takes them, or undefined if it cannot write one. */
function cellsFor({ columns = [] }: Rows): Cells[] | undefined {
  const cells: Cells[] = [];
  for (const { field, values, labels } of columns) {
    const texts = labels && LabelTexts.of(labels, valueText);
    texts?.prepareAll(values);
    const hasFractions = field.type === 'number' && values.some((value) => value % 1 > 0 || value >= 2 ** 53);
    if (hasFractions || (texts?.longest ?? 0) > MAX_ADDON_TEXT) return undefined;
    cells.push({ values, texts, longest: texts?.longest ?? NUMBER_BYTES });
  }
  return cells;
}

/** A table's rows, without the `other` row, some whole lines at a time. Each piece is valid until the next. */
export function* renderRows(table: Table, style: RowStyle): Generator<Buffer> {
  const { type, rows } = table;
  if (rows.count === 0) return;
  const kinds = type.fields.flatMap(({ kind }) => FORMATTED[kind] ?? (kind as FieldKind));
  const formatter = createRowFormatter(kinds);
  const isPlain = !table.counters && !table.reverse && type.fields.every(({ kind }) => !FORMATTED[kind]);
  const isTabbed = isPlain && style.between.join() === tabbedStyle(table).between.join();
  const hasColumns = (rows.columns?.length ?? 0) > 0;
  const formatWithCells = isTabbed ? createCellFormatter(kinds) : undefined;
  const step = ROWS_PER_THREAD * (formatWithCells ? Math.min(threadCount(), MOST_THREADS) : 1);
  let tabbed = spare ?? Buffer.alloc(0);
  spare = undefined;
  let restyler: Restyler | undefined;

  for (let from = 0; from < rows.count; from += step) {
    const some = sliceRows(rows, from, Math.min(rows.count, from + step));
    const hasUnknown = hasUnknownFlows(some);
    const cells = formatWithCells && !hasUnknown ? cellsFor(some) : undefined;
    const room = some.count * (cells ?? []).reduce((sum, { longest }) => sum + longest + 1, formatter.maxRowBytes);
    if (tabbed.length < room) tabbed = Buffer.allocUnsafe(room);
    if (formatWithCells && cells) {
      yield* formatWithCells(some, cells, tabbed);
      continue;
    }
    const known = hasUnknown ? { ...some, flows: some.flows.map((flows) => flows || 0) } : some;
    const length = formatter.format(known, 0, some.count, tabbed);
    if (isTabbed && !hasUnknown && !hasColumns) yield tabbed.subarray(0, length);
    else yield (restyler ??= new Restyler(table, style, formatter.maxRowBytes)).restyle(tabbed, from, some.count);
  }
  spare = tabbed;
}
