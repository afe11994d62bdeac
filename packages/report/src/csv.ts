import type { Counts, Ranking, Series } from '@coral/store';
import { BYTES_FIRST } from '@coral/store/internal';
import { csvCell } from '@coral/t2/internal';
import { CHART_ENTRIES, type Answers } from './answers.ts';
import { labelsOf } from './labels.ts';
import { exactTime } from './time.ts';
import { rateOf, UNITS } from './units.ts';
import type { View } from './view.ts';

const OTHER = ['other', ''];

type Row = readonly (string | number)[];

function joined(row: Row): string {
  return row.map((cell) => (typeof cell === 'string' ? csvCell(cell) : cell)).join(',');
}

export function csv(rows: readonly Row[]): string {
  return rows.map((row) => `${joined(row)}\n`).join('');
}

export function cells(counts: Counts): number[] {
  return BYTES_FIRST.map((counter) => counts[counter]);
}

/** Nine digits leave out what floating point adds. */
function rateCells(rates: Counts): number[] {
  return UNITS.map((unit) => Number(rateOf(rates, unit).toPrecision(9)));
}

/** The keys that a view charts: its own, or else the top ones. */
export async function chartedKeys(answers: Answers, view: View, limit = CHART_ENTRIES): Promise<string[]> {
  return view.key === undefined ? (await answers.top(view, limit)).entries.map(({ key }) => key) : [view.key];
}

async function named(answers: Answers, view: View, entries: readonly { key: string }[]): Promise<string[][]> {
  const keys = entries.map(({ key }) => key);
  return (await labelsOf(view.by, keys, answers.report.names)).map(({ name }, n) => [keys[n], name]);
}

export async function seriesCsv(answers: Answers, view: View, series: Series): Promise<string> {
  const names = [...(await named(answers, view, series.entries)), OTHER].map(joined);
  const counts = [...series.entries.map(({ points }) => points), series.other];
  const rates = [...series.rates.entries, series.rates.other];
  const lines = series.points.flatMap(({ time, seconds, from, to }, at) => {
    const when = joined([exactTime(time), seconds]);
    const span = joined([exactTime(from), exactTime(to)]);
    return names.map(
      (name, n) => `${when},${name},${cells(counts[n][at]).join(',')},${span},${rateCells(rates[n][at]).join(',')}\n`,
    );
  });
  return (
    csv([
      ['time', 'seconds', view.by, 'name', ...BYTES_FIRST, 'from', 'to', ...UNITS.map((unit) => `${unit}_per_second`)],
    ]) + lines.join('')
  );
}

/** Exact counts behind a view's table or chart. The rows add up to the total. */
export async function viewCsv(answers: Answers, kind: 'top' | 'series', view: View): Promise<string> {
  if (kind === 'series') {
    const keys = await chartedKeys(answers, view);
    return seriesCsv(answers, view, await answers.series(answers.selection(view), view.by, keys));
  }
  return rankingCsv(answers, view, await answers.top(view));
}

export async function rankingCsv(answers: Answers, view: View, { entries, other }: Ranking): Promise<string> {
  const names = await named(answers, view, entries);
  return csv([
    [view.by, 'name', ...BYTES_FIRST, ...BYTES_FIRST.map((counter) => `${counter}_shortfall`)],
    ...entries.map((entry, n) => [...names[n], ...cells(entry), ...cells(entry.shortfall)]),
    [...OTHER, ...cells(other), '', '', ''],
  ]);
}
