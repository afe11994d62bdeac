import type { Counts, Ranking } from '@coral/store';
import type { FromFlows } from '../explore/flow-answers.ts';
import { link, markup, type Content, type Markup } from '../html.ts';
import { labelsOf, type Label } from '../labels.ts';
import type { Page } from '../page.ts';
import { counterOf, formatAmount } from '../units.ts';

/** A possible error below this share of a count is not worth a reader's attention. */
const NOTABLE = 0.01;

export type Entry = Ranking['entries'][number] & Label & { readonly href: string | undefined };

/** The view's top entries, named and linked to their own pages. */
export async function rankedEntries(
  page: Page,
  limit?: number,
): Promise<{ ranking: Ranking & FromFlows; entries: Entry[] }> {
  const ranking = await page.answers.top(page.view, limit);
  page.noteMissing(ranking.missing);
  const keys = ranking.entries.map(({ key }) => key);
  const labels = await labelsOf(page.view.by, keys, page.answers.report.names);
  const entries = ranking.entries.map((entry, n) => {
    return { ...entry, ...labels[n], href: page.url({ page: 'entry', key: entry.key }) };
  });
  return { ranking, entries };
}

export function entryName({ name, note, href }: Label & { href?: string }): Markup {
  return markup`${link(href, markup`<bdi>${name}</bdi>`)}${note && markup` <small><bdi>${note}</bdi></small>`}`;
}

export function isShort(page: Page, entry: Ranking['entries'][number]): boolean {
  const counter = counterOf(page.view.counter);
  return entry.shortfall[counter] > NOTABLE * entry[counter];
}

/** Says how much the entries may lack, when that is enough to matter. */
export function shortfallNote(page: Page, ranking: Ranking): Content {
  const counter = counterOf(page.view.counter);
  if (ranking.entries.length === 0 && ranking.total[counter] > 0) {
    return markup`<p class="note shortfall">The flow tables that were stored do not tell this.</p>`;
  }
  const last: Counts | undefined = ranking.entries.at(-1);
  const hidesOne = ranking.other[counter] > 0 && ranking.shortfall[counter] > (last?.[counter] ?? Infinity);
  if (!hidesOne && !ranking.entries.some((entry) => isShort(page, entry))) return undefined;
  const bound = formatAmount(ranking.shortfall[counter], counter);
  return markup`<p class="note shortfall">Only each interval’s top entries are stored, so an entry may be short by up to ${bound}, which is counted under Other.</p>`;
}
