import type { Counter } from '../fields.ts';
import type { Table } from '../interval.ts';
import { STEP } from './aggregate.ts';
import { hasDistinctKeys } from './distinct-keys.ts';
import { mergeTables } from './merge.ts';
import { pickRows, viewOf } from '../rows.ts';
import { entryCount } from '../table-rows.ts';
import { keyLayout } from '../table-type.ts';

/** What to rank by, and how many rows to keep. */
export interface RankOptions {
  /** Greatest first, and ties by key. Without it, rows go by key. */
  readonly by?: Counter;
  readonly limit?: number;
}

/** A table whose rows are sorted, and perhaps cut short. */
export interface RankedTable extends Table {
  /** How many there were before the limit. */
  readonly entries: number;
}

type Comparison = (a: number, b: number) => number;

/** Merges rows with one key, and sorts them. The `other` row is kept, outside the limit. */
export function rankTable(table: Table, { by, limit = Infinity }: RankOptions = {}): RankedTable {
  // Most tables have no key twice, and then only the few rows that are kept need a merge's tidying.
  const isSpared = limit + STEP < table.rows.count && hasDistinctKeys(table);
  const merged = isSpared ? table : mergeTables([table]);
  const byKey = keyOrder(merged);
  const column = by && merged.rows[by];
  // An unknown count is one that overflowed, so it comes first.
  const size = (row: number): number => (Number.isNaN(column![row]) ? Number.MAX_VALUE : column![row]);
  const compare: Comparison = column ? (a, b) => size(b) - size(a) || byKey(a, b) : byKey;
  const rows = pickRows(merged.rows, firstInOrder(merged.rows.count, limit, compare, column));
  const kept = { ...merged, rows };
  return { ...(isSpared ? mergeTables([kept]) : kept), entries: entryCount(merged) };
}

/** Once it has enough candidates, most rows cost one comparison with the last of them. */
function firstInOrder(count: number, limit: number, compare: Comparison, column?: Float64Array): number[] {
  const best: number[] = [];
  const trim = (): void => void best.sort(compare).splice(limit);
  let last: number | undefined;
  for (let row = 0; row < count && limit > 0; row++) {
    if (last !== undefined && column) row = nextAtLeast(column, row, column[last]);
    if (row === count || (last !== undefined && compare(row, last) > 0)) continue;
    if (best.push(row) < 2 * limit + 64) continue;
    trim();
    last = best[limit - 1];
  }
  trim();
  return best;
}

/** The first row from `from` on that is not below `floor`, or the end. */
function nextAtLeast(column: Float64Array, from: number, floor: number): number {
  let row = from;
  while (row < column.length && column[row] < floor) row++;
  return row;
}

/** Addresses and numbers go by value, and so do labels that begin with a number, such as ASes. */
function keyOrder({ type, rows, labels = [] }: Table): Comparison {
  const { keys, keyStride } = rows;
  const view = viewOf(keys);
  const { fields } = keyLayout(type);
  if (fields.every(({ kind }) => kind !== 'label')) {
    // The keys are distinct, so their padding never decides.
    return (a, b) => {
      for (let n = 0; n < keyStride; n += 4) {
        const x = view.getUint32(a * keyStride + n);
        const y = view.getUint32(b * keyStride + n);
        if (x !== y) return x < y ? -1 : 1;
      }
      return 0;
    };
  }
  const numbers = new Float64Array(labels.length);
  const numberOf = (label: number): number =>
    (numbers[label] ||= 1 + Number(/^\{?(\d{1,15})/.exec(labels[label])?.[1] ?? 1e15));
  return (a, b) => {
    for (const { kind, offset, width } of fields) {
      const left = a * keyStride + offset;
      const right = b * keyStride + offset;
      if (kind === 'label') {
        const x = view.getUint32(left);
        const y = view.getUint32(right);
        if (x !== y) return numberOf(x) - numberOf(y) || (labels[x] < labels[y] ? -1 : 1);
      } else {
        for (let n = 0; n < width; n++) if (keys[left + n] !== keys[right + n]) return keys[left + n] - keys[right + n];
      }
    }
    return 0;
  };
}
