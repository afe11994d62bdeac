import type { Level } from '../levels.ts';
import { asStored, COLUMNS, PARTS, partsFrom, WIDTH, type Entries, type StoredSummary } from '../summaries/summary.ts';

/** The columns that say the same in each row of a summary. */
export const HEAD_COLUMNS = ['time', 'duration', 'intervals', 'begins', 'ends'] as const;
/** The identities are kept as the keys of a part of their own, with no counts. */
export const PIECES = 'pieces';

/** How summaries travel to and from a database: a row for each part, with a list for each column. */
export interface PartRow extends Pick<StoredSummary, (typeof HEAD_COLUMNS)[number]> {
  readonly part: string;
  readonly keys: readonly string[];
  readonly columns: readonly number[][];
}

export function toPartRows(summary: StoredSummary): PartRow[] {
  const { time, duration, intervals, begins, ends, pieces } = summary;
  const parts: [string, Entries][] = PARTS.map((part) => [part, summary.parts[part]]);
  if (pieces.length > 0) parts.push([PIECES, { keys: pieces, values: new Float64Array(pieces.length * WIDTH) }]);
  return parts.map(([part, { keys, values }]) => {
    const columns = COLUMNS.map((_, column) => keys.map((_, row) => values[row * WIDTH + column]));
    return { time, duration, intervals, begins, ends, part, keys, columns };
  });
}

/**
 * A row's cells are the head's columns, the part, its keys and its lists. Numbers may come as text or bigints.
 * A summary that lacks a part counts as never written.
 */
export function fromPartRows(monitor: string, level: Level, rows: readonly (readonly unknown[])[]): StoredSummary[] {
  const found = new Map<string, { head: number[]; parts: Record<string, Entries> }>();
  for (const row of rows) {
    const head = row.slice(0, HEAD_COLUMNS.length).map(Number);
    const [part, keys, ...columns] = row.slice(HEAD_COLUMNS.length) as [string, string[], ...unknown[][]];
    const values = new Float64Array(keys.length * WIDTH);
    columns.forEach((list, column) => list.forEach((value, at) => (values[at * WIDTH + column] = Number(value))));
    const summary = found.get(head.join()) ?? { head, parts: {} };
    found.set(head.join(), summary);
    summary.parts[part] = { keys, values };
  }
  return [...found.values()]
    .filter(({ parts }) => PARTS.every((part) => part in parts))
    .map(({ head: [time, duration, intervals, begins, ends], parts }) => {
      const head = { monitor, time, duration, intervals, begins, ends };
      return asStored({ ...head, pieces: parts[PIECES]?.keys, parts: partsFrom((part) => parts[part]) }, level);
    });
}
