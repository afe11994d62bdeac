import type { Backend } from '../backend.ts';
import { countsAt, type Counts } from '../dimensions.ts';
import type { Span } from '../levels.ts';
import { totalOf, WHOLE, type StoredSummary } from './summary.ts';

/** A summary without its entries, which is far cheaper to read. */
export interface Head extends Pick<StoredSummary, 'time' | 'duration' | 'intervals' | 'begins' | 'ends'> {
  readonly total: Counts;
}

export function headOf(summary: StoredSummary): Head {
  const { time, duration, intervals, begins, ends } = summary;
  return { time, duration, intervals, begins, ends, total: totalOf(summary) };
}

/** The spans must be of one level. The heads come in order of time. */
export async function headsIn(backend: Backend, monitor: string, given: readonly Span[]): Promise<Head[]> {
  const spans = given.filter(({ from, to }) => from < to);
  if (spans.length === 0) return [];
  const rows = await backend.sum({ monitor, spans, part: 'total', keys: [WHOLE], step: 1, unused: ['covers'] });
  return rows.map((row) => ({ ...row, total: countsAt(row.values) })).sort((a, b) => a.time - b.time);
}

export function intervalsOf(summaries: Iterable<{ readonly intervals: number }> = []): number {
  return [...summaries].reduce((sum, { intervals }) => sum + intervals, 0);
}
