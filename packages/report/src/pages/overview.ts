import { groupDigits } from '@coral/base/internal';
import type { Dimension, Totals } from '@coral/store';
import { CHART_ENTRIES } from '../answers.ts';
import { burstsIn } from '../bursts.ts';
import { ratesOf } from '../charts/layers.ts';
import { sparkline } from '../charts/time-chart.ts';
import { link, markup, type Content, type Markup } from '../html.ts';
import { DIMENSION_TITLES } from '../labels.ts';
import type { Page } from '../page.ts';
import { change, isComparable } from '../parts/comparison.ts';
import { capitalize, card, downloadLink } from '../parts/controls.ts';
import { rankingTable, shareFigure } from '../parts/ranking.ts';
import { pointLength, seriesFigure, statisticsOf } from '../parts/series.ts';
import { tiles, type Tile } from '../parts/tiles.ts';
import { counterOf, formatCount, formatRate, formatShare, UNITS } from '../units.ts';

const RANKED: readonly Dimension[] = ['src_as', 'src_country', 'src_address', 'dst_as', 'dst_country'];

/** Bursts are looked at closely, since a long point would spread one over the silence around it. */
async function peakTile({ answers, view }: Page, totals: Totals): Promise<Tile> {
  const bursts = await burstsIn(answers, answers.selection(view));
  const [{ peak, of }] = (bursts.length > 0 ? bursts : [totals])
    .map((of) => ({ of, peak: statisticsOf(of, ratesOf(of, view.counter)).peak }))
    .sort((a, b) => b.peak - a.peak);
  const rates = ratesOf(of, view.counter);
  const length = pointLength({ ...of, points: of.points.filter((_, n) => rates[n] === peak) });
  return { label: 'Peak', value: formatRate(peak, view.counter), note: `over ${length}` };
}

async function headlines(page: Page, totals: Totals, earlier: Totals | undefined): Promise<Markup> {
  const isFair = await isComparable(page);
  const rates = UNITS.map((unit): Tile => {
    const { mean } = statisticsOf(totals, ratesOf(totals, unit));
    const before = earlier && isFair ? statisticsOf(earlier, ratesOf(earlier, unit)).mean : undefined;
    const sum = `${formatCount(totals.total[counterOf(unit)], counterOf(unit))} in all `;
    return {
      label: unit === 'bits' ? 'Mean traffic' : capitalize(unit),
      value: formatRate(mean, unit),
      note: [sum, earlier && change(mean, before)],
      chart: sparkline(totals, ratesOf(totals, unit)),
    };
  });
  const unit = page.view.counter;
  const counter = counterOf(unit);
  const { p95 } = statisticsOf(totals, ratesOf(totals, unit));
  const ipv6 = totals.points.reduce((sum, point) => sum + point.ipv6[counter], 0);
  const dropped = totals.points.reduce((sum, point) => sum + point.dropped, 0);
  const ipv6Shares = totals.points.map((point) => point.ipv6[counter] / (point[counter] || 1));
  return tiles([
    ...rates,
    { label: '95th percentile', value: formatRate(p95, unit), note: `of ${pointLength(totals)} means` },
    await peakTile(page, totals),
    {
      label: 'IPv6',
      value: formatShare(ipv6, totals.total[counter]),
      note: `of ${counter}`,
      chart: sparkline(totals, ipv6Shares),
    },
    ...(dropped > 0 ? [{ label: 'Dropped', value: groupDigits(dropped), note: 'packets, in capture' }] : []),
  ]);
}

export async function overviewPage(page: Page): Promise<Content> {
  const { answers, view } = page;
  const panel = async (by: Dimension): Promise<Markup> => {
    const part = page.with({ page: 'top', by });
    const body = by === 'protocol' ? shareFigure(part) : rankingTable(part, { limit: CHART_ENTRIES, isBrief: true });
    return card(link(part.url({}), DIMENSION_TITLES[by]), await body);
  };
  const series = page.with({ page: 'series' });
  const [totals, earlier, chart, ...panels] = await Promise.all([
    answers.totals(answers.selection(view)),
    view.compare ? answers.before(view).then((before) => answers.totals(before)) : undefined,
    seriesFigure(series, 'legend'),
    ...[...RANKED, 'protocol' as const].map(panel),
  ]);
  const title = link(series.url({}), `${capitalize(view.counter)} per second by application`);
  return [
    await headlines(page, totals, earlier),
    card(title, chart, downloadLink(series, 'series')),
    markup`<div class="panels">${panels}</div>`,
  ];
}
