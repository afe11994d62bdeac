// The links that narrow the view, and the bar that shows its filter.
import { filterParts } from '@coral/query/internal';
import type { Breakdown } from '../explore/breakdown.ts';
import { allOf, denied, entryFilter } from '../explore/narrowing.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { correctable, typedValue } from './controls.ts';

/** Without JavaScript these are all the completion there is. */
const EXAMPLES = [
  'host 192.0.2.1',
  'src net 192.0.2.0/24',
  'dst port 443',
  'proto udp',
  'src as 15169',
  'app = HTTPS',
  'server_name = "*.example.org"',
  'flags S and not flags A',
  'bytes > 10M',
];

/** The page that the reader is on, with one more test in its filter. */
export function narrowedUrl({ whole }: Page, filter: string): string | undefined {
  return whole.url({ where: allOf(whole.view.where, filter) });
}

/** `+` keeps only an entry's traffic, and `−` leaves it out. */
export function narrowLinks(page: Page, by: Breakdown, key: string, name: string): Content {
  const filter = page.canFilter && entryFilter(by, key);
  return filter ? filterLinks(page, filter, denied(filter), name) : undefined;
}

export function filterLinks(page: Page, only: string, without: string, name: string): Content {
  const button = (sign: string, test: string, label: string): Content =>
    markup`<a href="${narrowedUrl(page, test)}" rel="nofollow" title="${label}" aria-label="${label}">${sign}</a>`;
  return markup`<span class="narrow">${button('+', only, `Only ${name}`)}${button('−', without, `Without ${name}`)}</span>`;
}

export function filterBar(page: Page): Content {
  const { where } = page.view;
  if (!page.canFilter && where === undefined) return undefined;
  const parts = filterParts(where ?? '');
  const chips = parts.map((part) => {
    const href = page.url({ where: allOf(...parts.filter((other) => other !== part)) });
    return markup`<li><code><bdi>${part}</bdi></code><a href="${href}" title="Remove" aria-label="Remove ${part}">×</a></li>`;
  });
  const typed = page.mistake?.form === 'filter' ? page.mistake.typed.getAll('where').at(-1) : undefined;
  const box = markup`${where && markup`<input type="hidden" name="where" value="${where}">`}<input name="where" value="${typed}" list="completions" aria-label="Filter" placeholder="${where ? 'and…' : 'Filter, such as dst port 443 and src net 192.0.2.0/24'}" autocapitalize="off" spellcheck="false"${typed !== undefined && markup` aria-invalid="true" autofocus`}><datalist id="completions">${EXAMPLES.map((it) => markup`<option value="${it}">`)}</datalist>`;
  const search = markup`<input type="search" name="search" value="${typedValue(page, 'search', 'search')}" aria-label="Search" placeholder="Address, AS, port, domain…" autocapitalize="off" spellcheck="false">`;
  return markup`<div class="filter">${parts.length > 0 && markup`<ul aria-label="Filter">${chips}</ul>`}${parts.length > 1 && link(page.url({ where: undefined }), 'Clear')}
${correctable(page, 'filter', box, 'Filter')}${correctable(page, 'search', search, 'Search')}</div>`;
}
