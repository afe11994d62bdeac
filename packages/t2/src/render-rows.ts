import { printable } from '@coral/base';
import { createRowFormatter, sliceRows, type FieldKind, type Rows } from '@coral/native';
import { columnNames } from './columns.ts';
import { COUNTERS, type Table } from './interval.ts';
import { hasUnknownFlows } from './rows.ts';
import type { KeyKind } from './table-type.ts';

/** How a row is spelled: a piece of text, a cell, a piece of text, and so on, by the table's columns. */
export interface RowStyle {
  /** One more than there are columns. The last ends the line. */
  readonly between: readonly string[];
  label(text: string): string;
  /** For a flow count that overflowed. */
  readonly unknown: string;
}

/** Enough for the addon to share between two threads. */
const ROWS_AT_ONCE = 16_384;
const [TAB, NEWLINE, SLASH, ZERO] = [9, 10, 47, 48];
/** The longest counter. */
const NUMBER_BYTES = 20;

/** What to do with each cell that the row formatter writes. */
const [COPY, LABEL, PREFIX, FLOWS, SKIP, REVERSE] = [0, 1, 2, 3, 4, 5];

const FORMATTED: Partial<Record<KeyKind, FieldKind[]>> = {
  label: ['u32'],
  prefix4: ['ipv4', 'u8'],
  prefix6: ['ipv6', 'u8'],
};

/** A label that began a line with `#` would be read as a comment. */
export function textLabel(label: string): string {
  return printable(label).replace(/^#/, '\\x23');
}

export function tabbedStyle(table: Table, label: (text: string) => string = textLabel): RowStyle {
  return { between: [...columnNames(table).map((_, n) => (n ? '\t' : '')), '\n'], label, unknown: 'overflow' };
}

function stepsOf({ type, rows, counters = COUNTERS, reverse }: Table): number[] {
  return [
    ...type.fields.map(({ kind }) => (kind === 'label' ? LABEL : kind in FORMATTED ? PREFIX : COPY)),
    ...COUNTERS.map((name) => (!counters.includes(name) ? SKIP : name === 'flows' ? FLOWS : COPY)),
    ...(rows.times ? [COPY, COPY] : []),
    ...(reverse ? [REVERSE, REVERSE + 1, REVERSE + 2] : []),
  ];
}

/** A table's rows, without the `other` row, some whole lines at a time. Each piece is valid until the next. */
export function* renderRows(table: Table, style: RowStyle): Generator<Buffer> {
  const { type, rows } = table;
  if (rows.count === 0) return;
  const formatter = createRowFormatter(type.fields.flatMap(({ kind }) => FORMATTED[kind] ?? (kind as FieldKind)));
  const tabbed = Buffer.allocUnsafe(Math.min(rows.count, ROWS_AT_ONCE) * formatter.maxRowBytes);
  const isPlain = stepsOf(table).every((step) => step === COPY || step === FLOWS);
  const isTabbed = isPlain && style.between.join() === tabbedStyle(table).between.join();
  const restyler = new Restyler(table, style, formatter.maxRowBytes);

  for (let from = 0; from < rows.count; from += ROWS_AT_ONCE) {
    const some = sliceRows(rows, from, Math.min(rows.count, from + ROWS_AT_ONCE));
    const hasUnknown = hasUnknownFlows(some);
    const known: Rows = hasUnknown ? { ...some, flows: some.flows.map((flows) => flows || 0) } : some;
    const length = formatter.format(known, 0, some.count, tabbed);
    yield isTabbed && !hasUnknown ? tabbed.subarray(0, length) : restyler.restyle(tabbed, from, from + some.count);
  }
}

/** Turns the row formatter's tab-separated cells into a style's lines, without making a string of any. */
class Restyler {
  readonly #table: Table;
  readonly #style: RowStyle;
  readonly #steps: number[];
  readonly #between: Uint8Array[];
  readonly #rowBytes: number;
  /** The spelled labels lie in one buffer; each has its start and its end here, or zeros until it is needed. */
  readonly #spans: Uint32Array;
  #spelled: Buffer = Buffer.alloc(0);
  #spelledLength = 1;
  #out: Buffer = Buffer.alloc(0);

  constructor(table: Table, style: RowStyle, cellBytes: number) {
    this.#table = table;
    this.#style = style;
    this.#steps = stepsOf(table);
    this.#between = style.between.map((text) => Buffer.from(text));
    this.#rowBytes = cellBytes + Buffer.byteLength(style.between.join('') + style.unknown) + 3 * NUMBER_BYTES;
    this.#spans = new Uint32Array(2 * (table.labels?.length ?? 0));
  }

  restyle(cells: Uint8Array, from: number, to: number): Buffer {
    const [steps, between, spans, rowBytes] = [this.#steps, this.#between, this.#spans, this.#rowBytes];
    const { rows, reverse } = this.#table;
    let out = this.#out;
    let read = 0;
    let at = 0;
    for (let row = from; row < to; row++) {
      if (at + rowBytes > out.length) out = grown(out, at + rowBytes);
      let piece = 0;
      for (let n = 0; n < steps.length; n++) {
        const step = steps[n];
        if (step === SKIP) {
          while (cells[read++] > NEWLINE);
          continue;
        }
        at = put(out, at, between[piece++]);
        if (step === LABEL) {
          let label = 0;
          for (let byte; (byte = cells[read++]) !== TAB;) label = 10 * label + byte - ZERO;
          if (spans[2 * label] === 0) this.#spell(label);
          const spelled = this.#spelled;
          const end = spans[2 * label + 1];
          const room = at + end - spans[2 * label] + rowBytes;
          if (room > out.length) out = grown(out, room);
          for (let byte = spans[2 * label]; byte < end; byte++) out[at++] = spelled[byte];
        } else if (step >= REVERSE) {
          at += out.write(String(reverse![COUNTERS[step - REVERSE]][row]), at, 'latin1');
        } else if (step === FLOWS && Number.isNaN(rows.flows[row])) {
          at += out.write(this.#style.unknown, at);
          read += 2;
        } else {
          for (let byte; (byte = cells[read++]) > NEWLINE;) out[at++] = byte;
          if (step !== PREFIX) continue;
          out[at++] = SLASH;
          for (let byte; (byte = cells[read++]) > NEWLINE;) out[at++] = byte;
        }
      }
      at = put(out, at, between[piece]);
    }
    this.#out = out;
    return out.subarray(0, at);
  }

  #spell(label: number): void {
    const text = this.#style.label(this.#table.labels![label]);
    const start = this.#spelledLength;
    if (start + 3 * text.length >= this.#spelled.length) this.#spelled = grown(this.#spelled, start + 3 * text.length);
    this.#spelledLength += this.#spelled.write(text, start);
    this.#spans[2 * label] = start;
    this.#spans[2 * label + 1] = this.#spelledLength;
  }
}

function put(out: Uint8Array, at: number, bytes: Uint8Array): number {
  for (let n = 0; n < bytes.length; n++) out[at + n] = bytes[n];
  return at + bytes.length;
}

function grown(bytes: Buffer, needed: number): Buffer {
  const larger = Buffer.allocUnsafe(2 * needed);
  larger.set(bytes);
  return larger;
}
