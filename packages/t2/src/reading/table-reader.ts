import { COUNTERS, type Counter, type Table, type TableType } from '@coral/table';
import { findTableTypes, namedType } from '@coral/table/internal';
import { EntryDecoder } from '../binary/binary-entries.ts';
import { ADDRESSES, HOST_NAMES } from '../binary/binary-layout.ts';
import { parseColumnHeadings, type ColumnHeadings } from './column-headings.ts';
import { TIME_COLUMNS } from '../columns.ts';
import type { InputWindow } from './input-window.ts';
import { addCells, fitsColumns } from '../text/parse-cells.ts';
import { malformed, quoted } from '../text/parse-values.ts';
import type { TableHeading } from '../text/parse-headers.ts';
import type { RowStore } from './row-store.ts';
import { rowScanner, type Scan } from '../text/scan-rows.ts';
import { TableBuilder } from './table-builder.ts';
import type { FileForm } from '../text/text-headers.ts';

/** Of a type that is not known. */
const MAX_KEY_COLUMNS = 16;

/** Reads one table, from its line of headings to its last row. */
export class TableReader {
  readonly heading: TableHeading;
  readonly #form: FileForm;
  readonly #hasHostNames: boolean;
  readonly #store: RowStore;
  #type: TableType | undefined;
  #counters: readonly Counter[] = COUNTERS;
  #headings: ColumnHeadings | undefined;
  #builder: TableBuilder | undefined;
  #scan: Scan | undefined;
  #decoder: EntryDecoder | undefined;
  #isDecoded = false;
  /** Lines to leave to the slow way before the quick one is tried again. */
  #pause = 0;

  constructor(heading: TableHeading, form: FileForm, hasHostNames: boolean, store: RowStore) {
    this.heading = heading;
    this.#store = store;
    this.#form = form;
    this.#hasHostNames = hasHostNames;
    this.#type = findTableTypes(heading.name).at(0);
  }

  /** Binary bytes come next. */
  get isInEntries(): boolean {
    return this.#form.form !== 'text' && this.#headings !== undefined && !this.#isDecoded;
  }

  /** Some rows had times, and some had none. */
  get lostTimes(): boolean {
    const { timed = 0, count = 0 } = this.#builder ?? {};
    return this.#store.keepsTimes && timed > 0 && timed < count;
  }

  /** Takes a comment line if it is the table's first line of headings. */
  takeHeadings(comment: string): void {
    if (this.#headings || this.#builder) return;
    const headings = parseColumnHeadings(comment, this.#form.hasColumns);
    if (!headings) return;
    this.#headings = headings;
    this.#counters = headings.counters;
    this.#type ??= otherType(this.heading.name, headings.keys);
  }

  /** Takes the plain rows at the start of the window, and returns how many. */
  scan(window: InputWindow): number {
    if (!this.#builder || this.#form.form !== 'text' || this.#counters.length < COUNTERS.length || --this.#pause > 0)
      return 0;
    const count = (this.#scan ??= rowScanner(this.#builder))(window);
    this.#pause = count === 0 ? 8 : 0;
    return count;
  }

  addLine(line: string): void {
    if (this.#form.form !== 'text') throw malformed(`expected a line that begins with #, found ${quoted(line)}`);
    const table = this.#open(this.#hasHostNames);
    // A label may hold single spaces, so the wider separators are tried first.
    let cells: string[] = [];
    for (const separator of ['\t', /\s{2,}|\t/, /\s+/]) {
      cells = line.split(separator).map((cell) => cell.trim());
      if (fitsColumns(table, this.#counters, cells.length) && !cells.includes('')) break;
    }
    addCells(table, this.#counters, cells);
  }

  /** False if it needs more bytes. */
  decode(window: InputWindow): boolean {
    if (!this.#decoder) {
      if (window.start === window.end) return false;
      const kind = window.bytes[window.start];
      if (kind !== ADDRESSES && kind !== HOST_NAMES) throw malformed('expected the first byte of a binary table');
      this.#decoder = new EntryDecoder(this.#open(kind === HOST_NAMES), this.#form.form === 'compact');
      window.start++;
    }
    return (this.#isDecoded = this.#decoder.decode(window));
  }

  /** Undefined for a table of an unknown type with no headings. */
  finish(): Table | undefined {
    if (!this.#type) return undefined;
    return this.#open(this.#hasHostNames).finish(this.heading.state, this.#counters);
  }

  #open(hasHostNames: boolean): TableBuilder {
    if (!this.#type)
      throw malformed(
        `expected a known table type or its column headings for ${quoted(this.heading.name)}, with at most ${MAX_KEY_COLUMNS} key columns`,
      );
    return (this.#builder ??= new TableBuilder(
      hasHostNames ? namedType(this.#type) : this.#type,
      this.heading.entries,
      this.#store,
      this.#headings,
    ));
  }
}

/** A table of a type that is not known is kept, with text in each key column. */
function otherType(name: string, columns: readonly string[]): TableType | undefined {
  const reserved = ['KEYs', 'table', 'interval', 'id', ...TIME_COLUMNS];
  const isUsable = new Set([...columns, ...reserved]).size === columns.length + reserved.length;
  if (!isUsable || columns.length > MAX_KEY_COLUMNS || !columns.every((column) => /^[\w/.-]+$/.test(column))) {
    return undefined;
  }
  const fields = columns.map((column) => ({ name: column, kind: 'label' as const }));
  return { name, family: name.startsWith('IPv6') ? 6 : 4, fields };
}
