import { entryRates } from '../charts/layers.ts';
import { colourClass } from '../charts/shapes.ts';
import { allOf } from '../explore/narrowing.ts';
import { titleOf } from '../explore/titles.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card, downloadLink, swatch } from '../parts/controls.ts';
import { briefRanking, flowsLink, optionalRanking } from '../parts/flow-panel.ts';
import { headlines } from '../parts/headlines.ts';
import { narrowLinks } from '../parts/narrow.ts';
import { shareFigure } from '../parts/ranking.ts';
import { seriesFigure, statisticsOf, timeFigure } from '../parts/series.ts';
import { capitalize, formatRate } from '../units.ts';
import { changesCard } from './changes.ts';

const RANKED = ['src_as', 'src_country', 'src_address', 'dst_as', 'dst_country', 'dst_address'];
const WAYS = ['in', 'out'];

/** Where networks are named: what came into them above the line, and what left them below. */
async function directionsCard(page: Page): Promise<Content> {
  const { answers, view } = page;
  const series = await answers.unlessUnanswered(async () => {
    const scope = answers.selection(view);
    const all = await answers.series(scope, 'direction', WAYS);
    // The time before networks were named is to be a gap, and to stay out of the means.
    const named = { ...scope, where: allOf(scope.where, 'not direction = null') };
    return all.missing?.some(({ field }) => field) ? answers.series(named, 'direction', WAYS) : all;
  });
  if (!series?.entries.some(({ points }) => points.some(({ packets }) => packets > 0))) return undefined;
  page.noteMissing(series.missing);
  const layers = WAYS.map((way, n) => {
    const href = page.url({ page: 'entry', by: 'direction', key: way });
    return { name: capitalize(way), colour: colourClass(2 * n), rates: entryRates(series, view.counter, n), href };
  });
  const legend = layers.map(({ name, colour, rates, href }, n) => {
    const mean = formatRate(statisticsOf(series, rates).mean, view.counter);
    return markup`<li data-mark="${colour}">${swatch(colour)}${link(href, name)} <small>${mean} mean</small>${narrowLinks(page, 'direction', WAYS[n], name)}</li>`;
  });
  const title = 'Into and out of the named networks';
  const chart = timeFigure(page, { frame: series, unit: view.counter, layers: [layers[0]], below: [layers[1]] }, title);
  return card(
    link(page.url({ page: 'series', by: 'dst_net' }), title),
    markup`${chart}<ul class="legend">${legend}</ul>`,
  );
}

export async function overviewPage(page: Page): Promise<Content> {
  const { view } = page;
  const part = (by: string): Page => page.with({ page: 'top', by });
  const ranked = (by: string): Promise<Content> => page.panel(titleOf(by), () => briefRanking(part(by)));
  const series = page.with({ page: 'series' });
  const title = `${capitalize(view.counter)} per second by application`;
  const [figures, chart, changes, directions, ...panels] = await Promise.all([
    page.panel('Totals', () => headlines(page)),
    page.panel(title, async () =>
      card(link(series.url({}), title), await seriesFigure(series, 'legend'), [
        flowsLink(page),
        downloadLink(series, 'series'),
      ]),
    ),
    page.site.isServed && view.from !== undefined ? changesCard(page) : undefined,
    page.panel('In and out', () => directionsCard(page)),
    ranked('application'),
    optionalRanking(part('domain')),
    page.panel('Protocol', async () =>
      card(link(part('protocol').url({}), 'Protocol'), await shareFigure(part('protocol'))),
    ),
    ...RANKED.map(ranked),
  ]);
  return [figures, chart, changes, directions, markup`<div class="panels">${panels}</div>`];
}
