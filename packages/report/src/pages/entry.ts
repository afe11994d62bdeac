import type { Series } from '@coral/store';
import { entryRates } from '../charts/layers.ts';
import { colourClass } from '../charts/shapes.ts';
import { coloursOf } from '../colours.ts';
import { counterpartOf } from '../explore/breakdown.ts';
import { allOf, denied, eitherEndFilter, entryFilter } from '../explore/narrowing.ts';
import { titleOf } from '../explore/titles.ts';
import { link, markup, type Content } from '../html.ts';
import { labelsOf } from '../labels.ts';
import type { Page } from '../page.ts';
import type { EntrySeries } from '../answers.ts';
import { change, isComparable } from '../parts/comparison.ts';
import { card, downloadLink } from '../parts/controls.ts';
import { entryName } from '../parts/entries.ts';
import { flowsLink } from '../parts/flow-panel.ts';
import { overlay, percentileName, statisticsOf, stepNote, timeFigure } from '../parts/series.ts';
import { tiles, type Tile } from '../parts/tiles.ts';
import { capitalize, counterOf, formatCount, formatRate, formatShare, UNITS, type Unit } from '../units.ts';
import { companyOf, identity } from './entry-context.ts';

const own = (series: Series, unit: Unit): number[] => entryRates(series, unit, 0);
const wayOf = (by: string): string => (by.startsWith('src') ? 'Sent' : 'Received');

function sumTile({ series, shortfall }: EntrySeries, unit: Unit): Tile {
  const counter = counterOf(unit);
  const sum = series.entries[0].points.reduce((count, point) => count + point[counter], 0);
  const note = [
    `${formatShare(sum, series.total[counter])} of all`,
    shortfall[counter] > 0 && `; up to ${formatCount(shortfall[counter], counter)} more`,
  ];
  return { label: capitalize(counter), value: formatCount(sum, counter), note };
}

/** The entry as a filter of the whole report. */
function actions(page: Page): Content {
  const { by, key = '', where } = page.view;
  const [filter, either] = [entryFilter(by, key), eitherEndFilter(by, key)];
  if (!page.canFilter || !filter) return undefined;
  const button = (text: string, test: string): Content =>
    markup`<a class="button" href="${page.url({ page: 'overview', where: allOf(where, test) })}">${text}</a>`;
  return [button('Only this', filter), button('Without this', denied(filter)), flowsLink(page, allOf(where, either))];
}

async function ownTraffic(page: Page, name: string): Promise<Content> {
  const { answers, view } = page;
  const { by, key = '' } = view;
  const [scope, other] = [answers.selection(view), counterpartOf(by)];
  const [entry, reverse, earlier, [colour]] = await Promise.all([
    answers.entry(scope, by, key),
    other === undefined ? undefined : answers.entry(scope, other, key),
    view.compare
      ? answers.before(view).then((before) => answers.unlessUnanswered(() => answers.entry(before, by, key)))
      : undefined,
    coloursOf(answers, by, [key]),
  ]);
  const { series } = entry;
  const isFair = await isComparable(page, series, earlier?.series);
  page.noteMissing(series.missing);
  // The two may come from summaries and from flows, whose points need not be the same.
  const isMirrored = reverse?.series.points.length === series.points.length;
  const charts = UNITS.map((unit, n) => {
    const layers = [{ name: reverse ? wayOf(by) : name, colour, rates: own(series, unit) }];
    const below = isMirrored
      ? [{ name: wayOf(other!), colour: colourClass(undefined), rates: own(reverse.series, unit) }]
      : undefined;
    const { mean, p95, peak } = statisticsOf(series, layers[0].rates);
    const before = earlier && overlay(series, earlier.series, own(earlier.series, unit));
    const meanBefore = earlier && isFair ? statisticsOf(earlier.series, own(earlier.series, unit)).mean : undefined;
    const figures = Object.entries({ Mean: mean, '95th': p95, Peak: peak }).map(
      ([figure, rate]) => markup`<span><small>${figure}</small> ${formatRate(rate, unit)}</span>`,
    );
    const title = `${capitalize(unit)} per second${below ? `: ${wayOf(by).toLowerCase()} above, ${wayOf(other!).toLowerCase()} below` : ''}`;
    const chart = timeFigure(
      page,
      { frame: series, unit, layers, below, before, p95, p95Name: percentileName(page, series) },
      title,
    );
    return card(title, chart, [figures, earlier && change(mean, meanBefore)], n > 0 ? 'low' : '');
  });
  const sums = UNITS.map((unit) => sumTile(entry, unit)).map((it) =>
    reverse ? { ...it, label: `${it.label} ${wayOf(by).toLowerCase()}` } : it,
  );
  const back =
    reverse &&
    UNITS.map((unit) => sumTile(reverse, unit)).map((it) => ({
      ...it,
      label: `${it.label} ${wayOf(other!).toLowerCase()}`,
    }));
  const isShort = [entry, reverse].some((it) => it && it.shortfall.packets + it.shortfall.bytes > 0);
  return markup`${tiles([...sums, ...(back ?? [])], 'thirds')}<div class="panels lead">${charts}</div>${stepNote(page, series)}${isShort && markup`<p class="note shortfall">Only each interval’s top entries are stored for this time, and this one counts as 0 where it was not among them.</p>`}`;
}

/** One entry: who it is, its traffic over time in every unit, and its company. */
export async function entryPage(page: Page): Promise<Content> {
  const { answers, view } = page;
  const [label] = await labelsOf(view.by, [view.key ?? ''], answers.report.names);
  const [traffic, facts, company] = await Promise.all([
    page.panel('Traffic', () => ownTraffic(page, label.name)),
    identity(page),
    companyOf(page),
  ]);
  const kind = link(page.url({ page: 'top' }), titleOf(view.by));
  return markup`<div class="subject-line"><h2>${kind} <span>›</span> ${entryName(label)}</h2><div class="tools">${actions(page)}${downloadLink(page, 'series')}</div></div>
${facts}${traffic}<div class="panels">${company}</div>`;
}
