import { COLUMNS, PARTS, partsFrom, WIDTH, type Entries, type Summary } from '../summary.ts';

/** How summaries travel to and from a database: a row for each part, with a list for each column. */
export type PartRow = [
  time: number,
  duration: number,
  intervals: number,
  part: string,
  keys: readonly string[],
  ...columns: number[][],
];

export function toPartRows({ time, duration, intervals, parts }: Summary): PartRow[] {
  return PARTS.map((part) => {
    const { keys, values } = parts[part];
    const columns = COLUMNS.map((_, column) => keys.map((_, row) => values[row * WIDTH + column]));
    return [time, duration, intervals, part, keys, ...columns];
  });
}

/** Numbers may come as text or bigints. A summary that lacks a part counts as never written. */
export function fromPartRows(monitor: string, rows: readonly unknown[][]): Summary[] {
  const found = new Map<string, { head: Omit<Summary, 'parts'>; parts: Record<string, Entries> }>();
  for (const [time, duration, intervals, part, keys, ...columns] of rows as PartRow[]) {
    const values = new Float64Array(keys.length * WIDTH);
    columns.forEach((list, column) => list.forEach((value, row) => (values[row * WIDTH + column] = Number(value))));
    const head = { monitor, time: Number(time), duration: Number(duration), intervals: Number(intervals) };
    const summary = found.get(`${time} ${intervals}`) ?? { head, parts: {} };
    found.set(`${time} ${intervals}`, summary);
    summary.parts[part] = { keys, values };
  }
  return [...found.values()]
    .filter(({ parts }) => PARTS.every((part) => part in parts))
    .map(({ head, parts }) => ({ ...head, parts: partsFrom((part) => parts[part]) }));
}
