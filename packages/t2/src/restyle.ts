// Text moves four bytes at a time here, so each copy may scribble three past its end, and read as far.
import { putNumber } from '@coral/native';
import { COUNTERS, type Table } from './interval.ts';
import { viewOf } from './rows.ts';

/** How a row is spelled: a piece of text, a cell, a piece of text, and so on, by the table's columns. */
export interface RowStyle {
  /** One more than there are columns. The last ends the line. */
  readonly between: readonly string[];
  label(text: string): string;
  /** For a flow count that overflowed. */
  readonly unknown: string;
}

/** What to do with each cell that the row formatter writes. */
const [COPY, LABEL, PREFIX, FLOWS, SKIP, REVERSE] = [0, 1, 2, 3, 4, 5];
const [TAB, SLASH, ZERO] = [9, 47, 48];
/** The longest counter. */
const NUMBER_BYTES = 20;
const WORD = 4;

function stepsOf({ type, rows, counters = COUNTERS, reverse }: Table): Uint8Array {
  return Uint8Array.from([
    ...type.fields.map(({ kind }) => (kind === 'label' ? LABEL : kind.startsWith('prefix') ? PREFIX : COPY)),
    ...COUNTERS.map((name) => (!counters.includes(name) ? SKIP : name === 'flows' ? FLOWS : COPY)),
    ...(rows.times ? [COPY, COPY] : []),
    ...(reverse ? [REVERSE, REVERSE + 1, REVERSE + 2] : []),
  ]);
}

/** Bytes that grow, with a view of them. */
class Growing {
  bytes: Buffer = Buffer.alloc(WORD);
  view = viewOf(this.bytes);

  reserve(length: number): void {
    if (length + WORD <= this.bytes.length) return;
    const larger = Buffer.allocUnsafe(2 * length + WORD);
    larger.set(this.bytes);
    this.bytes = larger;
    this.view = viewOf(larger);
  }
}

/** Turns the row formatter's tab-separated cells into a style's lines, without making a string of any. */
export class Restyler {
  readonly #table: Table;
  readonly #style: RowStyle;
  readonly #steps: Uint8Array;
  readonly #rowBytes: number;
  /** The pieces between cells, the word for unknown flows, and then each label once it is needed. */
  readonly #texts = new Growing();
  #textsLength = 1;
  /** Where each of those starts and ends, or zeros. */
  readonly #spans: Int32Array;
  readonly #unknown: number;
  readonly #out = new Growing();
  #read = 0;

  constructor(table: Table, style: RowStyle, cellBytes: number) {
    const fixed = [...style.between, style.unknown];
    this.#table = table;
    this.#style = style;
    this.#steps = stepsOf(table);
    this.#unknown = style.between.length;
    this.#spans = new Int32Array(2 * (fixed.length + (table.labels?.length ?? 0)));
    fixed.forEach((text, n) => this.#keep(n, text));
    this.#rowBytes = cellBytes + this.#textsLength + 3 * NUMBER_BYTES;
  }

  /** `cells` holds `count` rows from row `from`. The lines are valid until the next call. */
  restyle(cells: Uint8Array, from: number, count: number): Buffer {
    const [view, { flows }] = [viewOf(cells), this.#table.rows];
    let at = 0;
    this.#read = 0;
    for (let row = from; row < from + count; row++) at = this.#line(view, at, row, Number.isNaN(flows[row]));
    return this.#out.bytes.subarray(0, at);
  }

  #line(cells: DataView, start: number, row: number, isUnknown: boolean): number {
    const steps = this.#steps;
    this.#out.reserve(start + this.#rowBytes);
    let out = this.#out.view;
    let read = this.#read;
    let at = start;
    let piece = 0;
    for (let n = 0; n < steps.length; n++) {
      const step = steps[n];
      if (step !== SKIP) at = this.#put(out, at, piece++);
      if (step === LABEL) {
        let label = 0;
        for (let byte; (byte = cells.getUint8(read++)) !== TAB;) label = 10 * label + byte - ZERO;
        const text = this.#unknown + 1 + label;
        if (this.#spans[2 * text] === 0) this.#keep(text, this.#style.label(this.#table.labels![label]));
        this.#out.reserve(at + this.#spans[2 * text + 1] - this.#spans[2 * text] + this.#rowBytes);
        out = this.#out.view;
        at = this.#put(out, at, text);
      } else if (step >= REVERSE) {
        at = putNumber(out, at, this.#table.reverse![COUNTERS[step - REVERSE]][row]);
      } else {
        let length = copyCell(cells, read, out, at);
        if (step === PREFIX) {
          out.setUint8(at + length++, SLASH);
          length += copyCell(cells, read + length, out, at + length);
        }
        read += length + 1;
        if (step === FLOWS && isUnknown) at = this.#put(out, at, this.#unknown);
        else if (step !== SKIP) at += length;
      }
    }
    this.#read = read;
    return this.#put(out, at, piece);
  }

  #put(out: DataView, at: number, text: number): number {
    const { view } = this.#texts;
    const start = this.#spans[2 * text];
    const length = this.#spans[2 * text + 1] - start;
    for (let n = 0; n < length; n += 4) out.setInt32(at + n, view.getInt32(start + n, true), true);
    return at + length;
  }

  #keep(place: number, text: string): void {
    const start = this.#textsLength;
    this.#texts.reserve(start + 3 * text.length);
    this.#textsLength += this.#texts.bytes.write(text, start);
    this.#spans[2 * place] = start;
    this.#spans[2 * place + 1] = this.#textsLength;
  }
}

/** Returns its length. Of all that a cell and its end can be, only the tab and the line feed lack the bits 0x60. */
function copyCell(cells: DataView, read: number, out: DataView, at: number): number {
  for (let n = 0; ; n += 4) {
    const word = cells.getInt32(read + n, true);
    out.setInt32(at + n, word, true);
    const ends = ~(word | (word >> 1)) & 0x20202020;
    if (ends !== 0) return n + ((31 - Math.clz32(ends & -ends)) >> 3);
  }
}
