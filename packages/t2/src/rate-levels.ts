import { usageError } from '@coral/base/internal';
import { formatId, type TableId } from '@coral/table';
import { groupBy } from '@coral/table/internal';

export interface LevelRow<Row> {
  /** `0[7]` for a subinterface, `0` for an interface, and `total`. */
  readonly id: string;
  /** What is to be summed for it. */
  readonly parts: readonly Row[];
}

/** Checks the argument of `-D`. */
export function parseRateLevels(text: string): string {
  if (/^[SITsit]+$/.test(text)) return text;
  throw usageError('expected some of the letters SITsit, such as -DST');
}

/**
 * Lines for subinterfaces (S), interfaces (I) and the total (T), from rows in the order of their IDs.
 * Under a small letter, a sum is left out when a line before it has the same parts.
 */
export function rowsByLevel<Row extends { readonly id: TableId }>(
  rows: readonly Row[],
  levels = 'sit',
): LevelRow<Row>[] {
  const lines: LevelRow<Row>[] = [];
  const add = (letter: string, id: string, parts: readonly Row[]): void => {
    const before = lines.at(-1)?.parts;
    const repeats = before?.length === parts.length && before[0] === parts[0];
    if (levels.includes(letter) || (levels.includes(letter.toLowerCase()) && !repeats)) lines.push({ id, parts });
  };
  for (const group of groupBy(rows, ({ id }) => id.iface)) {
    for (const row of group) add('S', formatId(row.id), [row]);
    add('I', String(group[0].id.iface), group);
  }
  add('T', 'total', rows);
  return lines;
}
