import { usageError } from '@coral/base/internal';
import type { Answer, Monitor, Ranking, Series } from '@coral/store';
import { NOTHING } from '@coral/store/internal';
import type { Answers } from '../answers.ts';
import { statementCsv, statementJson, statementOf } from '../billing/statement.ts';
import { flowJson, flowsCsv, listFlows, MAX_LISTED } from '../explore/flow-list.ts';
import { countsOf } from '../explore/flow-answers.ts';
import { allOf, entryFilter } from '../explore/narrowing.ts';
import { alertsAsJson } from './alert-api.ts';
import { complete } from './completion.ts';
import { chartedKeys, rankingCsv, seriesCsv } from '../csv.ts';
import { resolveKey } from '../keys.ts';
import { kindOf, labelsOf } from '../labels.ts';
import { counterOf } from '../units.ts';
import { countParameter, type View } from '../view.ts';
import { DISTRIBUTION_ENDPOINTS } from './distribution-api.ts';
import { Download, downloadName } from './download-name.ts';
import type { Endpoint, Question } from './endpoint.ts';

const MAX_POINTS = 10_000;
const MAX_KEYS = 50;

async function download<Result extends Answer>(
  kind: string,
  question: Question,
  ask: (question: Question) => Promise<Result>,
  toCsv: (answers: Answers, view: View, result: Result) => Promise<string>,
): Promise<Download> {
  const result = await ask(question);
  return new Download(await toCsv(question.answers, question.view, result), downloadName(kind, question.view, result));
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

/** The monitor that is named, which must exist, or else all. A filter applies to their latest counts. */
export async function chosenMonitors(answers: Answers, { monitor, where }: View): Promise<Monitor[]> {
  if (monitor !== answers.report.monitor) answers.extent(monitor);
  const monitors = await answers.store.monitors(monitor);
  for (const [n, { name, latest }] of where === undefined ? [] : monitors.entries()) {
    const scope = { monitor: name, from: latest.from, to: latest.from + 2e-6, where };
    const [sum] = (await answers.flows.ask(scope, { by: [] })).rows;
    monitors[n] = { ...monitors[n], latest: { ...latest, ...(sum ? countsOf(sum) : NOTHING) } };
  }
  return monitors;
}

async function totals({ answers, view, query }: Question): Promise<object> {
  const answer = await answers.totals(answers.selection(view), countParameter(query, 'points', MAX_POINTS));
  return { ...answer, timeline: undefined };
}

/** With keys, only the flows of those entries. */
async function flows(question: Question, usualLimit: number): ReturnType<typeof listFlows> {
  const { answers, view, query } = question;
  const filters = (await askedKeys(question))?.map((key) => entryFilter(view.by, key) ?? 'not any');
  const where = allOf(view.where, filters?.join(' or '));
  return listFlows(answers, { ...view, where }, countParameter(query, 'limit', MAX_LISTED) ?? usualLimit);
}

async function flowsAsJson(question: Question): Promise<object> {
  const { fields, rows, more, missing, flowsFrom } = await flows(question, question.view.top);
  const { from, to } = question.answers.selection(question.view);
  return { from, to, fields: fields.map(({ name }) => name), flows: rows.map(flowJson), more, missing, flowsFrom };
}

async function flowsAsCsv(question: Question): Promise<Download> {
  const { answers, view } = question;
  const answer = await flows(question, MAX_LISTED);
  const name = downloadName('flows', view, { ...answers.selection(view), missing: answer.missing }, answer.more);
  return new Download(flowsCsv(answer), name);
}

async function top(question: Question): Promise<Ranking> {
  const { answers, view, query } = question;
  const keys = await askedKeys(question);
  if (!keys) return answers.top(view);
  const limit = query.get('top') ? view.top : keys.length;
  return answers.rank(answers.selection(view), view.by, counterOf(view.counter), limit, keys);
}

async function series(question: Question): Promise<Series> {
  const { answers, view, query } = question;
  const keys =
    (await askedKeys(question)) ??
    (await chartedKeys(answers, { ...view, key: undefined }, countParameter(query, 'top', MAX_KEYS)));
  const points = countParameter(query, 'points', MAX_POINTS);
  return answers.series(answers.selection(view), view.by, keys, points);
}

async function statementAsCsv({ answers, view }: Question): Promise<Download> {
  const statement = await statementOf(answers, view);
  const name = downloadName('percentile', view, statement, statement.refusals.length > 0);
  return new Download(statementCsv(statement, view), name);
}

/** That of one entry is what the entry's page shows, which is exact where the summaries only bound it. */
async function seriesToDownload(question: Question): Promise<Series> {
  const { answers, view, query } = question;
  const keys = query.get('points') ? undefined : await askedKeys(question);
  return keys?.length === 1
    ? (await answers.entry(answers.selection(view), view.by, keys[0])).series
    : series(question);
}

/** What lies under /api/. */
export const ENDPOINTS: Record<string, Endpoint> = {
  monitors: { takesKeys: false, answer: async (it) => ({ monitors: await chosenMonitors(it.answers, it.view) }) },
  totals: { takesKeys: false, answer: totals },
  top: { takesKeys: true, answer: async (it) => withNames(it, await top(it)) },
  series: { takesKeys: true, answer: async (it) => withNames(it, await series(it)) },
  'top.csv': { takesKeys: true, answer: (it) => download('top', it, top, rankingCsv) },
  'series.csv': { takesKeys: true, answer: (it) => download('series', it, seriesToDownload, seriesCsv) },
  flows: { takesKeys: true, parameters: ['limit'], answer: flowsAsJson },
  'flows.csv': { takesKeys: true, parameters: ['limit'], answer: flowsAsCsv },
  alerts: { takesKeys: true, parameters: ['limit'], answer: (it) => alertsAsJson(it.answers, it.view, it.query) },
  ...DISTRIBUTION_ENDPOINTS,
  percentile: {
    takesKeys: false,
    answer: async (it) => statementJson(await statementOf(it.answers, it.view), it.view),
  },
  'percentile.csv': { takesKeys: false, answer: statementAsCsv },
  complete: {
    takesKeys: true,
    parameters: ['text'],
    answer: async ({ answers, view, query }) => ({
      completions: await complete(answers, view, query.get('text') ?? ''),
    }),
  },
};
