import { countOf } from '@coral/base/internal';
import { alertCard } from '../alerts/card.ts';
import { alertsUrl } from '../alerts/links.ts';
import { allAlerts, isOpen, listedAlerts, ofMonitor, spanOf } from '../alerts/selection.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatInstant, formatPeriod } from '../time.ts';
import { notice } from './frame.ts';

const MOST_SHOWN = 100;
const ALL_TIME = { range: 'all', from: undefined, to: undefined };

export function alertsTab({ alerts = [], view }: Page): string {
  const open = ofMonitor(alerts, view.monitor).filter(isOpen).length;
  return open > 0 ? `Alerts (${open} open)` : 'Alerts';
}

export function alertsPeriod({ answers, view }: Page): string | undefined {
  const { from, to } = spanOf(answers, view);
  if (from !== undefined && to !== undefined) return formatPeriod(from, to, view.zone);
  if (from !== undefined) return `since ${formatInstant(from, view.zone)}`;
  return to === undefined ? undefined : `until ${formatInstant(to, view.zone)}`;
}

async function oneAlert(page: Page): Promise<Content> {
  const alert = (await allAlerts(page.answers)).find(({ id }) => id === page.view.key);
  const all = link(alertsUrl(page), 'Show all alerts');
  if (!alert) return notice('No such alert', ['It may have expired. ', all]);
  return [alertCard(page, alert), markup`<p class="alert-count">${all}</p>`];
}

export async function alertsPage(page: Page): Promise<Content> {
  const { answers, view, site } = page;
  if (!answers.report.alerts) return notice('This report has no alerts', 'No rules are run on its traffic.');
  if (view.key !== undefined) return oneAlert(page);
  const alerts = await listedAlerts(answers, view);
  if (alerts.length === 0) {
    const others = ofMonitor(await allAlerts(answers), view.monitor).length;
    if (others === 0) return notice('No alerts', 'None is open, and none has been recorded.');
    return notice('No alerts in this time', [
      'None is open. ',
      link(alertsUrl(page, ALL_TIME), `Show the ${countOf(others, 'alert')} of other times`),
    ]);
  }
  const open = alerts.filter(isOpen).length;
  const json = site.isServed && [
    ' ',
    link(
      alertsUrl(page)?.replace(/^[^?]*/, () => `${site.root}api/alerts`),
      'JSON',
    ),
  ];
  const bound =
    alerts.length > MOST_SHOWN && ` The first ${MOST_SHOWN} are shown; a shorter range or one monitor has fewer.`;
  return [
    markup`<p class="alert-count">${countOf(alerts.length, 'alert')}: ${open} open and ${alerts.length - open} closed, each from the newest.${bound}${json}</p>`,
    alerts.slice(0, MOST_SHOWN).map((alert) => alertCard(page, alert)),
  ];
}
