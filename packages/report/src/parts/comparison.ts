// `compare=1`: the period before, and whether a change against it means anything.
import type { Monitor, Totals } from '@coral/store';
import type { FromFlows } from '../explore/flow-answers.ts';
import { markup, type Content, type Markup } from '../html.ts';
import type { Page } from '../page.ts';
import { formatDuration, formatPeriod } from '../time.ts';

/** The share of each period that must have been measured. */
const ENOUGH = 0.9;
const MAX_NAMED = 5;

function measured({ points }: Totals): number {
  return points.reduce((sum, { seconds }) => sum + seconds, 0);
}

function isWhole(totals: Totals): boolean {
  return totals.points.length > 0 && measured(totals) >= ENOUGH * (totals.to - totals.from);
}

async function periodsOf({ answers, view }: Page): Promise<[Totals, Totals]> {
  return [await answers.totals(answers.selection(view)), await answers.totalsBefore(view)];
}

/** Whether the page compares, and enough of both periods is stored: also of `parts`, which may need flows. */
export async function isComparable(page: Page, ...parts: ((Totals & FromFlows) | undefined)[]): Promise<boolean> {
  const areWhole = parts.every((it) => it && isWhole(it) && !it.missing?.some(({ field }) => field));
  return page.view.compare && areWhole && (await periodsOf(page)).every(isWhole);
}

/** How a rate differs from that of the period before. */
export function change(now: number, before: number | undefined): Markup {
  if (before === undefined) return markup`<span class="change" title="Too little is stored to compare">–</span>`;
  if (before === 0) return markup`<span class="change">${now > 0 ? 'new' : '0%'}</span>`;
  const percent = 100 * (now / before - 1);
  const digits = Math.abs(percent).toFixed(Math.abs(percent) < 10 ? 1 : 0);
  return markup`<span class="change">${percent > 0 ? '▲ ' : percent < 0 ? '▼ ' : ''}${digits}%</span>`;
}

/** The monitors that began or stopped, and so change the sum of all by themselves. */
function unevenMonitors({ answers, view }: Page, periods: readonly Totals[]): string[] {
  const isUneven = (monitor: Monitor): boolean => {
    const [now, before] = periods.map(
      ({ from, to }) => Math.max(0, Math.min(to, monitor.to) - Math.max(from, monitor.from)) / (to - from),
    );
    return Math.abs(now - before) > 1 - ENOUGH;
  };
  return view.monitor === undefined ? answers.monitors.filter(isUneven).map(({ name }) => name) : [];
}

/** Names the period before, and says what it lacks. */
export async function comparisonNote(page: Page): Promise<Content> {
  if (!page.view.compare) return undefined;
  const [now, before] = await periodsOf(page);
  const period = formatPeriod(before.from, before.to, page.view.zone);
  const warning = (text: string): Markup => markup`<p class="warning comparison" role="note">${text}</p>`;
  const share = (totals: Totals): string =>
    totals.points.length === 0
      ? 'nothing'
      : `only ${formatDuration(measured(totals))} in ${formatDuration(totals.to - totals.from)}`;
  if (!isWhole(before))
    return warning(`No change is given: of the period before, ${period}, ${share(before)} is stored.`);
  if (!isWhole(now))
    return warning(`No change against ${period} is given: of the time shown, ${share(now)} is stored.`);
  const uneven = unevenMonitors(page, [now, before]);
  if (uneven.length === 0) return markup`<p class="note comparison">Compared with ${period}.</p>`;
  const names = `${uneven.slice(0, MAX_NAMED).join(', ')}${uneven.length > MAX_NAMED ? ' and others' : ''}`;
  return warning(`Compared with ${period}. Part of the change comes from ${names}, which began or stopped meanwhile.`);
}
