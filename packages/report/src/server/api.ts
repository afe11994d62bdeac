import { usageError } from '@coral/base/internal';
import type { Answer, Monitor, Ranking, Series } from '@coral/store';
import type { Answers } from '../answers.ts';
import { chartedKeys, rankingCsv, seriesCsv } from '../csv.ts';
import { resolveKey } from '../keys.ts';
import { kindOf, labelsOf } from '../labels.ts';
import { counterOf } from '../units.ts';
import { countParameter, type View } from '../view.ts';
import { downloadName } from './download-name.ts';

const MAX_POINTS = 10_000;
const MAX_KEYS = 50;

interface Question {
  readonly answers: Answers;
  readonly view: View;
  readonly query: URLSearchParams;
}

export class Download {
  readonly csv: string;
  readonly name: string;

  constructor(csv: string, name: string) {
    this.csv = csv;
    this.name = name;
  }
}

async function download<Result extends Answer>(
  kind: string,
  question: Question,
  ask: (question: Question) => Promise<Result>,
  toCsv: (answers: Answers, view: View, result: Result) => Promise<string>,
): Promise<Download> {
  const result = await ask(question);
  return new Download(await toCsv(question.answers, question.view, result), downloadName(kind, question.view, result));
}

interface Endpoint {
  /** Whether it can answer for single entries. */
  readonly takesKeys: boolean;
  /** Anything but a `Download` is sent as JSON. */
  answer(question: Question): Promise<object>;
}

async function withNames({ answers, view: { by } }: Question, answer: Ranking | Series): Promise<object> {
  const keys = answer.entries.map(({ key }) => key);
  const labels = await labelsOf(by, keys, answers.report.names);
  const entries = answer.entries.map((entry, n) => ({ ...entry, name: labels[n].name, kind: kindOf(by, entry.key) }));
  return { ...answer, by, entries };
}

/** Undefined where the question names none. */
async function askedKeys({ answers, view, query }: Question): Promise<string[] | undefined> {
  const typed = [...new Set(query.getAll('key'))].filter((text) => text !== '');
  if (typed.length > MAX_KEYS) throw usageError(`expected at most ${MAX_KEYS} keys`);
  const keys = new Set<string>();
  for (const text of typed) keys.add(await resolveKey(answers, view.by, text));
  return keys.size > 0 ? [...keys] : undefined;
}

/** The monitor that is named, which must exist, or else all. */
export function chosenMonitors(answers: Answers, { monitor }: View): Promise<Monitor[]> {
  if (monitor !== answers.report.monitor) answers.extent(monitor);
  return answers.store.monitors(monitor);
}

function totals({ answers, view, query }: Question): Promise<object> {
  return answers.store.totals({ ...answers.selection(view), points: countParameter(query, 'points', MAX_POINTS) });
}

async function top(question: Question): Promise<Ranking> {
  const { answers, view, query } = question;
  const keys = await askedKeys(question);
  if (!keys) return answers.top(view);
  const limit = query.get('top') ? view.top : keys.length;
  return answers.store.top({
    ...answers.selection(view),
    dimension: view.by,
    by: counterOf(view.counter),
    limit,
    keys,
  });
}

async function series(question: Question): Promise<Series> {
  const { answers, view, query } = question;
  const keys =
    (await askedKeys(question)) ??
    (await chartedKeys(answers, { ...view, key: undefined }, countParameter(query, 'top', MAX_KEYS)));
  const points = countParameter(query, 'points', MAX_POINTS);
  return answers.store.series({ ...answers.selection(view), dimension: view.by, keys, points });
}

/** What lies under /api/. */
export const ENDPOINTS: Record<string, Endpoint> = {
  monitors: { takesKeys: false, answer: async (it) => ({ monitors: await chosenMonitors(it.answers, it.view) }) },
  totals: { takesKeys: false, answer: totals },
  top: { takesKeys: true, answer: async (it) => withNames(it, await top(it)) },
  series: { takesKeys: true, answer: async (it) => withNames(it, await series(it)) },
  'top.csv': { takesKeys: true, answer: (it) => download('top', it, top, rankingCsv) },
  'series.csv': { takesKeys: true, answer: (it) => download('series', it, series, seriesCsv) },
};
