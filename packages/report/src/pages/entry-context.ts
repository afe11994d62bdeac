// What an entry's page says beside its own traffic: who it is, and whom and what it talked to.
import { parseAddress } from '@coral/base';
import { counterpartOf, NO_VALUE, type Breakdown } from '../explore/breakdown.ts';
import { allOf, eitherEndFilter, entryFilter } from '../explore/narrowing.ts';
import { titleOf } from '../explore/titles.ts';
import { markup, type Content } from '../html.ts';
import { labelOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { card } from '../parts/controls.ts';
import { entryName } from '../parts/entries.ts';
import { optionalRanking } from '../parts/flow-panel.ts';
import { formatCount } from '../units.ts';

const MOST_NAMES = 3;

/** The breakdowns by which it is a source and a destination, where its field has two ends. */
export function endsOf(by: Breakdown): readonly [source: Breakdown, destination: Breakdown] | undefined {
  const other = counterpartOf(by);
  return other === undefined ? undefined : by.startsWith('src') ? [by, other] : [other, by];
}

function fact(title: string, content: Content): Content {
  return markup`<div><dt>${title}</dt><dd>${content}</dd></div>`;
}

function named(page: Page, by: Breakdown, key: string): Content {
  const href = page.site.isServed ? page.url({ page: 'entry', by, key }) : undefined;
  return entryName({ ...labelOf(by, key, page.answers.report.names), href });
}

/** The names under which clients asked for an address. A flow has them at both ends, so this takes the server's. */
async function serverNames(page: Page, address: string): Promise<Content> {
  const { answers, view } = page;
  const where = `src host ${address} and (sport < 1024 or sport in [ 8080 8443 ])`;
  const found = await answers.unlessUnanswered(() =>
    answers.flows.top({ ...answers.selection(view), where }, 'server_name', 'bytes', MOST_NAMES + 1),
  );
  const names = found?.entries.filter(({ key }) => key !== NO_VALUE).slice(0, MOST_NAMES) ?? [];
  return (
    names.length > 0 &&
    markup`<dl class="facts">${fact(
      'Serves',
      names.map(({ key }, n) => [n > 0 && ', ', named(page, 'server_name', key)]),
    )}</dl>`
  );
}

/** For an address or a prefix: its AS, its country, its network and its names. */
export async function identity(page: Page): Promise<Content> {
  const { by, key = '' } = page.view;
  const [address, length] = key.split('/');
  if (!/^(src|dst)(_address|\/)/.test(by) || !parseAddress(address)) return undefined;
  const { names = {} } = page.answers.report;
  const { origin, country } = (await names.placeOf?.(address)) ?? {};
  const facts = Object.entries({
    AS: ['src_as', origin],
    Country: ['src_country', country],
    Network: ['src_net', names.networkName?.(address)],
  });
  const known = facts.flatMap(([title, [field, value]]) =>
    value ? fact(length ? `${title} of its first address` : title, named(page, field!, value)) : [],
  );
  const served =
    page.canFilter && length === undefined && (await page.panel('Names', () => serverNames(page, address)));
  return [known.length > 0 && markup`<dl class="facts">${known}</dl>`, served];
}

/** A static report has asked for the peers of all its entries at once. */
function preparedPeers(page: Page, by: Breakdown, title: string): Content {
  const { answers, view } = page;
  const peers = answers.preparedPeers(answers.selection(view), by, view.key!);
  if (!peers?.length) return undefined;
  const other = counterpartOf(by)!;
  const rows = peers.map(({ key, bytes, packets }) => {
    const name = entryName({
      ...labelOf(other, key, answers.report.names),
      href: page.site.knownUrl?.({ ...view, by: other, key }),
    });
    return markup`<tr><th scope="row">${name}</th><td>${formatCount(bytes, 'bytes')}</td><td>${formatCount(packets, 'packets')}</td></tr>`;
  });
  return card(
    title,
    markup`<table><thead><tr><th class="subject">${titleOf(other)}</th><th>Bytes</th><th>Packets</th></tr></thead><tbody>${rows}</tbody></table>`,
  );
}

/** Its peers, applications, domains and ports. Each leads to the ranking of the same flows. */
export async function companyOf(page: Page): Promise<Content> {
  const { by, key = '', where } = page.view;
  const ends = endsOf(by);
  const titles = ends ? ['Sent to', 'Received from'] : ['Destinations', 'Sources'];
  if (!page.site.isServed) return ends?.map((end, n) => preparedPeers(page, end, titles[n]));
  const either = eitherEndFilter(by, key);
  if (!page.canFilter || either === undefined) return undefined;
  const ranking = (field: Breakdown, filter: string | undefined, title?: string): Promise<Content> =>
    optionalRanking(page.with({ page: 'top', by: field, where: allOf(where, filter), compare: false }), title);
  const others = ['application', 'domain', 'pro,service_port'].filter((field) => field !== by);
  return Promise.all([
    ...['dst_address', 'src_address'].map((field, n) => ranking(field, entryFilter(ends?.[n] ?? by, key), titles[n])),
    ...others.map((field) => ranking(field, either, field.includes(',') ? 'Port' : undefined)),
  ]);
}
