import type { Table } from '@coral/table';
import { cellsOf, otherCells } from './cells.ts';
import { renderRows, tabbedStyle } from './render-rows.ts';
import type { TextBuffer } from '../text-buffer.ts';

/** Writes a line of headings and then the rows, between tabs or, for a `human`, lined up with spaces. */
export async function writeTextRows(
  buffer: TextBuffer,
  parts: readonly Table[],
  [first, ...rest]: readonly string[],
  human = false,
): Promise<void> {
  const headings = [`#${first}`, ...rest];
  if (human) return buffer.lines(alignedLines(parts, headings));
  await buffer.text(`${headings.join('\t')}\n`);
  for (const table of parts) {
    await buffer.pieces(renderRows(table, tabbedStyle(table)));
    await buffer.lines(otherCells(table).map((cells) => cells.join('\t')));
  }
}

function* alignedLines(parts: readonly Table[], headings: readonly string[]): Generator<string> {
  const widths = headings.map((heading) => heading.length);
  for (const table of parts)
    for (const row of cellsOf(table)) row.forEach((cell, n) => (widths[n] = Math.max(widths[n], cell.length)));
  const isText = parts[0].type.fields.map(({ kind }, n) => n === 0 || !/^u\d/.test(kind));
  const align = (row: readonly string[]): string =>
    row.map((cell, n) => (isText[n] ? cell.padEnd(widths[n]) : cell.padStart(widths[n]))).join('  ');
  yield align(headings);
  for (const table of parts) for (const row of cellsOf(table)) yield align(row);
}
