// The answers that the overview states in figures.
import { groupDigits } from '@coral/base/internal';
import type { Point, Totals } from '@coral/store';
import { groupBy } from '@coral/table/internal';
import { BILLING_STEP } from '../billing/samples.ts';
import { billedPercentile } from '../billing/statement.ts';
import { burstsIn } from '../bursts.ts';
import { ratesOf } from '../charts/layers.ts';
import { sparkline } from '../charts/time-chart.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatInstant, formatPeriod } from '../time.ts';
import {
  capitalize,
  counterOf,
  formatCount,
  formatRate,
  formatShare,
  rateOf,
  rateStatistics,
  UNITS,
} from '../units.ts';
import { change, isComparable } from './comparison.ts';
import { areIntervals, pointLength, statisticsOf, withoutSlivers } from './series.ts';
import { tiles, type Tile } from './tiles.ts';

const HOUR = 3600;

/** A link to a span, where a server can draw it. */
function spanLink(page: Page, { from, to }: { from: number; to: number }, text: string): Content {
  return link(page.site.isServed && to > from ? page.url({ from, to }) : undefined, text);
}

/** Bursts are looked at closely, since a long point would spread one over the silence around it. */
async function peakTile(page: Page, finest: Totals): Promise<Tile> {
  const { answers, view } = page;
  const bursts = areIntervals(page, finest) ? [] : await burstsIn(answers, answers.selection(view));
  const rateAt = (point: Point): number => rateOf(point.rates, view.counter);
  const peaks = (bursts.length > 0 ? bursts : [finest]).flatMap((of) =>
    withoutSlivers(of.points).map((point) => ({ of, point })),
  );
  const { of, point } = peaks.reduce((most, it) => (rateAt(it.point) > rateAt(most.point) ? it : most));
  const when = rateAt(point) > 0 && [', from ', spanLink(page, point, formatInstant(point.from, view.zone))];
  return {
    label: 'Peak',
    value: formatRate(rateAt(point), view.counter),
    note: [`over ${pointLength({ ...of, points: [point] })}`, when],
  };
}

/** Of the hours of UTC that were measured for at least half their length. */
function busiestHourTile(page: Page, { points, step }: Totals): Tile[] {
  const { counter: unit, zone } = page.view;
  const hours = groupBy(step <= HOUR ? points : [], ({ from }) => Math.floor(from / HOUR))
    .filter((own) => own.reduce((sum, { seconds }) => sum + seconds, 0) >= HOUR / 2)
    .map((own) => {
      const { mean } = rateStatistics(
        own.map(({ rates }) => rateOf(rates, unit)),
        own.map(({ seconds }) => seconds),
      );
      return { mean, from: own[0].from, to: own.at(-1)!.to };
    });
  const busiest = hours.length > 1 && hours.reduce((most, it) => (it.mean > most.mean ? it : most));
  if (!busiest || busiest.mean === 0) return [];
  return [
    {
      label: 'Busiest hour',
      value: formatRate(busiest.mean, unit),
      note: spanLink(page, busiest, formatPeriod(busiest.from, busiest.to, zone)),
    },
  ];
}

/** Over more than a day of short intervals it is the statement's figure, so that the two agree. */
async function percentileTile(page: Page, finest: Totals): Promise<Tile> {
  const { answers, view } = page;
  const measured = finest.points.reduce((sum, { seconds }) => sum + seconds, 0);
  const isBilled = measured > 24 * HOUR && answers.intervalOf(view.monitor) < 0.99 * BILLING_STEP;
  const billed = isBilled ? await billedPercentile(answers, view) : undefined;
  const { p95 } = statisticsOf(finest, ratesOf(finest, view.counter));
  const own = `of ${pointLength(finest)} ${areIntervals(page, finest) ? 'intervals' : 'means, not of intervals'}`;
  const note = billed === undefined ? own : 'of 5 min means, as in a statement';
  return { label: '95th percentile', value: formatRate(billed ?? p95, view.counter), note };
}

export async function headlines(page: Page): Promise<Content> {
  const { answers, view } = page;
  const scope = answers.selection(view);
  const [totals, finest, earlier, isFair] = await Promise.all([
    answers.totals(scope),
    answers.finestTotals(scope),
    view.compare ? answers.totalsBefore(view) : undefined,
    isComparable(page),
  ]);
  if (totals.points.length === 0) return undefined;
  if (view.where !== undefined && totals.total.packets + totals.total.bytes === 0)
    return markup`<p class="note">No flow of this time passes the filter.</p>`;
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
  const counter = counterOf(view.counter);
  const ipv6 = totals.points.reduce((sum, point) => sum + point.ipv6[counter], 0);
  const dropped = totals.points.reduce((sum, point) => sum + point.dropped, 0);
  const ipv6Shares = totals.points.map((point) => point.ipv6[counter] / (point[counter] || 1));
  const ipv6Tile = {
    label: 'IPv6',
    value: formatShare(ipv6, totals.total[counter]),
    note: `of ${counter}`,
    chart: sparkline(totals, ipv6Shares),
  };
  return tiles([
    ...rates,
    await percentileTile(page, finest),
    await peakTile(page, finest),
    ...busiestHourTile(page, finest),
    ...(totals.lacksIpv6 ? [] : [ipv6Tile]),
    ...(dropped > 0 ? [{ label: 'Dropped', value: groupDigits(dropped), note: 'packets, in capture' }] : []),
  ]);
}
