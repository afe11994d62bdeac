import type { Series, Totals } from '@coral/store';
import { alertMarks } from '../alerts/marks.ts';
import { CHART_ENTRIES } from '../answers.ts';
import type { ChartData } from '../charts/chart-data.ts';
import { entryRates, layersOf, ratesOf } from '../charts/layers.ts';
import { timeChart, type Frame, type TimeChart } from '../charts/time-chart.ts';
import { coloursOf } from '../colours.ts';
import { Markup, markup, type Content } from '../html.ts';
import { titleOf } from '../explore/titles.ts';
import { distinctNames, type Label } from '../labels.ts';
import type { Page } from '../page.ts';
import { formatSpan } from '../time.ts';
import { formatRate, RATE_SYMBOLS, rateStatistics, type RateStatistics, type Unit } from '../units.ts';
import { change, isComparable } from './comparison.ts';
import { swatch } from './controls.ts';
import { entryName, rankedEntries, shortfallNote } from './entries.ts';
import { narrowLinks } from './narrow.ts';

/** Of the longest point's time. */
const SLIVER = 0.01;

/** More would be noise in a cell of the grid. */
const SMALL_POINTS = 100;

/** A trace may end just after an interval's start, and one packet in that moment would be its peak. */
export function withoutSlivers(points: Totals['points']): Totals['points'] {
  const longest = points.reduce((most, { seconds }) => Math.max(most, seconds), 0);
  const kept = points.filter(({ seconds }, at) => (at > 0 && at < points.length - 1) || seconds >= SLIVER * longest);
  return kept.some(({ packets }) => packets > 0) ? kept : points;
}

export function statisticsOf({ points }: Totals, rates: readonly number[]): RateStatistics {
  const kept = new Set(withoutSlivers(points));
  const statistics = rateStatistics(
    rates,
    points.map(({ seconds }) => seconds),
  );
  const peak = rates.reduce((most, rate, at) => (kept.has(points[at]) && rate > most ? rate : most), 0);
  return peak > 0 ? { ...statistics, peak } : statistics;
}

/** The period before, moved onto the view's own. */
export function overlay(now: Totals, earlier: Totals, rates: number[]): TimeChart['before'] {
  const shift = now.to - now.from;
  const points = earlier.points.map(({ from, to }) => ({ from: from + shift, to: to + shift }));
  return { frame: { ...earlier, points }, rates };
}

/** Hundreds of a static report's charts have the same points, and these are most of a chart's data. */
const knownSpans = new WeakMap<Frame['points'], { from: number; json: Markup }>();

/** JSON that holds only numbers needs no escaping. */
function spansOf({ from, points }: Frame): Markup {
  const known = knownSpans.get(points);
  if (known?.from === from) return known.json;
  const spans: ChartData['spans'] = points.map((it) =>
    [it.from, it.to].map((time) => Number((time - from).toFixed(6))),
  );
  const json = new Markup(JSON.stringify(spans));
  knownSpans.set(points, { from, json });
  return json;
}

/** A `ChartData` as JSON, for an attribute. */
function chartData(page: Page, { frame, unit, layers, below = [], zone }: TimeChart): Markup {
  const rounded = (rates: readonly number[]): number[] => rates.map((rate) => rate && Number(rate.toPrecision(3)));
  const { from, to } = frame;
  const head: Omit<ChartData, 'spans' | 'layers'> = {
    from,
    to,
    zone,
    symbol: RATE_SYMBOLS[unit],
    zoom: page.site.isServed,
    ...(below.length > 0 && { isMirrored: true }),
  };
  const own: ChartData['layers'] = [...below, ...layers].map(({ name, colour, rates }) => ({
    name,
    colour,
    rates: rounded(rates),
  }));
  return markup`${JSON.stringify(head).slice(0, -1)},&quot;spans&quot;:${spansOf(frame)},&quot;layers&quot;:${JSON.stringify(own)}}`;
}

/** A chart in a page, with what the script needs for tooltips and zooming. */
export function timeFigure(page: Page, drawn: Omit<TimeChart, 'zone'>, label: string): Markup {
  const chart = { ...drawn, zone: page.view.zone };
  return markup`<figure class="time" data-chart="${chartData(page, chart)}"><svg class="plot" role="group" aria-label="${label}">${timeChart(chart)}${alertMarks(page, chart.frame)}</svg></figure>`;
}

function statisticsCells({ mean, p95, peak }: RateStatistics, unit: Unit): Markup[] {
  return [mean, p95, peak].map((rate) => markup`<td>${formatRate(rate, unit)}</td>`);
}

/** What a point is a mean over: the step, unless the data is so sparse that no point nearly fills one. */
export function pointLength({ step, points }: Totals): string {
  const longest = points.reduce((most, { from, to }) => Math.max(most, to - from), 0);
  const rounded = longest < 1 ? Math.ceil(Math.round(1e6 * longest) / 1000) / 1000 : Math.ceil(longest);
  return longest > 0 && longest < 0.9 * step ? `up to ${formatSpan(rounded)}` : formatSpan(step);
}

/** Whether each point is one interval, and not a mean of several. */
export function areIntervals({ answers, view }: Page, { step, points }: Totals): boolean {
  const length = answers.intervalOf(view.monitor);
  return 0.98 * step <= length || points.every(({ from, to }) => 0.98 * (to - from) <= length);
}

export function percentileName(page: Page, totals: Totals): string {
  return areIntervals(page, totals) ? '95th percentile' : `95th percentile of ${pointLength(totals)} means`;
}

export function stepNote(page: Page, totals: Totals): Markup {
  const dashed = page.view.compare && ' The dashed line is the period before.';
  const zoom = page.site.isServed && markup`<span class="scripted"> Drag across a chart to zoom.</span>`;
  return markup`<p class="note">Each point is a mean over ${pointLength(totals)}; the 95th percentile and the peak are those of the points${!areIntervals(page, totals) && ', not of intervals'}.${dashed}${zoom}</p>`;
}

/** The top entries stacked over time, with a legend or a table of their rates. */
export async function seriesFigure(page: Page, detail: 'small' | 'legend' | 'table'): Promise<Content> {
  const { answers, view } = page;
  const unit = view.counter;
  const { ranking, entries } = await rankedEntries(page, CHART_ENTRIES);
  const keys = entries.map(({ key }) => key);
  const points = detail === 'small' ? SMALL_POINTS : undefined;
  const series = await answers.series(answers.selection(view), view.by, keys, points);
  const earlier = view.compare
    ? await answers.unlessUnanswered(async () => answers.series(await answers.before(view), view.by, keys, points))
    : undefined;
  const narrow = (n: number): Content => entries[n] && narrowLinks(page, view.by, keys[n], entries[n].name);
  const names = distinctNames(entries);
  const colours = await coloursOf(answers, view.by, keys);
  const layers = layersOf(series, unit, names, colours).map((layer, n) => ({ ...layer, href: entries[n]?.href }));
  const total = statisticsOf(series, ratesOf(series, unit));
  const figure = answers.once(['figure', answers.selection(view), view.by, unit, view.compare, points], () => {
    const before = earlier && overlay(series, earlier, ratesOf(earlier, unit));
    const label = `${unit} per second by ${titleOf(view.by)}`;
    return timeFigure(
      page,
      { frame: series, unit, layers, before, p95: total.p95, p95Name: percentileName(page, series) },
      label,
    );
  });
  if (detail !== 'table') {
    const items = layers.map(
      (layer, n) => markup`<li data-mark="${layer.colour}">${swatch(layer.colour)}${entryName(layer)}${narrow(n)}</li>`,
    );
    return markup`${figure}<ul class="legend">${items}</ul>`;
  }

  const isFair = await isComparable(page, series, earlier);
  const cells = (now: RateStatistics, ratesIn: (series: Series) => number[]): Content => {
    const before = earlier && isFair ? statisticsOf(earlier, ratesIn(earlier)) : undefined;
    return [statisticsCells(now, unit), view.compare && markup`<td>${change(now.mean, before?.mean)}</td>`];
  };
  const rows = layers.map((layer, n) => {
    const name = entryName((entries[n] as Label | undefined) ?? layer);
    const figures = cells(statisticsOf(series, layer.rates), (each) => entryRates(each, unit, n));
    return markup`<tr data-mark="${layer.colour}"><th scope="row">${swatch(layer.colour)}${name}${narrow(n)}</th>${figures}</tr>`;
  });
  return markup`${figure}<table class="rates"><thead><tr><th class="subject">${titleOf(view.by)}</th><th>Mean</th><th>95th</th><th>Peak</th>${view.compare && markup`<th>Change</th>`}</tr></thead>
<tbody>${rows}</tbody><tfoot><tr><th scope="row">Total</th>${cells(total, (each) => ratesOf(each, unit))}</tr></tfoot></table>
${stepNote(page, series)}${shortfallNote(page, ranking)}`;
}
