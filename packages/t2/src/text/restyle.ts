// The row formatter is fast but knows one style: numbers and addresses between tabs. This turns its lines into any
// other style without making a string of a cell. For JSON it copies each cell out of `192.0.2.1⇥6⇥…` and puts a piece
// of text before it, giving `{"src":"192.0.2.1","pro":6,…`. It also writes what the formatter cannot: the text of a
// label in place of its number, and the columns that follow the times.
import { putNumber } from '@coral/native/internal';
import { COUNTERS, type Table } from '@coral/table';
import { viewOf } from '@coral/table/internal';
import { GrowingBytes, LabelTexts } from './label-texts.ts';

/** How a row is spelled: a piece of text, a cell, a piece of text, and so on, by the table's columns. */
export interface RowStyle {
  /** One more than there are columns. The last ends the line. */
  readonly between: readonly string[];
  /** The columns' places in the table, in the order of the line. Only those that follow the times can move. */
  readonly order?: readonly number[];
  /** Spells a key's label. */
  readonly label: (text: string) => string;
  /** Spells the text of an optional column. */
  readonly value: (text: string) => string;
  /** For a flow count that overflowed. */
  readonly unknown: string;
  /** For a value that was not measured. */
  readonly missing: string;
}

/** What to do with the formatter's next cell. */
enum Step {
  COPY,
  /** It is a label's number. */
  LABEL,
  /** It and the next are an address and a length. */
  PREFIX,
  /** Copy it, unless the count is unknown. */
  FLOWS,
  /** The table lacks this counter. */
  SKIP,
  /** Leave it for now, and write the next of the later columns. */
  LATER,
}

enum Char {
  TAB = 9,
  SLASH = 47,
  ZERO = 48,
}

/** The longest that a number's text can be. */
const NUMBER_BYTES = 25;

/** A column that the formatter does not write. Its values are numbers, unless it has `texts`. */
interface LaterColumn {
  readonly values: Float64Array;
  readonly texts?: LabelTexts;
}

function formatterSteps({ type, rows, counters = COUNTERS }: Table): Step[] {
  return [
    ...type.fields.map(({ kind }) =>
      kind === 'label' ? Step.LABEL : kind.startsWith('prefix') ? Step.PREFIX : Step.COPY,
    ),
    ...COUNTERS.map((name) => (!counters.includes(name) ? Step.SKIP : name === 'flows' ? Step.FLOWS : Step.COPY)),
    ...(rows.times ? [Step.COPY, Step.COPY] : []),
  ];
}

function laterColumnsOf({ rows, reverse }: Table, style: RowStyle): LaterColumn[] {
  const reversed = reverse ? COUNTERS.map((name) => ({ values: reverse[name] })) : [];
  const optional = (rows.columns ?? []).map(({ values, labels }) => {
    return { values, texts: labels && LabelTexts.of(labels, style.value) };
  });
  return [...reversed, ...optional];
}

/** A line's steps, and its later columns in the order in which the steps take them. */
function planOf(table: Table, style: RowStyle): { steps: Uint8Array; later: LaterColumn[] } {
  const steps = formatterSteps(table);
  const later = laterColumnsOf(table, style);
  const formatted = steps.filter((step) => step !== Step.SKIP).length;
  const order = style.order ?? Array.from({ length: formatted + later.length }, (_, column) => column);
  const ordered = order.flatMap((column) => {
    if (column >= formatted) return Step.LATER;
    return steps.splice(0, steps.findIndex((step) => step !== Step.SKIP) + 1);
  });
  return {
    steps: Uint8Array.from([...ordered, ...steps]),
    later: order.flatMap((column) => (column >= formatted ? later[column - formatted] : [])),
  };
}

export class Restyler {
  readonly #flows: Float64Array;
  readonly #steps: Uint8Array;
  readonly #later: readonly LaterColumn[];
  readonly #labels: LabelTexts;
  /** The style's `between`, then its `unknown` and its `missing`. */
  readonly #pieces: LabelTexts;
  readonly #unknown: number;
  readonly #missing: number;
  /** The most that a line takes, but for its labels. */
  readonly #lineBytes: number;
  readonly #out = new GrowingBytes();
  /** The place in the formatter's text. */
  #read = 0;

  /** `cellBytes` is the most that the formatter writes for a row. */
  constructor(table: Table, style: RowStyle, cellBytes: number) {
    const pieces = [...style.between, style.unknown, style.missing];
    this.#flows = table.rows.flows;
    const { steps, later } = planOf(table, style);
    this.#steps = steps;
    this.#later = later;
    this.#labels = LabelTexts.of(table.labels ?? [], style.label);
    this.#pieces = new LabelTexts(pieces);
    this.#unknown = pieces.length - 2;
    this.#missing = pieces.length - 1;
    const pieceBytes = pieces.reduce((sum, _, n) => sum + this.#pieces.prepare(n), 0);
    this.#lineBytes = cellBytes + pieceBytes + this.#later.length * NUMBER_BYTES;
  }

  /** `cells` holds `count` rows from row `from`. The lines are valid until the next call. */
  restyle(cells: Uint8Array, from: number, count: number): Buffer {
    const view = viewOf(cells);
    let at = 0;
    this.#read = 0;
    for (let row = from; row < from + count; row++) at = this.#line(view, at, row);
    return this.#out.bytes.subarray(0, at);
  }

  #line(cells: DataView, start: number, row: number): number {
    const [steps, pieces] = [this.#steps, this.#pieces];
    this.#out.reserve(start + this.#lineBytes);
    let out = this.#out.view;
    let read = this.#read;
    let at = start;
    let piece = 0;
    let later = 0;
    for (let n = 0; n < steps.length; n++) {
      const step = steps[n];
      if (step !== Step.SKIP) at = pieces.put(out, at, piece++);
      if (step === Step.LATER) {
        at = this.#putValue(at, this.#later[later++], row);
        out = this.#out.view;
        continue;
      }
      if (step === Step.LABEL) {
        let label = 0;
        for (let byte; (byte = cells.getUint8(read++)) !== Char.TAB;) label = 10 * label + byte - Char.ZERO;
        at = this.#putLabel(at, this.#labels, label);
        out = this.#out.view;
        continue;
      }
      let length = copyCell(cells, read, out, at);
      if (step === Step.PREFIX) {
        out.setUint8(at + length++, Char.SLASH);
        length += copyCell(cells, read + length, out, at + length);
      }
      read += length + 1;
      if (step === Step.FLOWS && Number.isNaN(this.#flows[row])) at = pieces.put(out, at, this.#unknown);
      else if (step !== Step.SKIP) at += length;
    }
    this.#read = read;
    return pieces.put(out, at, piece);
  }

  #putValue(at: number, { values, texts }: LaterColumn, row: number): number {
    const value = values[row];
    if (Number.isNaN(value)) return this.#pieces.put(this.#out.view, at, this.#missing);
    if (texts) return this.#putLabel(at, texts, value);
    if (Number.isSafeInteger(value) && value >= 0) return putNumber(this.#out.view, at, value);
    return at + this.#out.bytes.write(String(value), at, 'latin1');
  }

  /** It may replace the output's view. */
  #putLabel(at: number, texts: LabelTexts, label: number): number {
    this.#out.reserve(at + texts.prepare(label) + this.#lineBytes);
    return texts.put(this.#out.view, at, label);
  }
}

/**
 * Copies a cell four bytes at a time, and returns its length. Digits, letters, `.` and `:` all have the bit 0x20 or
 * 0x40, and the tab or line feed that ends the cell has neither, so one test finds the end among four bytes.
 */
function copyCell(cells: DataView, read: number, out: DataView, at: number): number {
  for (let n = 0; ; n += 4) {
    const word = cells.getInt32(read + n, true);
    out.setInt32(at + n, word, true);
    const ends = ~(word | (word >> 1)) & 0x20202020;
    if (ends !== 0) return n + ((31 - Math.clz32(ends & -ends)) >> 3);
  }
}
