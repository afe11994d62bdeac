import { alertMetrics } from '@coral/alert';
import { usageError } from '@coral/base/internal';
import { allAlerts, isOpen, listedAlerts, ofMonitor } from '../alerts/selection.ts';
import type { Answers } from '../answers.ts';
import { countParameter, type View } from '../view.ts';

const [USUAL_LIMIT, MAX_LIMIT] = [1000, 100_000];

/** /api/alerts. With keys, the alerts that have those ids, whatever their time. */
export async function alertsAsJson(answers: Answers, view: View, query: URLSearchParams): Promise<object> {
  if (!answers.report.alerts) throw usageError('this report has no alerts, since no rules are run on its traffic');
  if (view.where !== undefined) throw usageError('where: alerts are chosen by monitor and time, not by a filter');
  const limit = countParameter(query, 'limit', MAX_LIMIT) ?? USUAL_LIMIT;
  const ids = query.getAll('key').filter((id) => id !== '');
  const known = ofMonitor(await allAlerts(answers), view.monitor);
  // A misspelt monitor must not look like a quiet one.
  if (known.length === 0 && view.monitor !== answers.report.monitor) answers.extent(view.monitor);
  const alerts = ids.length > 0 ? known.filter(({ id }) => ids.includes(id)) : await listedAlerts(answers, view);
  return { alerts: alerts.slice(0, limit), more: alerts.length > limit };
}

/** Their own figures are of the whole process. Those from the list keep a rule at 0 once its alerts have closed. */
export async function metricsOfAlerts(answers: Answers, { monitor }: View): Promise<string> {
  const { alerts } = answers.report;
  if (!alerts) return '';
  if (alerts.metrics) return alerts.metrics();
  const all = ofMonitor(await allAlerts(answers), monitor);
  return alertMetrics({ open: all.filter(isOpen) }, [...new Set(all.map(({ rule }) => rule))].sort());
}
