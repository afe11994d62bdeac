import { hasLabels, placesIn, type ValueColumn } from '../columns.ts';
import type { Field, MergeRule } from '../fields.ts';
import { LabelList } from '../labels.ts';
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

/** One field's column for `count` merged rows. A source that lacks the field has nulls there. */
export function mergeColumn(field: Field, sources: readonly Placed[], count: number): ValueColumn {
  const columns = sources.map(({ rows }) => columnNamed(rows, field.name));
  const lists = new Set(columns.flatMap((column) => (column?.labels ? [column.labels] : [])));
  const united = hasLabels(field) && lists.size !== 1 ? new LabelList() : undefined;
  const merged = new Float64Array(count).fill(NaN);
  const byTime = field.merge === 'first' && sources.every(({ rows }) => rows.times);
  const earliest = byTime ? new Uint32Array(2 * count) : undefined;
  sources.forEach((source, n) => {
    const column = columns[n];
    if (!column) return;
    const values = united ? placesIn(united, column) : column.values;
    if (earliest) mergeEarliest(values, source, merged, earliest);
    else mergeValues(field.merge, values, source.places, merged);
  });
  return { field, values: merged, labels: united?.labels ?? [...lists][0] };
}
