import { usageError } from '@coral/base/internal';
import { LOGO } from '../assets/files.ts';
import type { Answers } from '../answers.ts';
import { link, Markup, markup, type Content } from '../html.ts';
import { Page, type Site } from '../page.ts';
import { picker } from '../parts/controls.ts';
import { toolbar } from '../parts/toolbar.ts';
import { warnings } from '../parts/warnings.ts';
import { drawingsOf, type Report } from '../report.ts';
import { formatCoverage } from '../time.ts';
import type { PageName, View } from '../view.ts';
import { mapPage, seriesPage, topPage } from './breakdowns.ts';
import { entryPage } from './entry.ts';
import { gridPage } from './grid.ts';
import { overviewPage } from './overview.ts';
import { sankeyPage } from './sankey.ts';

export const CONTENT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'";
const DEFAULT_TITLE = 'Traffic report';

const PAGES: Record<PageName, { title: string; render(page: Page): Promise<Content> }> = {
  overview: { title: 'Overview', render: overviewPage },
  series: { title: 'Over time', render: seriesPage },
  top: { title: 'Rankings', render: topPage },
  sankey: { title: 'Sankey', render: sankeyPage },
  map: { title: 'Map', render: mapPage },
  grid: { title: 'Grid', render: gridPage },
  entry: { title: 'Entry', render: entryPage },
};

function document(site: Site, title: string, top: Content, main: Markup, foot?: Content): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}"><meta name="referrer" content="no-referrer">
<title>${title}</title><link rel="icon" href="${site.root}icon.svg"><link rel="stylesheet" href="${site.root}style.css">
<script defer src="${site.root}report.js"></script></head>
<body><header class="top"><div><span class="brand">${new Markup(LOGO)}Coral</span>${top}</div></header>
${main}<footer>${foot}</footer></body></html>\n`.text;
}

function notice(heading: string, text: Content): Markup {
  return markup`<section class="card notice"><h2>${heading}</h2><p>${text}</p></section>`;
}

function footer(site: Site, report: Report): Content {
  const { credits = [] } = report;
  const sources = [...credits, { text: 'Map by Natural Earth' }].map(({ text, url }: (typeof credits)[number]) =>
    link(url !== undefined && /^https?:\/\//.test(url) ? url : undefined, text),
  );
  const api =
    site.isServed && !drawingsOf(report)
      ? [link(`${site.root}api/monitors`, 'JSON API'), link(`${site.root}metrics`, 'Metrics')]
      : [];
  return [...sources, ...api].map((item) => markup`<span>${item}</span>`);
}

export function errorDocument(site: Site, heading: string, message: string): string {
  const back = link(site.root || './', 'Go to the overview');
  return document(site, heading, undefined, markup`<main>${notice(heading, [message, markup`<br>`, back])}</main>`);
}

/** A store that is being watched may still have stopped growing. */
function isCurrent({ monitors }: Answers, monitor: string | undefined): boolean {
  const now = Date.now() / 1000;
  return monitors.some(({ name, to, interval }) => (monitor ?? name) === name && now - to < 3 * interval + 60);
}

/** What stands under the title: facts about what is shown, and the page's own content. */
async function contentOf(page: Page): Promise<{ period?: string; tabs?: Content; body: Content }> {
  const { answers, view } = page;
  if (drawingsOf(answers.report)) return { body: await gridPage(page) };
  const tabs = (Object.keys(PAGES) as PageName[])
    .filter((name) => name !== 'entry')
    .map((name) => {
      const href = page.url({ page: name, ...(name === 'grid' && { by: 'application' }) });
      return { text: PAGES[name].title, href, isCurrent: name === view.page };
    });
  const totals = await answers.totals(answers.selection(view));
  const all = (): Content =>
    link(page.url({ range: 'all', from: undefined, to: undefined }), 'Show all that is stored');
  const hasData = totals.points.length > 0 || view.page === 'grid';
  return {
    period: formatCoverage(totals),
    tabs: picker('Pages', tabs, 'tabs'),
    body: [
      warnings(page, totals),
      hasData ? await PAGES[view.page].render(page) : notice('Nothing is stored for this time', all()),
    ],
  };
}

export async function renderPage(site: Site, answers: Answers, asked: View): Promise<string> {
  const { report, monitorNames: names } = answers;
  const view: View = drawingsOf(report) ? { ...asked, page: 'grid', monitor: asked.monitor ?? names[0] } : asked;
  const heading = report.title ?? DEFAULT_TITLE;
  const title = `${view.key ?? PAGES[view.page].title} · ${heading}`;
  const refresh = site.isServed && report.live && view.to === undefined && markup` data-live`;
  if (names.length === 0) {
    const reason = report.live
      ? 'This page will show the first interval once it ends.'
      : 'No traffic has been counted.';
    return document(site, title, undefined, markup`<main${refresh}>${notice('Nothing is stored yet', reason)}</main>`);
  }

  const monitor = view.monitor ?? (names.length === 1 ? names[0] : undefined);
  if (monitor !== undefined && !names.includes(monitor))
    throw usageError(`nothing is stored for the monitor ${monitor}`);
  const description = (monitor !== undefined && (await report.describe?.(monitor))) || {};
  const page = new Page(site, answers, view, description);
  const { period, tabs, body } = await contentOf(page);
  const facts = [description.title ?? monitor ?? `${names.length} monitors`, period, description.description].map(
    (fact) => fact && markup`<span>${fact}</span>`,
  );
  const live = refresh && markup`<span class="live scripted">${isCurrent(answers, monitor) && 'Live'}</span>`;
  const main = markup`<main${refresh}><div class="title"><div><h1>${heading}</h1><p>${facts}${live}</p></div>${toolbar(page)}</div>
${body}</main>`;
  return document(site, title, tabs, main, footer(site, report));
}
