import { createKeyIndex, isEarlier } from '@coral/native/internal';
import { COUNTERS } from '../fields.ts';
import { reverseField } from '../find-fields.ts';
import type { Interval, Table } from '../interval.ts';
import { mergeColumns, type Placed } from './merge-columns.ts';
import { groupBy, mergeTables } from './merge.ts';
import { allocateRows, pickRows, type Rows } from '../rows.ts';
import { tableType } from '../table-type.ts';

const [ICMP, ICMP6] = [1, 58];

/** By protocol: the ICMP types that ask, each with the type that answers. */
const ANSWERS: Record<number, readonly (readonly [number, number])[]> = {
  [ICMP]: [
    [8, 0],
    [13, 14],
    [15, 16],
    [17, 18],
  ],
  [ICMP6]: [[128, 129]],
};

const NO_PARTNER = -1;

/** Joins the two directions of each conversation in each ID's tuple tables. */
export function joinBiflows(interval: Interval): Interval {
  const sections = interval.sections.map((section) => ({
    ...section,
    tables: groupBy(section.tables, ({ type, state }) => `${state} ${type.name}`).flatMap(joinParts),
  }));
  return { ...interval, sections };
}

function joinParts(parts: Table[]): Table[] {
  const [{ type, replies }] = parts;
  if (type !== tableType('Tuple_Table', type.family)) return parts;
  const table = replies ? concatenate(parts) : mergeTables(parts);
  return [conversations(table, partnersIn(table))];
}

/** Keeps every row, since a key that comes twice is then two conversations. */
function concatenate(parts: readonly Table[]): Table {
  if (parts.length === 1) return parts[0];
  const count = parts.reduce((sum, part) => sum + part.rows.count, 0);
  const all = allocateRows(count, parts[0].rows.keyStride);
  const replies = new Uint8Array(count);
  const placed: Placed[] = [];
  let at = 0;
  for (const { rows, replies: marks = [] } of parts) {
    all.keys.set(rows.keys.subarray(0, rows.count * rows.keyStride), at * rows.keyStride);
    for (const counter of COUNTERS) all[counter].set(rows[counter].subarray(0, rows.count), at);
    all.times.set(rows.times?.subarray(0, 4 * rows.count) ?? [], 4 * at);
    replies.set(marks, at);
    if (rows.columns) placed.push({ rows, places: Uint32Array.from({ length: rows.count }, (_, row) => at + row) });
    at += rows.count;
  }
  const fields = parts[0].rows.columns?.map(({ field }) => field);
  const columns = fields && mergeColumns(fields, placed, count);
  return { ...parts[0], rows: { ...all, ...(columns && { columns }) }, replies, continued: false };
}

/** Turns `count` tuple keys, `stride` bytes apart, into those of the other direction. */
export function reverseTuples(family: 4 | 6, keys: Uint8Array, stride: number, count: number): void {
  const width = family === 4 ? 4 : 16;
  for (let at = 0; at < count * stride; at += stride) {
    swapNeighbours(keys, at, width);
    const protocol = at + 2 * width;
    const ports = protocol + 2;
    if (keys[protocol] !== ICMP && keys[protocol] !== ICMP6) {
      swapNeighbours(keys, ports, 2);
    } else if (keys[protocol + 1]) {
      const type = keys[ports + 1];
      const pair = ANSWERS[keys[protocol]].find((types) => types.includes(type));
      if (pair) keys[ports + 1] = pair[0] + pair[1] - type;
    }
  }
}

function swapNeighbours(bytes: Uint8Array, at: number, width: number): void {
  for (let n = at; n < at + width; n++) {
    const byte = bytes[n];
    bytes[n] = bytes[n + width];
    bytes[n + width] = byte;
  }
}

/** Numbers the distinct keys, and gives each row the number of its own key and that of its reverse. */
export function numberKeys({ keys, keyStride, count }: Rows, family: 4 | 6): Uint32Array[] {
  const reversed = keys.slice(0, count * keyStride);
  reverseTuples(family, reversed, keyStride, count);
  const index = createKeyIndex(keyStride);
  const numbers = [keys, reversed].map(({ buffer, byteOffset, length }) => {
    const assigned = new Uint32Array(count);
    index.assign(new Uint32Array(buffer, byteOffset, length / 4), count, assigned);
    return assigned;
  });
  index.close();
  return numbers;
}

/** By row, the row of its other direction. */
function partnersIn({ type, rows, replies }: Table): Int32Array {
  const [own, reverse] = numberKeys(rows, type.family === 4 ? 4 : 6);
  const partners = new Int32Array(rows.count).fill(NO_PARTNER);
  const lastRowOf = new Int32Array(2 * rows.count).fill(NO_PARTNER);
  for (let row = 0; row < rows.count; row++) {
    const earlier = lastRowOf[reverse[row]];
    lastRowOf[own[row]] = row;
    if (earlier === NO_PARTNER || partners[earlier] !== NO_PARTNER || replies?.[row] === 0) continue;
    partners[row] = earlier;
    partners[earlier] = row;
  }
  return partners;
}

/** The side that sent first is the source. */
function conversations(table: Table, partners: Int32Array): Table {
  const { count, times } = table.rows;
  const precedes = (a: number, b: number): boolean =>
    times ? isEarlier(times, 4 * a, times, 4 * b) || (!isEarlier(times, 4 * b, times, 4 * a) && a < b) : a < b;
  const forward: number[] = [];
  for (let row = 0; row < count; row++)
    if (partners[row] === NO_PARTNER || !precedes(partners[row], row)) forward.push(row);

  const rows = pickRows(table.rows, forward);
  const [packets, bytes, flows] = COUNTERS.map(() => new Float64Array(rows.count));
  const reverse = { packets, bytes, flows };
  forward.forEach((row, n) => {
    const partner = partners[row];
    if (partner === NO_PARTNER) return;
    for (const counter of COUNTERS) reverse[counter][n] = table.rows[counter][partner];
    if (times && isEarlier(times, 4 * row + 2, times, 4 * partner + 2)) {
      rows.times?.set(times.subarray(4 * partner + 2, 4 * partner + 4), 4 * n + 2);
    }
  });
  // What was measured of packets differs by direction. The other fields describe the source's.
  const measured = table.rows.columns?.filter(({ field }) => field.group === 'ip') ?? [];
  const replied = measured.map(({ field, values }) => {
    return { field: reverseField(field), values: Float64Array.from(forward, (row) => values[partners[row]] ?? NaN) };
  });
  const columns = rows.columns && [...rows.columns, ...replied];
  return { ...table, rows: { ...rows, ...(columns && { columns }) }, reverse, replies: undefined };
}
