import { usageError } from '@coral/base/internal';
import { alertsUrl } from '../alerts/links.ts';
import { alertLine } from '../alerts/marks.ts';
import { isStored, readableAlerts } from '../alerts/selection.ts';
import type { Answers } from '../answers.ts';
import { NoAnswer } from '../explore/flow-answers.ts';
import { isAxis, withinChoices } from '../grid-layout.ts';
import { link, markup, type Content } from '../html.ts';
import { Page, type Circumstances, type Site } from '../page.ts';
import { burstList } from '../parts/burst-list.ts';
import { comparisonNote } from '../parts/comparison.ts';
import { picker } from '../parts/controls.ts';
import { filterBar } from '../parts/narrow.ts';
import { alertsToolbar, toolbar } from '../parts/toolbar.ts';
import { missingWarnings, warnings } from '../parts/warnings.ts';
import { drawingsOf, type Report } from '../report.ts';
import { hasInterfaces } from '../routers/interfaces.ts';
import { formatCoverage } from '../time.ts';
import type { PageName, View } from '../view.ts';
import { UTC } from '../zone.ts';
import { alertsPage, alertsPeriod, alertsTab } from './alerts.ts';
import { mapPage, seriesPage, topPage } from './breakdowns.ts';
import { changesPage } from './changes.ts';
import { distributionsPage, distributionsUrl } from './distributions.ts';
import { entryPage } from './entry.ts';
import { exportersOf, exportersPage } from './exporters.ts';
import { flowsPage } from './flows.ts';
import { document, notice } from './frame.ts';
import { gridPage } from './grid.ts';
import { interfacesPage } from './interfaces.ts';
import { overviewPage } from './overview.ts';
import { sankeyPage } from './sankey.ts';
import { hasStatement, statementPage } from './statement.ts';

const DEFAULT_TITLE = 'Traffic report';

interface PageKind {
  readonly title: string;
  render(page: Page): Promise<Content>;
  /** Whether it has a tab. The default is that it has. */
  isOffered?(page: Page): boolean | Promise<boolean>;
  /** Where its tab leads, if not to the same view. */
  url?(page: Page): string | undefined;
  /** What its tab says, if not its title. */
  tab?(page: Page): string;
}

const PAGES: Record<PageName, PageKind> = {
  overview: { title: 'Overview', render: overviewPage },
  series: { title: 'Over time', render: seriesPage },
  top: { title: 'Rankings', render: topPage },
  sankey: { title: 'Sankey', render: sankeyPage },
  map: { title: 'Map', render: mapPage },
  grid: { title: 'Grid', render: gridPage },
  distributions: {
    title: 'Distributions',
    render: distributionsPage,
    isOffered: (page) => page.answers.hasSeries,
    url: distributionsUrl,
  },
  flows: { title: 'Flows', render: flowsPage, isOffered: (page) => page.canFilter },
  changes: { title: 'What changed', render: changesPage, isOffered: (page) => page.view.page === 'changes' },
  interfaces: {
    title: 'Interfaces',
    render: interfacesPage,
    isOffered: ({ answers, view }) => view.page === 'interfaces' || hasInterfaces(answers, view.monitor),
  },
  exporters: {
    title: 'Exporters',
    render: (page) => Promise.resolve(exportersPage(page)),
    isOffered: ({ answers, view }) => view.page === 'exporters' || exportersOf(answers, view.monitor).length > 0,
  },
  statement: {
    title: 'Statement',
    render: statementPage,
    isOffered: (page) => page.view.page === 'statement' || hasStatement(page),
    // A folder has no statement for each burst.
    url: (page) => page.url({ page: 'statement', ...(!page.site.isServed && { from: undefined }) }),
  },
  alerts: {
    title: 'Alerts',
    render: alertsPage,
    isOffered: (page) => page.answers.report.alerts !== undefined,
    url: alertsUrl,
    tab: alertsTab,
  },
  entry: { title: 'Entry', render: entryPage, isOffered: () => false },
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

/** A filter that the store cannot answer leaves the rest of the page to change it with. */
async function unlessRefused(page: Page, render: PageKind['render']): Promise<Content> {
  const { answers, view } = page;
  const scope = answers.selection(view);
  try {
    // This reads no flows, and says at once if they are gone or lack a field.
    if (view.where !== undefined) page.noteMissing((await answers.flows.probe(scope)).missing);
    return await render(page);
  } catch (error) {
    if (!(error instanceof NoAnswer)) throw error;
    return notice('That cannot be answered', error.sentence);
  }
}

/** Alerts come before anything is stored. */
function tabsWithoutTraffic(page: Page): Content {
  const { answers, view } = page;
  const isOfAlerts = view.page === 'alerts';
  const home = page.url({ page: 'overview', monitor: answers.report.monitor });
  const tabs = [
    { text: PAGES.overview.title, href: home, isCurrent: !isOfAlerts },
    { text: alertsTab(page), href: alertsUrl(page), isCurrent: isOfAlerts },
  ];
  return answers.report.alerts && !drawingsOf(answers.report) && picker('Pages', tabs, 'tabs');
}

/** What stands under the title: facts about what is shown, and the page's own content. */
async function contentOf(page: Page): Promise<{ period?: string; tabs?: Content; body: Content }> {
  const { answers, view } = page;
  if (drawingsOf(answers.report)) return { body: await gridPage(page) };
  const alerts = view.page === 'alerts' && { period: alertsPeriod(page), body: await alertsPage(page) };
  if (alerts && !isStored(answers, view.monitor)) return { tabs: tabsWithoutTraffic(page), ...alerts };
  const offered = await Promise.all(Object.values(PAGES).map(async (kind) => kind.isOffered?.(page) ?? true));
  const tabs = (Object.keys(PAGES) as PageName[])
    .filter((_, n) => offered[n])
    .map((name) => {
      const href = PAGES[name].url?.(page) ?? page.url({ page: name, ...(name === 'grid' && { by: 'application' }) });
      return { text: PAGES[name].tab?.(page) ?? PAGES[name].title, href, isCurrent: name === view.page };
    });
  if (alerts) return { tabs: picker('Pages', tabs, 'tabs'), ...alerts };
  if (view.page === 'exporters') return { tabs: picker('Pages', tabs, 'tabs'), body: exportersPage(page) };
  const totals = await answers.unfiltered(answers.selection(view));
  const all = (): Content =>
    link(page.url({ range: 'all', from: undefined, to: undefined }), 'Show all that is stored');
  const hasData = totals.points.length > 0 || ['grid', 'statement'].includes(view.page);
  // Where the timescale is an axis, each cell has a period of its own.
  const hasPeriod = !isAxis('timescale', view, answers.report);
  const render = (): Promise<Content> => unlessRefused(page, PAGES[view.page].render);
  const [main, remarks] = await Promise.all([
    hasData ? render() : notice('Nothing is stored for this time', all()),
    hasPeriod &&
      view.page !== 'statement' &&
      page.panel('Notes', async () =>
        answers.unlessUnanswered(async () => [await comparisonNote(page), await burstList(page)]),
      ),
  ]);
  const notes = [alertLine(page), warnings(page, totals), missingWarnings(page), remarks];
  return {
    period: hasPeriod ? formatCoverage(totals, view.zone) : undefined,
    tabs: picker('Pages', tabs, 'tabs'),
    body: [
      filterBar(page),
      // Always there, so that a refresh finds what follows in its place.
      markup`<div class="notes">${notes}</div>`,
      main,
    ],
  };
}

/** With `late`, the slow panels are left to that. */
export async function renderPage(
  site: Site,
  answers: Answers,
  asked: View,
  { mistake, late }: Omit<Circumstances, 'description'> = {},
): Promise<string> {
  const { report, monitorNames: names } = answers;
  const drawings = drawingsOf(report);
  const shown: View = drawings ? { ...asked, page: 'grid', monitor: asked.monitor ?? names[0] } : asked;
  const showsEach = isAxis('monitor', shown, report);
  // Drawings need a monitor even then, whose choices say what was drawn.
  const view = showsEach && !drawings ? { ...shown, monitor: report.monitor } : shown;
  const heading = report.title ?? DEFAULT_TITLE;
  const title = `${(view.page === 'alerts' ? undefined : view.key) ?? PAGES[view.page].title} · ${heading}`;
  const refresh = site.isServed && report.live && view.to === undefined && !mistake && markup` data-live`;
  const status = (text: Content): Content =>
    refresh && markup`<span class="live scripted" role="status">${text}</span>`;
  const alerts = await readableAlerts(answers);
  if (names.length === 0 && view.page !== 'alerts') {
    const page = new Page(site, answers, view, { description: {}, alerts });
    const reason = report.live
      ? 'This page will show the first interval once it ends. '
      : 'No traffic has been counted.';
    // What is wrong with an exporter may be why.
    const health = answers.exporters.length > 0 && exportersPage(page);
    const main = markup`<main${refresh}>${alertLine(page)}${notice('Nothing is stored yet', [reason, status(undefined)])}${health}</main>`;
    return document(site, { title, top: tabsWithoutTraffic(page), main });
  }

  const monitor = view.monitor ?? (names.length === 1 && view.page !== 'alerts' ? names[0] : undefined);
  const needsNoTraffic =
    view.page === 'alerts' && (monitor === report.monitor || alerts?.some((it) => it.monitor === monitor));
  if (monitor !== undefined && !names.includes(monitor) && !needsNoTraffic)
    throw usageError(`nothing is stored for the monitor ${monitor}`);
  const description = (monitor !== undefined && (await report.describe?.(monitor))) || {};
  const whole = new Page(site, answers, view, { description, alerts, mistake, late });
  const page = view.page === 'grid' ? withinChoices(whole) : whole;
  const { period, tabs, body } = await contentOf(page);
  if (late) late.remarks = () => missingWarnings(page);
  const isOfOne = monitor !== undefined && !(showsEach && names.length > 1);
  const facts = [
    isOfOne ? (description.title ?? monitor) : view.page === 'alerts' ? 'All monitors' : `${names.length} monitors`,
    period,
    !drawings && view.zone !== UTC && view.zone,
    isOfOne && description.description,
  ].map((fact) => fact && markup`<span>${fact}</span>`);
  const main = markup`<main${refresh}><div class="title"><div><h1>${heading}</h1><p>${facts}${status(isCurrent(answers, monitor) && 'Live')}</p></div>${view.page === 'alerts' ? alertsToolbar(page) : toolbar(page)}</div>
${body}</main>`;
  return document(site, { title, top: tabs, main, foot: footer(site, report) });
}
