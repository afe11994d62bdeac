// Some flows, and what the rules work out from them. Several rules ask for the same, so each thing is made once.
import type { Grouping } from '@coral/query';
import { addressOffset, expectField, valuesOf } from '@coral/query/internal';
import type { Table } from '@coral/table';
import { columnNamed, oppositeName, viewOf } from '@coral/table/internal';

/** Two words for each row, which together tell keys apart. */
export interface Hashes {
  readonly high: Int32Array;
  readonly low: Int32Array;
}

function mix({ high, low }: Hashes, at: number, word: number): void {
  const [a, b] = [Math.imul(high[at] ^ word, 0x85ebca6b), Math.imul(low[at] + word, 0x9e3779b1)];
  high[at] = Math.imul(a ^ (a >>> 15), 0xc2b2ae35) ^ (b >>> 13);
  low[at] = Math.imul(b ^ (b >>> 16), 0x27d4eb2f) ^ (a >>> 11);
}

/** One number, which a Map can take. */
export function identityAt({ high, low }: Hashes, at: number): number {
  return (high[at] >>> 11) * 2 ** 32 + (low[at] >>> 0);
}

function hashOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

function mixField(table: Table, { field, lengths = [32, 128] }: Grouping, rows: Uint32Array, hashes: Hashes): void {
  const offset = addressOffset(table, field);
  if (offset !== undefined) {
    const { keys, keyStride } = table.rows;
    const [view, { family }] = [viewOf(keys), table.type];
    for (let at = 0; at < rows.length; at++) mix(hashes, at, family);
    for (let word = 0, bits = lengths[Number(family === 6)]; bits > 0; word += 4, bits -= 32) {
      const mask = -1 << (32 - Math.min(32, bits));
      for (let at = 0; at < rows.length; at++)
        mix(hashes, at, view.getInt32(rows[at] * keyStride + offset + word) & mask);
    }
    return;
  }
  const { values, labels } = valuesOf(table, field);
  const known: number[] = [];
  for (let at = 0; at < rows.length; at++) {
    const value = values[rows[at]];
    mix(hashes, at, Number.isNaN(value) ? -1 : labels ? (known[value] ??= hashOfText(labels[value])) : value);
  }
}

export function hashesOf(table: Table, by: readonly Grouping[], rows: Uint32Array): Hashes {
  const hashes = { high: new Int32Array(rows.length), low: new Int32Array(rows.length).fill(0x2545f491) };
  for (const grouping of by) mixField(table, grouping, rows, hashes);
  return hashes;
}

/** The same fields of the other end, as the flows that answer have them. */
export function mirrored({ field, lengths }: Grouping): Grouping {
  return { field: expectField(oppositeName(field.name)), lengths };
}

export class Batch {
  readonly table: Table;
  readonly times: Uint32Array;
  /** Of each row's sampling, or undefined if none is known. */
  readonly rates: Float64Array | undefined;
  readonly #passing = new Map<Uint8Array, Uint32Array>();

  /** The table must have times. */
  constructor(table: Table) {
    this.table = table;
    this.times = table.rows.times!;
    this.rates = columnNamed(table.rows, 'rate')?.values;
  }

  /** The numbers of the rows that are marked. */
  rowsOf(marks: Uint8Array): Uint32Array {
    let rows = this.#passing.get(marks);
    if (rows) return rows;
    rows = new Uint32Array(marks.length + 1);
    let count = 0;
    for (let row = 0; row < marks.length; row++) {
      rows[count] = row;
      count += marks[row];
    }
    return this.#passing.set(marks, rows.subarray(0, count)).get(marks)!;
  }

  rateAt(row: number): number {
    return this.rates !== undefined && this.rates[row] > 1 ? this.rates[row] : 1;
  }

  firstAt(row: number): number {
    return this.times[4 * row] + this.times[4 * row + 1] / 1e9;
  }

  latestAt(row: number): number {
    return this.times[4 * row + 2] + this.times[4 * row + 3] / 1e9;
  }
}
