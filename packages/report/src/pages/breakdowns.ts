// The pages that show one dimension: over time, ranked, and on the map.
import { markup, type Content } from '../html.ts';
import { inSentence, titleOf } from '../explore/titles.ts';
import type { Page } from '../page.ts';
import { card, dimensionPicker, downloadLink, lengthPicker } from '../parts/controls.ts';
import { flowsLink } from '../parts/flow-panel.ts';
import { rankingTable, shareFigure, type TableOptions } from '../parts/ranking.ts';
import { seriesFigure } from '../parts/series.ts';
import { worldMap } from '../parts/world-map.ts';
import { capitalize, counterOf } from '../units.ts';

/** Such as `by source AS`. */
function byWhat(page: Page): string {
  return `by ${inSentence(titleOf(page.view.by))}`;
}

export function countedBy(page: Page): string {
  return `${capitalize(counterOf(page.view.counter))} ${byWhat(page)}`;
}

export async function rankingCard(page: Page, options?: TableOptions): Promise<Content> {
  const title = `Ranked by ${counterOf(page.view.counter)}`;
  return card(title, await rankingTable(page, options), [
    lengthPicker(page),
    flowsLink(page),
    downloadLink(page, 'top'),
  ]);
}

export async function seriesPage(page: Page): Promise<Content> {
  const title = `${capitalize(page.view.counter)} per second ${byWhat(page)}`;
  return [
    dimensionPicker(page),
    card(title, await seriesFigure(page, 'table'), [flowsLink(page), downloadLink(page, 'series')], 'tall'),
  ];
}

export async function topPage(page: Page): Promise<Content> {
  const [table, shares] = await Promise.all([rankingCard(page, { isColoured: true }), shareFigure(page)]);
  return markup`${dimensionPicker(page)}<div class="split">${card(countedBy(page), shares)}${table}</div>`;
}

export async function mapPage(page: Page): Promise<Content> {
  const [map, table] = await Promise.all([worldMap(page), rankingCard(page)]);
  return [dimensionPicker(page), card(countedBy(page), map), table];
}
