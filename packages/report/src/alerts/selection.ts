// Which alerts belong to a view.
import type { Alert } from '@coral/alert';
import { CoralError } from '@coral/base';
import type { Answers } from '../answers.ts';
import { parseSpan } from '../time.ts';
import type { View } from '../view.ts';

interface Span {
  readonly from?: number;
  readonly to?: number;
}

export const isOpen = ({ state }: Alert): boolean => state === 'open';

/** All of the report's alerts: the open ones first, and then the newest. */
export function allAlerts(answers: Answers): Promise<Alert[]> {
  const { alerts, monitor } = answers.report;
  return answers.once(['alerts'], async () =>
    ((await alerts?.list({ monitor })) ?? []).toSorted(
      (a, b) => Number(isOpen(b)) - Number(isOpen(a)) || b.start - a.start,
    ),
  );
}

/** A journal that cannot be read must not take the pages of traffic with it. */
export function readableAlerts(answers: Answers): Promise<Alert[] | undefined> {
  return allAlerts(answers).catch((error: unknown) => {
    if (!(error instanceof CoralError)) throw error;
    return undefined;
  });
}

export function ofMonitor(alerts: readonly Alert[], monitor: string | undefined): Alert[] {
  return alerts.filter((it) => it.monitor === (monitor ?? it.monitor));
}

export function liesIn(alert: Alert, { from = -Infinity, to = Infinity }: Span): boolean {
  return alert.start < to && (isOpen(alert) || alert.latest >= from);
}

export function isStored({ monitorNames }: Answers, monitor: string | undefined): boolean {
  return monitorNames.some((name) => name === (monitor ?? name));
}

/** Alerts run ahead of the store and outlive it, so a range that has no end of its own does not take the store's. */
export function spanOf(answers: Answers, view: View): Span {
  const { from, to } = view;
  const length = parseSpan(view.range);
  if (from !== undefined || !length) return { from, to };
  if (isStored(answers, view.monitor)) return { from: answers.selection(view).from, to };
  return { from: Math.max(0, (to ?? Date.now() / 1000) - length), to };
}

/** Those of the view's monitor and range, and all of that monitor's that are open. */
export async function listedAlerts(answers: Answers, view: View): Promise<Alert[]> {
  const span = spanOf(answers, view);
  return ofMonitor(await allAlerts(answers), view.monitor).filter((it) => isOpen(it) || liesIn(it, span));
}
