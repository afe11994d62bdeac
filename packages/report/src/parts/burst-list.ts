import { burstsIn } from '../bursts.ts';
import { ratesOf } from '../charts/layers.ts';
import { sparkline } from '../charts/time-chart.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatPeriod } from '../time.ts';
import { counterOf, formatAmount } from '../units.ts';
import { card } from './controls.ts';

/** Where the traffic lies, if that is in a small part of the page's time. */
export async function burstList(page: Page): Promise<Content> {
  const { answers, view } = page;
  const bursts = await burstsIn(answers, answers.selection(view));
  if (bursts.length === 0) return undefined;
  const counter = counterOf(view.counter);
  const items = bursts.map((burst) => {
    const { from, to, total } = burst;
    const body = markup`${formatPeriod(from, to, view.zone)} <small>${formatAmount(total[counter], counter)}</small>${sparkline(burst, ratesOf(burst, view.counter))}`;
    return markup`<li>${link(page.url({ from, to }), body)}</li>`;
  });
  const where = bursts.length === 1 ? 'one burst' : `${bursts.length} bursts`;
  return card(`The traffic of this time lies in ${where}`, markup`<ul class="bursts">${items}</ul>`);
}
