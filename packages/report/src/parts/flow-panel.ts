import { CHART_ENTRIES } from '../answers.ts';
import { titleOf } from '../explore/titles.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card } from './controls.ts';
import { rankingTable } from './ranking.ts';

/** A card of a part's top entries, which leads to its own page. */
export async function briefRanking(part: Page, title = titleOf(part.view.by)): Promise<Content> {
  return card(link(part.url({}), title), await rankingTable(part, { limit: CHART_ENTRIES, isBrief: true }));
}

/** The same where the page is whole without it. It is left out if the flows lack its field, or it has no values. */
export function optionalRanking(part: Page, title = titleOf(part.view.by)): Promise<Content> {
  const render = async (): Promise<Content> => {
    const ranking = await part.answers.unlessUnanswered(() => part.answers.top(part.view, CHART_ENTRIES));
    return ranking?.entries.some(({ key }) => key !== '-') ? briefRanking(part, title) : undefined;
  };
  return part.panel(title, render);
}

export function flowsLink(page: Page, where = page.view.where, text: Content = 'Flows'): Content {
  const href = page.canFilter ? page.url({ page: 'flows', where }) : undefined;
  return href !== undefined && markup`<a class="button" href="${href}">${text}</a>`;
}
