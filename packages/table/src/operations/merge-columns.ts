import { hasLabels, placesIn, type ValueColumn } from '../columns.ts';
import type { Field, MergeRule } from '../fields.ts';
import { LabelList } from '../labels.ts';
import { isOfNames, rankNames } from '../names.ts';
import { columnNamed, type Rows } from '../rows.ts';

/** Some rows, and for each the row of the result that it goes to. */
export interface Placed {
  readonly rows: Rows;
  readonly places: Uint32Array;
}

function mergeValues(rule: MergeRule, values: Float64Array, places: Uint32Array, merged: Float64Array): void {
  for (let row = 0; row < places.length; row++) {
    const value = values[row];
    const old = merged[places[row]];
    if (Number.isNaN(value)) continue;
    if (Number.isNaN(old)) merged[places[row]] = value;
    else if (rule === 'sum') merged[places[row]] = old + value;
    else if (rule === 'or') merged[places[row]] = (old | value) >>> 0;
    else if (rule === 'min' ? value < old : rule === 'max' && value > old) merged[places[row]] = value;
  }
}

/** The rule `first` for rows that have times. `earliest` holds the seconds and nanoseconds of each value that stands. */
function mergeEarliest(
  values: Float64Array,
  { rows, places }: Placed,
  merged: Float64Array,
  earliest: Uint32Array,
): void {
  const times = rows.times!;
  for (let row = 0; row < places.length; row++) {
    const to = places[row];
    const isEarlier = (times[4 * row] - earliest[2 * to] || times[4 * row + 1] - earliest[2 * to + 1]) < 0;
    if (Number.isNaN(values[row]) || !(isEarlier || Number.isNaN(merged[to]))) continue;
    merged[to] = values[row];
    earliest[2 * to] = times[4 * row];
    earliest[2 * to + 1] = times[4 * row + 1];
  }
}

/** For each merged row, the one that says most of its names, or of those the earliest. Rows count on through the sources. */
function bestNamed(sources: readonly Placed[], count: number): Uint32Array {
  const best = new Uint32Array(count);
  const ranks = new Uint8Array(count).fill(0xff);
  const earliest = new Uint32Array(2 * count);
  const isTimed = sources.every(({ rows }) => rows.times);
  let number = 0;
  for (const { rows, places } of sources) {
    const rankOf = rankNames(rows);
    const times = isTimed ? rows.times : undefined;
    for (let row = 0; row < places.length; row++, number++) {
      const to = places[row];
      const rank = rankOf(row);
      const seconds = times ? times[4 * row] : 0;
      const nanos = times ? times[4 * row + 1] : 0;
      if ((rank - ranks[to] || seconds - earliest[2 * to] || nanos - earliest[2 * to + 1]) >= 0) continue;
      best[to] = number;
      ranks[to] = rank;
      earliest[2 * to] = seconds;
      earliest[2 * to + 1] = nanos;
    }
  }
  return best;
}

function takeChosen(
  values: Float64Array,
  places: Uint32Array,
  start: number,
  chosen: Uint32Array,
  merged: Float64Array,
): void {
  for (let row = 0; row < places.length; row++)
    if (chosen[places[row]] === start + row) merged[places[row]] = values[row];
}

/** These fields' columns for `count` merged rows. A source that lacks a field has nulls there. */
export function mergeColumns(fields: readonly Field[], sources: readonly Placed[], count: number): ValueColumn[] {
  const best = fields.some(({ group }) => group === 'names') ? bestNamed(sources, count) : undefined;
  return fields.map((field) => mergeColumn(field, sources, count, isOfNames(field) ? best : undefined));
}

/** With `chosen`, each merged row takes that row's value, even a null. */
function mergeColumn(field: Field, sources: readonly Placed[], count: number, chosen?: Uint32Array): ValueColumn {
  const columns = sources.map(({ rows }) => columnNamed(rows, field.name));
  const lists = new Set(columns.flatMap((column) => (column?.labels ? [column.labels] : [])));
  const united = hasLabels(field) && lists.size !== 1 ? new LabelList() : undefined;
  const merged = new Float64Array(count).fill(NaN);
  const byTime = !chosen && field.merge === 'first' && sources.every(({ rows }) => rows.times);
  const earliest = byTime ? new Uint32Array(2 * count) : undefined;
  let end = 0;
  sources.forEach((source, n) => {
    const [column, start] = [columns[n], end];
    end += source.places.length;
    if (!column) return;
    const values = united ? placesIn(united, column) : column.values;
    if (chosen) takeChosen(values, source.places, start, chosen, merged);
    else if (earliest) mergeEarliest(values, source, merged, earliest);
    else mergeValues(field.merge, values, source.places, merged);
  });
  return { field, values: merged, labels: united?.labels ?? [...lists][0] };
}
