import { markGreatest } from './greatest.ts';
import { floorTo, GRAIN, type Level } from '../levels.ts';
import { COVER, partsFrom, WHOLE, WIDTH, type Entries, type StoredSummary } from './summary.ts';

/** Adds rows by key, in first-seen order after the whole: all of them, or those that are `wanted`. */
export function addEntries(all: readonly Entries[], wanted?: ReadonlySet<string>): Entries {
  const rows = new Map([[WHOLE, 0]]);
  const sums = new Float64Array(
    WIDTH * (1 + (wanted?.size ?? all.reduce((count, { keys }) => count + keys.length, 0))),
  );
  for (const { keys, values } of all) {
    for (let i = 0; i < keys.length; i++) {
      if (wanted && !wanted.has(keys[i])) continue;
      let row = rows.get(keys[i]);
      if (row === undefined) rows.set(keys[i], (row = rows.size));
      for (let column = 0; column < WIDTH; column++) sums[row * WIDTH + column] += values[i * WIDTH + column];
    }
  }
  return { keys: [...rows.keys()], values: sums.subarray(0, rows.size * WIDTH) };
}

/** Keeps the `top` keys by each counter, and raises the cover to hold for those that it drops. */
export function cut({ keys, values }: Entries, top: number): Entries {
  const columns = [0, 1, 2].map((counter) => values.subarray(WIDTH + counter));
  const marks = markGreatest({ count: keys.length - 1, stride: WIDTH, columns }, top);
  const kept = [0];
  const rise = [0, 0, 0];
  for (let row = 1; row < keys.length; row++) {
    if (marks[row - 1]) kept.push(row);
    else
      for (let counter = 0, at = row * WIDTH; counter < COVER; counter++, at++)
        rise[counter] = Math.max(rise[counter], values[at] - values[at + COVER]);
  }
  const keptValues = new Float64Array(kept.length * WIDTH);
  kept.forEach((row, i) => {
    for (let column = 0; column < WIDTH; column++)
      keptValues[i * WIDTH + column] = values[row * WIDTH + column] + (column < COVER ? 0 : rise[column - COVER]);
  });
  return { keys: kept.map((row) => keys[row]), values: keptValues };
}

/** One summary for the parts of an interval, for an hour's intervals, or for a day's hours. */
export function rollUp(summaries: readonly StoredSummary[], level: Level, top: number): StoredSummary {
  const inOrder = summaries.toSorted((a, b) => a.time - b.time);
  const begins = summaries.reduce((least, it) => Math.min(least, it.begins), Infinity);
  const ends = summaries.reduce((most, it) => Math.max(most, it.ends), 0);
  const measured = summaries.reduce((sum, { duration }) => sum + duration, 0);
  return {
    monitor: summaries[0].monitor,
    time: floorTo(inOrder[0].time, GRAIN[level]),
    begins,
    ends,
    // Time that several of them cover was still measured only once.
    duration: Math.min(measured, ends - begins),
    intervals: summaries.reduce((sum, { intervals }) => sum + intervals, 0),
    // An hour keeps its pieces' identities, so that a replay is still known if its intervals are damaged.
    pieces: level === 2 ? [] : inOrder.flatMap(({ pieces }) => pieces),
    parts: partsFrom((part) =>
      cut(addEntries(inOrder.map(({ parts }) => parts[part])), part === 'total' ? Infinity : top),
    ),
  };
}
