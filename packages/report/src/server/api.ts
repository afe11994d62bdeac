import { usageError } from '@coral/base';
import type { Series } from '@coral/store';
import type { Answers } from '../answers.ts';
import { chartedKeys, seriesCsv, viewCsv } from '../csv.ts';
import { labelsOf } from '../labels.ts';
import { countParameter, parseView, type View } from '../view.ts';

const MAX_POINTS = 10_000;
const MAX_SERIES = 50;

type Endpoint = (answers: Answers, query: URLSearchParams) => Promise<object | string>;

function viewOf(answers: Answers, query: URLSearchParams): View {
  return parseView(query, answers.report);
}

async function withNames<Answer extends { entries: readonly { key: string }[] }>(
  answers: Answers,
  { by }: View,
  answer: Answer,
): Promise<object> {
  const keys = answer.entries.map(({ key }) => key);
  const labels = await labelsOf(by, keys, answers.report.names);
  return { ...answer, by, entries: answer.entries.map((entry, n) => ({ ...entry, name: labels[n].name })) };
}

async function series(answers: Answers, query: URLSearchParams): Promise<Series> {
  const view = viewOf(answers, query);
  const asked = [...new Set(query.getAll('key'))];
  if (asked.length > MAX_SERIES) throw usageError(`expected at most ${MAX_SERIES} keys`);
  const keys = asked.length > 0 ? asked : await chartedKeys(answers, view, countParameter(query, 'top', MAX_SERIES));
  const points = countParameter(query, 'points', MAX_POINTS);
  return answers.store.series({ ...answers.selection(view), dimension: view.by, keys, points });
}

/** What lies under /api/. An object is sent as JSON, and a string as CSV. */
export const ENDPOINTS: Record<string, Endpoint> = {
  monitors: async ({ store, report }) => ({ monitors: await store.monitors(report.monitor) }),
  totals: (answers, query) => {
    const points = countParameter(query, 'points', MAX_POINTS);
    return answers.store.totals({ ...answers.selection(viewOf(answers, query)), points });
  },
  top: async (answers, query) => withNames(answers, viewOf(answers, query), await answers.top(viewOf(answers, query))),
  series: async (answers, query) => withNames(answers, viewOf(answers, query), await series(answers, query)),
  'top.csv': (answers, query) => viewCsv(answers, 'top', viewOf(answers, query)),
  'series.csv': async (answers, query) => seriesCsv(answers, viewOf(answers, query), await series(answers, query)),
};
