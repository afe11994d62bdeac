// Alerts on the pages that show traffic.
import type { Alert } from '@coral/alert';
import { countOf } from '@coral/base/internal';
import { percent } from '../charts/shapes.ts';
import type { Frame } from '../charts/time-chart.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { alertsUrl, alertUrl } from './links.ts';
import { isOpen, liesIn, ofMonitor, spanOf } from './selection.ts';

/** Alerts that begin within this part of a chart's width share a mark, so that none hides another. */
const LEAST_APART = 1 / 24;
const PIXEL = 1 / 1000;
const MOST_NAMED = 3;

function summaries(alerts: readonly Alert[]): string {
  const named = alerts.slice(0, MOST_NAMED).map((it) => `${it.summary}${isOpen(it) ? ' (open)' : ''}`);
  if (alerts.length === 1) return named[0];
  const rest = alerts.length - named.length;
  return `${alerts.length} alerts: ${[...named, ...(rest > 0 ? [`and ${rest} more`] : [])].join('; ')}`;
}

/** How far across a chart a time lies, from 0 to 1. */
type Scale = (time: number) => number;

function bands(alerts: readonly Alert[], xOf: Scale): Content {
  const spans: { left: number; right: number }[] = [];
  for (const alert of alerts) {
    const [left, right, last] = [xOf(alert.start), isOpen(alert) ? 1 : xOf(alert.latest), spans.at(-1)];
    if (last && left < last.right + PIXEL) last.right = Math.max(last.right, right);
    else spans.push({ left, right });
  }
  return spans.map(
    ({ left, right }) =>
      markup`<rect class="alert-band" x="${percent(left)}" width="${percent(Math.max(PIXEL, right - left))}" height="100%"/>`,
  );
}

function dots(page: Page, alerts: readonly Alert[], frame: Frame, xOf: Scale): Content {
  const groups: Alert[][] = [];
  for (const alert of alerts) {
    const last = groups.at(-1);
    if (last && xOf(alert.start) - xOf(last[0].start) < LEAST_APART) last.push(alert);
    else groups.push([alert]);
  }
  const secondOf = ({ start }: Alert): number => Math.floor(Math.max(frame.from, start));
  return groups.map((group) => {
    const x = percent(xOf(group[0].start));
    const starts = page.site.isServed ? { from: secondOf(group[0]), to: secondOf(group.at(-1)!) + 1 } : {};
    const href = group.length === 1 ? alertUrl(page, group[0]) : alertsUrl(page, starts);
    const dot = markup`<circle class="alert-mark" cx="${x}" cy="-6" r="6"><title>${summaries(group)}</title></circle>`;
    return markup`<line class="alert-start" x1="${x}" x2="${x}" y2="100%"/>${link(href, dot)}`;
  });
}

/** For the inside of a time chart: a dot where alerts begin, and a band while they last. */
export function alertMarks(page: Page, frame: Frame): Content {
  const alerts = ofMonitor(page.alerts ?? [], page.view.monitor)
    .filter((it) => liesIn(it, frame))
    .sort((a, b) => a.start - b.start);
  const xOf: Scale = (time) => Math.max(0, Math.min(1, (time - frame.from) / (frame.to - frame.from) || 0));
  return [bands(alerts, xOf), dots(page, alerts, frame, xOf)];
}

/** One line on the alerts that lie in the page's range. */
export function alertLine(page: Page): Content {
  const { answers, view } = page;
  if (!page.alerts) return markup`<p class="warning" role="note">The alerts could not be read, so none is marked.</p>`;
  const span = spanOf(answers, view);
  const alerts = ofMonitor(page.alerts, view.monitor).filter((it) => liesIn(it, span));
  if (alerts.length === 0 || view.page !== 'overview') return undefined;
  const open = alerts.filter(isOpen).length;
  const count = link(alertsUrl(page), `${countOf(alerts.length, 'alert')} in this time`);
  const which = alerts.length === 1 ? ': ' : open > 0 ? '. The newest that is open: ' : '. The newest: ';
  return markup`<p class="warning alert-line" role="note">${count}${open > 0 && `, ${open} open`}${which}${link(alertUrl(page, alerts[0]), alerts[0].summary)}</p>`;
}
