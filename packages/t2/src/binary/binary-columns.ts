// The optional columns of a binary table, which follow their rows' entries.
import { readBinint, writeBinint } from '@coral/base';
import { BININT_MAX_BYTES } from '@coral/base/internal';
import type { ValueColumn } from '@coral/table';
import { greatestOf, hasLabels, LabelList, placesIn, viewOf } from '@coral/table/internal';
import type { InputWindow } from '../reading/input-window.ts';
import type { TableBuilder } from '../reading/table-builder.ts';
import { malformed } from '../text/parse-values.ts';
import { addressLabel } from '../text/value-text.ts';
import { COLUMN_LABEL, COLUMN_VALUES, MAX_LABEL_BYTES, VALUES_AT_ONCE } from './binary-layout.ts';

/** A value is a binint: one of these, or a whole number plus `WHOLE`. */
enum Code {
  NULL,
  /** Eight bytes of a double follow. */
  DOUBLE,
  WHOLE,
}

const RUN_BYTES = 2 + BININT_MAX_BYTES + VALUES_AT_ONCE * (1 + BININT_MAX_BYTES);

/** The marks, the text's length, and the text. */
export function labelBytes(marks: readonly number[], label: string): Uint8Array {
  const head = Buffer.alloc(marks.length + BININT_MAX_BYTES);
  const text = Buffer.from(label);
  head.set(marks);
  return Buffer.concat([head.subarray(0, writeBinint(viewOf(head), marks.length, text.length)), text]);
}

/** The label whose length stands at `at`, and where it ends. Undefined if it is not all in the window. */
export function readLabel({ bytes, view, end }: InputWindow, at: number): [label: string, end: number] | undefined {
  const text = at + (1 << (bytes[at] >> 6));
  if (text > end) return undefined;
  const length = readBinint(view, at);
  if (length === 0 || length > MAX_LABEL_BYTES) throw malformed(`expected a label, found a length of ${length}`);
  return text + length > end ? undefined : [bytes.toString('utf8', text, text + length), text + length];
}

function putValues(out: DataView, start: number, values: Float64Array): number {
  let at = start;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) out.setUint8(at++, Code.NULL);
    else if (value >= 0 && value < 2 ** 52 && value % 1 === 0) at = writeBinint(out, at, value + Code.WHOLE);
    else {
      out.setUint8(at, Code.DOUBLE);
      out.setFloat64(at + 1, value);
      at += 9;
    }
  }
  return at;
}

/** Writes the columns of one table, a part at a time. */
export class ColumnEncoder {
  readonly #lists: LabelList[] = [];
  #out: Buffer | undefined;

  /** Each piece is valid until the next. */
  *encode(columns: readonly ValueColumn[]): Generator<Uint8Array> {
    for (const [number, column] of columns.entries()) {
      const list = (this.#lists[number] ??= new LabelList());
      const known = list.labels.length;
      const values = column.labels ? placesIn(list, column) : column.values;
      for (const label of list.labels.slice(known)) yield labelBytes([COLUMN_LABEL, number], label);
      for (let from = 0; from < values.length; from += VALUES_AT_ONCE) {
        const some = values.subarray(from, from + VALUES_AT_ONCE);
        const out = (this.#out ??= Buffer.allocUnsafe(RUN_BYTES));
        out.set([COLUMN_VALUES, number]);
        yield out.subarray(0, putValues(viewOf(out), writeBinint(viewOf(out), 2, some.length), some));
      }
    }
  }
}

/** Reads them into a builder. */
export class ColumnDecoder {
  readonly #table: TableBuilder;
  /** By column, how many values it has. */
  readonly #filled: number[];

  constructor(table: TableBuilder) {
    this.#table = table;
    this.#filled = table.columns.map(() => 0);
  }

  /** Takes the label or the run of values at the start of the window, if it is all there. */
  decode(window: InputWindow): void {
    const { bytes, start, end } = window;
    if (start + 2 >= end) return;
    const number = bytes[start + 1];
    if (number >= this.#filled.length) throw malformed(`expected one of ${this.#filled.length} optional columns`);
    if (bytes[start] === COLUMN_LABEL) this.#label(window, number);
    else this.#values(window, number);
  }

  /** At the table's end. */
  check(): void {
    const { columns, count } = this.#table;
    const short = columns.find((_, number) => this.#filled[number] !== count);
    if (short) throw malformed(`expected a value of ${short.field.name} for each row`);
  }

  #label(window: InputWindow, number: number): void {
    const read = readLabel(window, window.start + 2);
    if (!read) return;
    const { field, labels, holdsNumbers } = this.#table.columns[number];
    const place = labels.labels.length;
    const label = field.type === 'address' ? addressLabel(read[0], field) : read[0];
    if (!hasLabels(field) || holdsNumbers || labels.placeOf(label) !== place)
      throw malformed(`expected a new label for ${field.name}`);
    window.start = read[1];
  }

  #values(window: InputWindow, number: number): void {
    const { bytes, view, start, end } = window;
    const column = this.#table.columns[number];
    const { field, labels, values } = column;
    const count = readBinint(view, start + 2);
    let at = start + 2 + (1 << (bytes[start + 2] >> 6));
    if (at > end) return;
    const from = this.#filled[number];
    if (count > VALUES_AT_ONCE || from + count > this.#table.count) {
      throw malformed(`expected no more values of ${field.name} than there are rows`);
    }
    // A later release's column of numbers comes with no labels, and is kept as text like any that is not declared.
    const takesNumbers = field.group === 'undeclared' && labels.labels.length === 0;
    const isFree = takesNumbers || field.type === 'number';
    const greatest = hasLabels(field) ? labels.labels.length - 1 : greatestOf(field);
    for (let row = from; row < from + count; row++) {
      const code = readBinint(view, at);
      at += 1 << (bytes[at] >> 6);
      const value =
        code === Code.NULL ? NaN : code === Code.DOUBLE ? view.getFloat64((at += 8) - 8) : code - Code.WHOLE;
      if (at > end) return;
      const isValid = value >= 0 && (isFree ? value < Infinity : value <= greatest && value % 1 === 0);
      if (code !== Code.NULL && !isValid) throw malformed(`expected a value of ${field.name}`);
      if (takesNumbers && code !== Code.NULL) column.holdsNumbers = true;
      values[row] = value;
    }
    this.#filled[number] += count;
    window.start = at;
  }
}
