import { printable } from '@coral/base/internal';
import { formatColumns, formatRows, type Cells, type FieldKind, type LinePlan } from '@coral/native/internal';
import { COUNTERS, type Table, type ValueColumn } from '@coral/table';
import { columnOf, hasUnknownFlows, keyLayout, sliceRows, viewOf, type PlacedField } from '@coral/table/internal';
import { columnNames } from '../columns.ts';
import { LabelTexts, type Spelling } from './label-texts.ts';
import { NULL, valueText } from './value-text.ts';

/** How a row is spelled: a piece of text, a cell, a piece of text, and so on, by the table's columns. */
export interface RowStyle {
  /** One more than there are columns. The last ends the line. */
  readonly between: readonly string[];
  /** The columns' places in the table, in the order of the line. */
  readonly order?: readonly number[];
  /** Spells a key's label. */
  readonly label: Spelling;
  /** Spells the text of an optional column. */
  readonly value: Spelling;
  /** For a flow count that overflowed. */
  readonly unknown: string;
  /** For a value that was not measured. */
  readonly missing: string;
}

/** Labels are made ready for so many rows at a time, while those are in the cache. */
const STEP = 1 << 16;

/** A label that began a line with `#` would be read as a comment. */
function textLabel(label: string): string {
  return printable(label).replace(/^#/, '\\x23');
}

export function tabbedStyle(table: Table): RowStyle {
  const between = [...columnNames(table).map((_, n) => (n ? '\t' : '')), '\n'];
  return { between, label: textLabel, value: valueText, unknown: 'overflow', missing: NULL };
}

export function labelCells(values: Float64Array, labels: readonly string[], spell: Spelling, missing: string): Cells {
  const texts = LabelTexts.of(labels, spell);
  texts.prepareAll(values);
  return { kind: 'label', values, texts, missing };
}

/** A prefix takes two cells, which a slash joins. */
function keyCells({ rows, labels = [] }: Table, { kind, offset, width }: PlacedField, style: RowStyle): Cells[] {
  const [bytes, stride] = [rows.keys.subarray(offset), rows.keyStride];
  if (kind === 'label') {
    const [view, places] = [viewOf(bytes), new Float64Array(rows.count)];
    for (let row = 0; row < places.length; row++) places[row] = view.getUint32(row * stride);
    return [labelCells(places, labels, style.label, '')];
  }
  if (kind !== 'prefix4' && kind !== 'prefix6') return [{ kind, bytes, stride }];
  return [
    { kind: kind === 'prefix4' ? 'ipv4' : 'ipv6', bytes, stride },
    { kind: 'u8', bytes: bytes.subarray(width - 1), stride },
  ];
}

function optionalCells({ field, values, labels }: ValueColumn, { value, missing }: RowStyle): Cells {
  if (labels) return labelCells(values, labels, value, missing);
  if (field.type !== 'number' || !values.some((it) => it % 1 > 0 || it >= 2 ** 53))
    return { kind: 'number', values, missing };
  const spelled = columnOf(
    { ...field, type: 'text' },
    Array.from(values, (it) => (Number.isNaN(it) ? null : it)),
  );
  return labelCells(spelled.values, spelled.labels!, String, missing);
}

function cellsByColumn(table: Table, style: RowStyle): Cells[][] {
  const { type, rows, reverse, counters = COUNTERS } = table;
  const { times, columns = [] } = rows;
  const timeAt = (word: number): Cells[] => {
    return [
      {
        kind: 'time',
        bytes: new Uint8Array(times!.buffer, times!.byteOffset, times!.byteLength).subarray(4 * word),
        stride: 16,
      },
    ];
  };
  return [
    ...keyLayout(type).fields.map((field) => keyCells(table, field, style)),
    ...counters.map((name): Cells[] => [{ kind: 'number', values: rows[name], missing: style.unknown }]),
    ...(times ? [timeAt(0), timeAt(2)] : []),
    ...(reverse
      ? COUNTERS.map((name): Cells[] => [{ kind: 'number', values: reverse[name], missing: style.missing }])
      : []),
    ...columns.map((column) => [optionalCells(column, style)]),
  ];
}

function planOf(table: Table, style: RowStyle): LinePlan {
  const byColumn = cellsByColumn(table, style);
  const ordered = style.order?.map((column) => byColumn[column]) ?? byColumn;
  const columns = ordered.flatMap((parts, n) =>
    parts.map((cells, part) => ({ before: part ? '/' : style.between[n], cells })),
  );
  return { columns, ending: style.between.at(-1)! };
}

/** Whether `formatRows`, which is the quicker, writes just these lines. */
function isUsual(table: Table, style: RowStyle): boolean {
  const { type, rows } = table;
  if (table.counters || table.reverse || rows.columns?.length) return false;
  const isTabbed = style.between.join() === tabbedStyle(table).between.join();
  return isTabbed && type.fields.every(({ kind }) => /^(u|ipv)\d/.test(kind)) && !hasUnknownFlows(rows);
}

/** A table's rows, without the `other` row, some whole lines at a time. Each piece is valid until the next. */
export function* renderRows(table: Table, style: RowStyle): Generator<Buffer> {
  const { type, rows, reverse } = table;
  if (rows.count === 0) return;
  if (isUsual(table, style))
    return yield* formatRows(
      type.fields.map(({ kind }) => kind as FieldKind),
      rows,
    );
  for (let from = 0; from < rows.count; from += STEP) {
    const to = Math.min(rows.count, from + STEP);
    const reversed = reverse && Object.fromEntries(COUNTERS.map((name) => [name, reverse[name].subarray(from, to)]));
    const some = { ...table, rows: sliceRows(rows, from, to), reverse: reversed as Table['reverse'] };
    yield* formatColumns(planOf(some, style), to - from);
  }
}
