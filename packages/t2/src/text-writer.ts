import { printable } from '@coral/base';
import { cellsOf } from './cells.ts';
import type { Interval, Table } from './interval.ts';
import { TextBuffer } from './text-buffer.ts';
import {
  columnNames,
  fileHeader,
  INTERVAL_END,
  intervalHeader,
  sectionHeader,
  TABLE_END,
  tableHeader,
} from './text-headers.ts';
import type { IntervalWriter, Output } from './writer.ts';

export interface TextOptions {
  /** The command line, for the file's header. */
  readonly generatedBy: string;
  /** Line the columns up with spaces, in place of tabs. */
  readonly human?: boolean;
  /** Finds names to print in place of addresses. An address that it leaves out stays as it is. */
  readonly hostNames?: (addresses: Iterable<string>) => Promise<ReadonlyMap<string, string>>;
}

/** Writes t2 text, version 1.2. */
export class TextWriter implements IntervalWriter {
  readonly #buffer: TextBuffer;
  readonly #options: TextOptions;

  constructor(output: Output, options: TextOptions) {
    this.#buffer = new TextBuffer(output);
    this.#options = options;
  }

  async header(): Promise<void> {
    await this.#buffer.text(fileHeader(this.#options.generatedBy));
    await this.#buffer.flush();
  }

  async write(interval: Interval): Promise<void> {
    const buffer = this.#buffer;
    await buffer.text(intervalHeader(interval));
    for (const section of interval.sections) {
      await buffer.text(sectionHeader(section));
      for (const table of section.tables) {
        await buffer.text(tableHeader(section, table));
        await (this.#options.human || this.#options.hostNames ? this.#writeCells(table) : this.#writeRows(table));
        await buffer.text(TABLE_END);
      }
    }
    await buffer.text(INTERVAL_END);
    await buffer.flush();
  }

  async #writeRows(table: Table): Promise<void> {
    await this.#buffer.text(`#${columnNames(table).join('\t')}\n`);
    await this.#buffer.rows(table);
  }

  async #writeCells(table: Table): Promise<void> {
    const addressColumns = table.type.fields.flatMap(({ kind }, n) => (kind === 'ipv4' || kind === 'ipv6' ? [n] : []));
    const names = await this.#options.hostNames?.(valuesOf(table, addressColumns));
    function* lines(): Generator<string[][]> {
      yield [columnNames(table).map((name, n) => (n === 0 ? `#${name}` : name))];
      for (const rows of cellsOf(table)) {
        if (names)
          for (const row of rows) for (const n of addressColumns) row[n] = printable(names.get(row[n]) ?? row[n]);
        yield rows;
      }
    }

    let join = (row: string[]): string => row.join('\t');
    if (this.#options.human) {
      const widths = columnNames(table).map(() => 0);
      for (const rows of lines())
        for (const row of rows) row.forEach((cell, n) => (widths[n] = Math.max(widths[n], cell.length)));
      const pad = (cell: string, n: number): string =>
        n === 0 || addressColumns.includes(n) ? cell.padEnd(widths[n]) : cell.padStart(widths[n]);
      join = (row) => row.map(pad).join('  ');
    }
    for (const rows of lines()) await this.#buffer.text(`${rows.map(join).join('\n')}\n`);
  }
}

function* valuesOf(table: Table, columns: readonly number[]): Generator<string> {
  for (const rows of cellsOf(table)) for (const row of rows) for (const n of columns) yield row[n];
}
