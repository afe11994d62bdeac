import { usageError } from '@coral/base/internal';
import type { Answers } from '../answers.ts';
import type { Mistake } from '../forms.ts';
import { isAxis, withinChoices } from '../grid-layout.ts';
import { link, markup, type Content } from '../html.ts';
import { Page, type Site } from '../page.ts';
import { burstList } from '../parts/burst-list.ts';
import { comparisonNote } from '../parts/comparison.ts';
import { picker } from '../parts/controls.ts';
import { toolbar } from '../parts/toolbar.ts';
import { warnings } from '../parts/warnings.ts';
import { drawingsOf, type Report } from '../report.ts';
import { formatCoverage } from '../time.ts';
import type { PageName, View } from '../view.ts';
import { UTC } from '../zone.ts';
import { mapPage, seriesPage, topPage } from './breakdowns.ts';
import { entryPage } from './entry.ts';
import { document, notice } from './frame.ts';
import { gridPage } from './grid.ts';
import { overviewPage } from './overview.ts';
import { sankeyPage } from './sankey.ts';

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
  // Where the timescale is an axis, each cell has a period of its own.
  const hasPeriod = !isAxis('timescale', view, answers.report);
  const notes = [warnings(page, totals), hasPeriod && [await comparisonNote(page), await burstList(page)]];
  return {
    period: hasPeriod ? formatCoverage(totals, view.zone) : undefined,
    tabs: picker('Pages', tabs, 'tabs'),
    body: [
      // Always there, so that a refresh finds what follows in its place.
      markup`<div class="notes">${notes}</div>`,
      hasData ? await PAGES[view.page].render(page) : notice('Nothing is stored for this time', all()),
    ],
  };
}

export async function renderPage(site: Site, answers: Answers, asked: View, mistake?: Mistake): Promise<string> {
  const { report, monitorNames: names } = answers;
  const drawings = drawingsOf(report);
  const shown: View = drawings ? { ...asked, page: 'grid', monitor: asked.monitor ?? names[0] } : asked;
  const showsEach = isAxis('monitor', shown, report);
  // Drawings need a monitor even then, whose choices say what was drawn.
  const view = showsEach && !drawings ? { ...shown, monitor: report.monitor } : shown;
  const heading = report.title ?? DEFAULT_TITLE;
  const title = `${view.key ?? PAGES[view.page].title} · ${heading}`;
  const refresh = site.isServed && report.live && view.to === undefined && !mistake && markup` data-live`;
  const status = (text: Content): Content =>
    refresh && markup`<span class="live scripted" role="status">${text}</span>`;
  if (names.length === 0) {
    const reason = report.live
      ? 'This page will show the first interval once it ends. '
      : 'No traffic has been counted.';
    const main = markup`<main${refresh}>${notice('Nothing is stored yet', [reason, status(undefined)])}</main>`;
    return document(site, { title, main });
  }

  const monitor = view.monitor ?? (names.length === 1 ? names[0] : undefined);
  if (monitor !== undefined && !names.includes(monitor))
    throw usageError(`nothing is stored for the monitor ${monitor}`);
  const description = (monitor !== undefined && (await report.describe?.(monitor))) || {};
  const whole = new Page(site, answers, view, description, mistake);
  const page = view.page === 'grid' ? withinChoices(whole) : whole;
  const { period, tabs, body } = await contentOf(page);
  const isOfOne = monitor !== undefined && !(showsEach && names.length > 1);
  const facts = [
    isOfOne ? (description.title ?? monitor) : `${names.length} monitors`,
    period,
    !drawings && view.zone !== UTC && view.zone,
    isOfOne && description.description,
  ].map((fact) => fact && markup`<span>${fact}</span>`);
  const main = markup`<main${refresh}><div class="title"><div><h1>${heading}</h1><p>${facts}${status(isCurrent(answers, monitor) && 'Live')}</p></div>${toolbar(page)}</div>
${body}</main>`;
  return document(site, { title, top: tabs, main, foot: footer(site, report) });
}
