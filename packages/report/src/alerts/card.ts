// One alert, explained.
import type { Alert } from '@coral/alert';
import { formatSi } from '@coral/base/internal';
import { entryFilter } from '../explore/narrowing.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatDuration, formatInstant, LAST_TIME } from '../time.ts';
import { formatShare } from '../units.ts';
import type { View } from '../view.ts';
import { breakdownFor, fieldTitle, valueLabel } from './fields.ts';
import { alertUrl, freshUrl } from './links.ts';
import { trafficView } from './query.ts';
import { isOpen, isStored } from './selection.ts';

function valueOf(page: Page, alert: Alert, field: string, value: string): Content {
  const { name, note } = valueLabel(page.answers, alert, field, value);
  return markup`<bdi>${name}</bdi>${note && markup` <small>${note}</small>`}`;
}

function facts(page: Page, alert: Alert): Content {
  const { rule, monitor, subject, start, latest, peak, peakTime, threshold, unit } = alert;
  const at = (time: number): string =>
    time >= 0 && time <= LAST_TIME ? formatInstant(time, page.view.zone) : 'an unknown time';
  const times = threshold > 0 && `, ${Number((peak / threshold).toPrecision(3))} times the threshold`;
  const rows: [string, Content][] = [
    ['Rule', rule],
    ['Monitor', monitor],
    ...Object.entries(subject).map(([field, value]): [string, Content] => [
      fieldTitle(field, value),
      valueOf(page, alert, field, value),
    ]),
    ['Start', at(start)],
    ['End', isOpen(alert) ? `open; last seen ${at(latest)}` : `${at(latest)}, after ${formatDuration(latest - start)}`],
    ['Threshold', `${formatSi(threshold)} ${unit}`],
    ['Peak', [`${formatSi(peak)} ${unit}`, times, `, at ${at(peakTime)}`]],
  ];
  return markup`<dl class="facts">${rows.map(([name, value]) => markup`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>`;
}

function leaders(page: Page, alert: Alert): Content {
  const lists = Object.entries(alert.leading)
    .filter(([field, its]) => its.length > 0 && its[0].key !== alert.subject[field])
    .map(([field, its]) => {
      const items = its.map(
        ({ key, share }) =>
          markup`<dd><span>${valueOf(page, alert, field, String(key))}</span><span>${formatShare(share, 1)}</span></dd>`,
      );
      return markup`<div><dt>${fieldTitle(field)}</dt>${items}</div>`;
    });
  return lists.length > 0 && markup`<h3>What leads its packets</h3><dl class="leaders">${lists}</dl>`;
}

/** Each is a query that a folder cannot answer, or a time for which it has no pages. */
function links(page: Page, alert: Alert): Content {
  if (!page.site.isServed) return undefined;
  const traffic = trafficView(alert);
  const button = (text: string, changes?: Partial<View>): Content =>
    markup`<a class="button" href="${freshUrl(page, { ...traffic, ...changes })}">${text}</a>`;
  if (traffic.page === 'exporters') return button('Exporters');
  if (!isStored(page.answers, alert.monitor)) return markup`<small>Nothing is stored for this monitor.</small>`;
  if (alert.filter === undefined) return button('Traffic at that time');
  const ends = ['dst', 'src'].map((field) => {
    const key = alert.subject[field];
    const by = key && breakdownFor(field, key);
    return by && entryFilter(by, key) && button(`All about ${key}`, { page: 'entry', by, key, where: undefined });
  });
  return [page.canFilter && [button('Its traffic'), button('Its flows', { page: 'flows', sort: 'packets' })], ends];
}

export function alertCard(page: Page, alert: Alert): Content {
  const href = page.site.isServed && page.view.key === undefined ? alertUrl(page, alert) : undefined;
  const filter = alert.filter && markup`<h3>Filter</h3><p><code>${alert.filter}</code></p>`;
  return markup`<article class="card alert${isOpen(alert) && ' open'}"><header><h2>${link(href, alert.summary)}</h2><span class="state">${isOpen(alert) ? 'Open' : 'Closed'}</span></header>
${facts(page, alert)}${leaders(page, alert)}${filter}<div class="tools">${links(page, alert)}</div></article>`;
}
