// Typed columns as the lines that records.ts makes of plain values.
import { printable } from '@coral/base/internal';
import { formatColumns, type Cells } from '@coral/native/internal';
import type { ColumnBatch, ColumnValues, Lists, Times } from '@coral/table';
import { labelCells } from '../text/render-rows.ts';
import { csvCell, csvQuoted, jsonText, spell, type Column } from './records.ts';

const STYLES = {
  text: { separator: '\t', missing: '-', text: printable, list: (items: string) => items },
  csv: { separator: ',', missing: '', text: csvCell, list: csvQuoted },
  json: { separator: ',', missing: 'null', text: jsonText, list: (items: string) => `[${items}]` },
};
type Style = (typeof STYLES)[keyof typeof STYLES];

function timeCells({ seconds, nanos }: Times, count: number): Cells {
  const words = new Uint32Array(2 * count);
  for (let row = 0; row < count; row++) {
    words[2 * row] = seconds[row];
    words[2 * row + 1] = nanos[row];
  }
  return { kind: 'time', bytes: new Uint8Array(words.buffer), stride: 8 };
}

function listCells(column: Column, { offsets, items }: Lists, count: number, style: Style): Cells {
  const labels = Array.from({ length: count }, (_, row) =>
    Array.from(items.subarray(offsets[row], offsets[row + 1]), (item) => spell(item, column)).join(),
  );
  return labelCells(Float64Array.from(labels.keys()), labels, style.list, style.missing);
}

function cellsOf(column: Column, values: ColumnValues, count: number, style: Style): Cells {
  const { missing } = style;
  if ('labels' in values) return labelCells(values.places.subarray(0, count), values.labels, style.text, missing);
  if ('seconds' in values) return timeCells(values, count);
  if ('items' in values) return listCells(column, values, count, style);
  if ('kind' in values) return values as Cells;
  return { kind: 'number', values, missing, decimals: column.decimals };
}

/**
 * Some whole lines at a time, each piece valid until the next. No number is negative, and only a column with
 * `decimals` shows fractions. Times are never null, and have nine decimals. There are no prefixes.
 */
export function renderBatch(
  columns: readonly Column[],
  batch: ColumnBatch,
  format: keyof typeof STYLES,
): Generator<Buffer> {
  const style = STYLES[format];
  const isJson = format === 'json';
  let quote = '';
  const planned = columns.map((column, n) => {
    const cells = cellsOf(column, batch.values[n], batch.count, style);
    const opening = n > 0 ? quote + style.separator : isJson ? '{' : '';
    // A label brings its own quotes, and a null must have none.
    quote = isJson && 'bytes' in cells ? '"' : '';
    return { before: isJson ? `${opening}${jsonText(column.name)}:${quote}` : opening, cells };
  });
  return formatColumns({ columns: planned, ending: isJson ? `${quote}}\n` : '\n' }, batch.count);
}
