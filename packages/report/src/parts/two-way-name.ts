import { WAYS, type Way, type Ways } from '../billing/ways.ts';
import { denied, entryFilter } from '../explore/narrowing.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { interfaceOf } from '../routers/interfaces.ts';
import { formatRate } from '../units.ts';
import { filterLinks } from './narrow.ts';

/** The page of what came into a network or an interface, or of what left it. */
export function wayUrl(page: Page, kind: Ways<string>, key: string, way: Way): string | undefined {
  const { from, to } = page.view.page === 'statement' ? page.answers.selection(page.view) : page.view;
  return page.url({ page: 'entry', by: kind[way], key, from, to });
}

/** Its name, and links that keep or leave out its traffic both ways. */
export function twoWayName(page: Page, kind: Ways<string>, key: string, name: string, note?: string): Content {
  const tests = WAYS.flatMap((way) => entryFilter(kind[way], key) ?? []);
  const either = tests.length > 0 && `(${tests.join(' or ')})`;
  const links = page.canFilter && either && filterLinks(page, either, denied(either), name);
  return markup`<div class="entry"><span>${link(wayUrl(page, kind, key, 'in'), markup`<bdi>${name}</bdi>`)}${note && markup` <small><bdi>${note}</bdi></small>`}</span>${links}</div>`;
}

/** What an interface's title leaves unsaid. */
export function interfaceNote({ answers }: Page, key: string): string {
  const { exporter, index, router, name, description, speed } = interfaceOf(answers, key);
  return [
    description !== name && description,
    router && exporter,
    name && `ifIndex ${index}`,
    speed && formatRate(speed, 'bits'),
  ]
    .filter(Boolean)
    .join(' · ');
}
