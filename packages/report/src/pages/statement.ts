import { groupDigits } from '@coral/base/internal';
import { monthAt, monthName } from '../billing/month.ts';
import { statementOf, type Item, type Statement } from '../billing/statement.ts';
import { INTERFACES, NETWORKS, WAYS, type Ways } from '../billing/ways.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card, downloadLink, form, picker } from '../parts/controls.ts';
import { figureTable } from '../parts/figure-table.ts';
import { tiles } from '../parts/tiles.ts';
import { interfaceNote, twoWayName, wayUrl } from '../parts/two-way-name.ts';
import { formatRate } from '../units.ts';
import { notice } from './frame.ts';

const DAY = 86_400;
const OFFERED_MONTHS = 12;
const HEADINGS = ['In', 'Out', 'Greater', 'Samples missing'];
const METHOD =
  'Each figure is the highest 5-minute mean that is left when the top 5% are dropped. A missing sample is left out, and is not a 0. The greater is that of the two percentiles.';

export function hasStatement({ answers, view }: Page): boolean {
  const { from, to } = answers.extent(view.monitor);
  return to - from > DAY;
}

/** The latest months that have data. A server takes any other too. */
async function monthPicker(page: Page, month: string): Promise<Content> {
  const { answers, view, site } = page;
  const { monitor } = answers.selection(view);
  const { from, to } = answers.extent(monitor);
  const { points } = await answers.unfiltered({ monitor, from, to }, Math.ceil((to - from) / DAY));
  const ends = points.flatMap((it) => [it.from, Math.max(it.from, it.to - 1e-3)]);
  const stored = [...new Set(ends.map((time) => monthAt(time, view.zone)))];
  const choices = [...new Set([...stored.slice(-OFFERED_MONTHS), month])].sort().map((each) => ({
    text: monthName(each, 'short'),
    // In a folder, the latest is the page that the tab leads to.
    href: page.url({ month: !site.isServed && each === stored.at(-1) ? undefined : each }),
    isCurrent: each === month,
  }));
  const field = markup`<input type="month" name="month" value="${month}" aria-label="Any month" pattern="\\d{4}-\\d\\d" required>`;
  return markup`<div class="tools">${picker('Month', choices, 'chips')}${site.isServed && form(page, ['month'], field)}</div>`;
}

function tables(page: Page, { whole, monitors, networks, interfaces }: Statement): Content {
  const rate = (value: number | null | undefined): string =>
    typeof value === 'number' ? formatRate(value, page.view.counter) : 'unknown';
  const ends = (it: Item): Content[] => [markup`<b>${rate(it.greater)}</b>`, groupDigits(it.missing)];
  const monitorRow = (it: Item): Content[] => {
    const href = it !== whole && monitors.length > 1 ? page.url({ monitor: it.key }) : undefined;
    const name = [link(href, markup`<bdi>${it.name}</bdi>`), !!it.by && markup` <small>in and out by ${it.by}</small>`];
    return [name, rate(it.total), rate(it.in), rate(it.out), ...ends(it)];
  };
  const section = (subject: string, kind: Ways<string>, items: readonly Item[]): Content => {
    const rows = items.map((it) => [
      twoWayName(page, kind, it.key, it.name, kind === INTERFACES ? interfaceNote(page, it.key) : undefined),
      ...WAYS.map((way) => link(wayUrl(page, kind, it.key, way), rate(it[way]))),
      ...ends(it),
    ]);
    return rows.length > 0 && card(`${subject}s`, figureTable(subject, HEADINGS, rows));
  };
  const rows = [...monitors, ...(monitors.length > 1 ? [whole] : [])].map(monitorRow);
  return [
    card(
      'Monitors',
      [figureTable('Monitor', ['All traffic', ...HEADINGS], rows), markup`<p class="note">${METHOD}</p>`],
      downloadLink(page, 'percentile'),
    ),
    section('Network', NETWORKS, networks),
    section('Interface', INTERFACES, interfaces),
  ];
}

async function figures(page: Page): Promise<Content> {
  const statement = await statementOf(page.answers, page.view);
  const { whole, expected, refusals, notes } = statement;
  if (whole.total === null && refusals.length === 0)
    return notice('Nothing is stored for this month', 'Choose another.');
  page.noteMissing(statement.missing);
  const tile = (label: string, value: number | null | undefined, note: string): Parameters<typeof tiles>[0] =>
    typeof value === 'number' ? [{ label, value: formatRate(value, page.view.counter), note }] : [];
  const headlines = [
    ...tile('All traffic', whole.total, '95th percentile'),
    ...tile('In', whole.in, '95th percentile'),
    ...tile('Out', whole.out, '95th percentile'),
    { label: 'Samples missing', value: groupDigits(whole.missing), note: `of ${groupDigits(expected)}` },
  ];
  const remarks = [...refusals.map(({ sentence }) => sentence), ...notes];
  return [
    markup`<div class="notes">${remarks.map((text) => markup`<p class="warning" role="note">${text}</p>`)}</div>`,
    whole.total !== null && tiles(headlines),
    tables(page, statement),
  ];
}

export async function statementPage(page: Page): Promise<Content> {
  const month = monthAt(page.answers.selection(page.view).from, page.view.zone);
  const [months, body] = await Promise.all([
    monthPicker(page, month),
    page.panel('Percentiles', () => figures(page.with({ month }))),
  ]);
  return [markup`<div class="subject-line"><h2>Statement for ${monthName(month)}</h2>${months}</div>`, body];
}
