import { COUNTERS, type Table } from '@coral/table';
import { keyLayout, viewOf } from '@coral/table/internal';
import { renderRows, tabbedStyle } from './render-rows.ts';
import { NULL } from './value-text.ts';

export const OTHER = 'other';
export const OVERFLOW = 'overflow';

/** The cells of the `other` row, if there is one. It has no times. */
export function otherCells({ type, rows, other, counters = COUNTERS }: Table): string[][] {
  if (!other) return [];
  const counts = counters.map((name) => (Number.isNaN(other[name]) ? OVERFLOW : String(other[name])));
  const times = rows.times ? ['0.000000000', '0.000000000'] : [];
  return [[...type.fields.map(() => OTHER), ...counts, ...times, ...(rows.columns ?? []).map(() => NULL)]];
}

/** A table's rows as the strings of t2 text, the `other` row last. */
export function* cellsOf(table: Table): Generator<string[]> {
  for (const lines of renderRows(table, tabbedStyle(table))) {
    for (const line of lines.toString('utf8', 0, lines.length - 1).split('\n')) yield line.split('\t');
  }
  yield* otherCells(table);
}

/** Each row's key as text, without the `other` row. Labels are as they were given, not escaped. */
export function keysOf(table: Table): string[][] {
  const { type, rows, labels = [] } = table;
  if (type.fields.every(({ kind }) => kind === 'label')) {
    const [view, { fields }] = [viewOf(rows.keys), keyLayout(type)];
    const keyOf = (row: number): string[] =>
      fields.map(({ offset }) => labels[view.getUint32(row * rows.keyStride + offset)]);
    return Array.from({ length: rows.count }, (_, row) => keyOf(row));
  }
  const numbered = type.fields.map((field) => (field.kind === 'label' ? { ...field, kind: 'u32' as const } : field));
  const bare = {
    type: { ...type, fields: numbered },
    state: table.state,
    rows: { ...rows, times: undefined, columns: undefined },
  };
  return Array.from(cellsOf(bare), (cells) =>
    type.fields.map(({ kind }, n) => (kind === 'label' ? labels[Number(cells[n])] : cells[n])),
  );
}
