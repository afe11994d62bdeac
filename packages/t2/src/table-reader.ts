import { EntryDecoder } from './binary-entries.ts';
import { ADDRESSES, HOST_NAMES } from './binary-layout.ts';
import { COUNTER_COLUMNS, TIME_COLUMNS } from './columns.ts';
import type { InputWindow } from './input-window.ts';
import { COUNTERS, type Counter, type Table } from './interval.ts';
import { addCells, malformed, quoted } from './parse-cells.ts';
import type { TableHeading } from './parse-headers.ts';
import type { RowStore } from './row-store.ts';
import { rowScanner, type Scan } from './scan-rows.ts';
import { TableBuilder } from './table-builder.ts';
import { findTableTypes, namedType, type TableType } from './table-type.ts';
import type { T2Form } from './text-headers.ts';

/** Of a type that is not known. */
const MAX_KEY_COLUMNS = 16;

/** Reads one table, from its line of headings to its last row. */
export class TableReader {
  readonly heading: TableHeading;
  readonly #form: T2Form;
  readonly #hasHostNames: boolean;
  readonly #store: RowStore;
  #type: TableType | undefined;
  #counters: readonly Counter[] = COUNTERS;
  #hasHeadings = false;
  #headingsHaveTimes = false;
  #builder: TableBuilder | undefined;
  #scan: Scan | undefined;
  #decoder: EntryDecoder | undefined;
  #isDecoded = false;
  /** Lines to leave to the slow way before the quick one is tried again. */
  #pause = 0;

  constructor(heading: TableHeading, form: T2Form, hasHostNames: boolean, store: RowStore) {
    this.heading = heading;
    this.#store = store;
    this.#form = form;
    this.#hasHostNames = hasHostNames;
    this.#type = findTableTypes(heading.name).at(0);
  }

  /** Binary bytes come next. */
  get isInEntries(): boolean {
    return this.#form !== 'text' && this.#hasHeadings && !this.#isDecoded;
  }

  /** Some rows had times, and some had none. */
  get lostTimes(): boolean {
    const { timed = 0, count = 0 } = this.#builder ?? {};
    return this.#store.keepsTimes && timed > 0 && timed < count;
  }

  /** Takes a comment line if it is the table's first line of headings. */
  takeHeadings(comment: string): void {
    const names = comment.split(/\s+/).map((name) => (name === 'packets' ? 'pkts' : name));
    const counterOf = (name: string): Counter | undefined => COUNTERS.find((each) => COUNTER_COLUMNS[each] === name);
    const keys = names.findIndex(counterOf);
    const rest = names.slice(keys).join(' ');
    const isHeadings = keys > 0 && /^(pkts ?)?(bytes ?)?(flows ?)?(first latest ?)?(\(.*)?$/.test(rest);
    if (this.#hasHeadings || this.#builder || !isHeadings) return;
    this.#hasHeadings = true;
    const columns = rest.split('(')[0].split(' ');
    this.#counters = columns.flatMap((name) => counterOf(name) ?? []);
    this.#headingsHaveTimes = columns.includes(TIME_COLUMNS[0]);
    this.#type ??= otherType(this.heading.name, names.slice(0, keys));
  }

  /** Takes the plain rows at the start of the window, and returns how many. */
  scan(window: InputWindow): number {
    if (!this.#builder || this.#form !== 'text' || this.#counters.length < COUNTERS.length || --this.#pause > 0)
      return 0;
    const count = (this.#scan ??= rowScanner(this.#builder))(window);
    this.#pause = count === 0 ? 8 : 0;
    return count;
  }

  addLine(line: string): void {
    if (this.#form !== 'text') throw malformed(`expected a line that begins with #, found ${quoted(line)}`);
    const table = this.#open(this.#hasHostNames);
    const untimed = table.layout.fields.length + this.#counters.length;
    // A label may hold single spaces, so the wider separators are tried first.
    let cells: string[] = [];
    for (const separator of ['\t', /\s{2,}|\t/, /\s+/]) {
      cells = line.split(separator).map((cell) => cell.trim());
      if ((cells.length === untimed || cells.length === untimed + 2) && !cells.includes('')) break;
    }
    addCells(table, this.#counters, cells);
  }

  /** False if it needs more bytes. */
  decode(window: InputWindow): boolean {
    if (!this.#decoder) {
      if (window.start === window.end) return false;
      const kind = window.bytes[window.start];
      if (kind !== ADDRESSES && kind !== HOST_NAMES) throw malformed('expected the first byte of a binary table');
      this.#decoder = new EntryDecoder(this.#open(kind === HOST_NAMES), this.#form === 'compact');
      window.start++;
    }
    return (this.#isDecoded = this.#decoder.decode(window));
  }

  /** Undefined for a table of an unknown type with no headings. */
  finish(): Table | undefined {
    if (!this.#type) return undefined;
    const shape = { times: this.#headingsHaveTimes, counters: this.#counters };
    return this.#open(this.#hasHostNames).finish(this.heading.state, shape);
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
