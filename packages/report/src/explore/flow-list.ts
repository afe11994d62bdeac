// The flows behind a view, for its page, for JSON and for CSV.
import type { StoreAnswer } from '@coral/store';
import { columnOfField, csvCell } from '@coral/t2/internal';
import { formatTime } from '@coral/base';
import type { FlowRecord } from '@coral/table';
import type { Answers } from '../answers.ts';
import type { View } from '../view.ts';

/** Of one request. `coral flows` has no such limit. */
export const MAX_LISTED = 100_000;

export const sortOf = ({ sort, counter }: View): string => sort ?? (counter === 'bits' ? 'bytes' : 'pkts');

/** `more` says whether others follow. */
export async function listFlows(answers: Answers, view: View, limit: number): Promise<StoreAnswer & { more: boolean }> {
  const { offset = 0 } = view;
  const answer = await answers.flows.ask(answers.selection(view), { sort: sortOf(view), limit: offset + limit + 1 });
  return { ...answer, rows: answer.rows.slice(offset, offset + limit), more: answer.rows.length > offset + limit };
}

/** Times become seconds since 1970. */
export function flowJson(row: FlowRecord): object {
  return Object.fromEntries(
    Object.entries(row).map(([name, it]) => [name, typeof it === 'bigint' ? Number(formatTime(it, 6)) : it]),
  );
}

export function flowsCsv({ fields, rows }: StoreAnswer): string {
  const cellOf = (value: FlowRecord[string]): string =>
    typeof value === 'string' ? csvCell(value) : typeof value === 'bigint' ? formatTime(value, 9) : String(value ?? '');
  const names = fields.map((field) => columnOfField(field).name);
  return [names, ...rows.map((row) => names.map((name) => cellOf(row[name])))]
    .map((cells) => `${cells.join()}\n`)
    .join('');
}
