// An interval's flows as the rules take them: with times, and a little of the clock at once.
import { expectField, addressOffset, holdsFlows } from '@coral/query/internal';
import type { Interval, Table } from '@coral/table';
import { pickRows } from '@coral/table/internal';

/** A longer interval is taken in parts of this length, by when its flows ended. */
const PART_SECONDS = 30;

export interface Part {
  /** The second in which its last flow ended. */
  readonly latest: number;
  readonly tables: readonly Table[];
}

/** Flows that have no times are taken to fill their interval. */
function withTimes(table: Table, from: number, to: number): Table {
  if (table.rows.times) return table;
  const own = [from, 0, Math.max(from, to - 1), 999_999_999];
  return {
    ...table,
    rows: { ...table.rows, times: new Uint32Array(4 * table.rows.count).map((_, at) => own[at % 4]) },
  };
}

export function partsOf({ begin, duration, sections }: Interval): Part[] {
  const [from, to] = [begin, begin + duration].map((time) => Number(time / 1_000_000_000n));
  const tables = sections
    .flatMap((section) => section.tables)
    .filter((it) => holdsFlows(it) && it.rows.count > 0 && addressOffset(it, expectField('src')) !== undefined)
    .map((table) => withTimes(table, from, to));
  let [least, most] = [Infinity, 0];
  for (const { times, count } of tables.map(({ rows }) => rows)) {
    for (let at = 2; at < 4 * count; at += 4) {
      if (times![at] < least) least = times![at];
      if (times![at] > most) most = times![at];
    }
  }
  if (most - least <= 2 * PART_SECONDS) return tables.length > 0 ? [{ latest: most, tables }] : [];
  const parts = new Map<number, Table[]>();
  for (const table of tables) {
    const rowsByPart = new Map<number, number[]>();
    for (let row = 0; row < table.rows.count; row++) {
      const part = Math.floor(table.rows.times![4 * row + 2] / PART_SECONDS);
      if (!rowsByPart.get(part)?.push(row)) rowsByPart.set(part, [row]);
    }
    for (const [part, rows] of rowsByPart)
      parts.set(part, [...(parts.get(part) ?? []), { ...table, rows: pickRows(table.rows, rows) }]);
  }
  return [...parts]
    .sort(([a], [b]) => a - b)
    .map(([part, own]) => ({ latest: Math.min(most, (part + 1) * PART_SECONDS - 1), tables: own }));
}
