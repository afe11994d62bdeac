import { createRowFormatter } from '@coral/native';
import type { Table } from './interval.ts';

const ROWS_AT_ONCE = 1024;

/** A table's rows as strings, some at a time, for the forms that cannot take formatted bytes as they are. */
export function* cellsOf({ type, rows }: Table): Generator<string[][]> {
  const formatter = createRowFormatter(type.fields.map(({ kind }) => kind));
  const bytes = Buffer.allocUnsafe(Math.min(rows.count, ROWS_AT_ONCE) * formatter.maxRowBytes);
  for (let from = 0; from < rows.count; from += ROWS_AT_ONCE) {
    const length = formatter.format(rows, from, Math.min(rows.count, from + ROWS_AT_ONCE), bytes);
    yield bytes
      .toString('latin1', 0, length - 1)
      .split('\n')
      .map((line) => line.split('\t'));
  }
}
