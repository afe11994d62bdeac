import { createKeyIndex, isEarlier } from '@coral/native';
import { COUNTERS, type Interval, type Table } from './interval.ts';
import { groupBy, mergeTables } from './merge.ts';
import { pickRows } from './rows.ts';
import { tableType } from './table-type.ts';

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

/** Joins the two directions of each conversation in each ID's tuple tables. */
export function joinBiflows(interval: Interval): Interval {
  const join = (parts: Table[]): Table[] =>
    parts[0].type === tableType('Tuple_Table', parts[0].type.family) ? [conversations(mergeTables(parts))] : parts;
  const sections = interval.sections.map((section) => ({
    ...section,
    tables: groupBy(section.tables, ({ type, state }) => `${state} ${type.name}`).flatMap(join),
  }));
  return { ...interval, sections };
}

/** The key that the other direction of each row would have. */
function reversedKeys({ type, rows: { keys, keyStride, count } }: Table): Uint8Array {
  const width = type.family === 4 ? 4 : 16;
  const reversed = keys.slice(0, count * keyStride);
  for (let at = 0; at < reversed.length; at += keyStride) {
    for (let n = at; n < at + width; n++) {
      reversed[n] = keys[n + width];
      reversed[n + width] = keys[n];
    }
    const [pro, ok, sport, dport] = [at + 2 * width, at + 2 * width + 1, at + 2 * width + 2, at + 2 * width + 4];
    const answers = ANSWERS[keys[pro]];
    if (!answers) {
      for (let n = 0; n < 2; n++) {
        reversed[sport + n] = keys[dport + n];
        reversed[dport + n] = keys[sport + n];
      }
    } else if (keys[ok]) {
      const pair = answers.find((types) => types.includes(keys[sport + 1]));
      if (pair) reversed[sport + 1] = pair[0] + pair[1] - keys[sport + 1];
    }
  }
  return reversed;
}

/** The side that sent first is the source. `table` has distinct keys. */
function conversations(table: Table): Table {
  const { count, keyStride, times } = table.rows;
  const partners = new Uint32Array(count);
  const index = createKeyIndex(keyStride);
  // The rows take the numbers below `count`, so a reversed key with such a number is one of them.
  for (const keys of [table.rows.keys, reversedKeys(table)])
    index.assign(new Uint32Array(keys.buffer, keys.byteOffset, keys.length / 4), count, partners);
  index.close();
  const precedes = (a: number, b: number): boolean =>
    times ? isEarlier(times, 4 * a, times, 4 * b) || (!isEarlier(times, 4 * b, times, 4 * a) && a < b) : a < b;
  const forward: number[] = [];
  for (let row = 0; row < count; row++) if (partners[row] >= count || !precedes(partners[row], row)) forward.push(row);

  const rows = pickRows(table.rows, forward);
  const [packets, bytes, flows] = COUNTERS.map(() => new Float64Array(rows.count));
  const reverse = { packets, bytes, flows };
  forward.forEach((row, n) => {
    const partner = partners[row];
    if (partner >= count || partner === row) return;
    for (const counter of COUNTERS) reverse[counter][n] = table.rows[counter][partner];
    if (times && isEarlier(times, 4 * row + 2, times, 4 * partner + 2)) {
      rows.times?.set(times.subarray(4 * partner + 2, 4 * partner + 4), 4 * n + 2);
    }
  });
  return { ...table, rows, reverse };
}
