// Charts as files of their own, with a title, a legend and their style inside.
import type { Answer, Ranking, Series } from '@coral/store';
import { CHART_STYLE } from '../assets/chart-style.ts';
import type { Breakdown } from '../explore/breakdown.ts';
import { Markup, markup } from '../html.ts';
import { entryLabel, type Names } from '../labels.ts';
import { formatCaption, formatSpan } from '../time.ts';
import { counterOf, formatCount, formatRate, formatShare, rateStatistics, type Unit } from '../units.ts';
import { layersOf } from './layers.ts';
import { logChart, type LogChart } from './log-chart.ts';
import { ring, RING_SIZE, slicesOf } from './ring.ts';
import { timeChart } from './time-chart.ts';

const WIDTH = 520;
const LINE = 20;
/** The letters that fit beside a row's figures, and on a line of their own. */
const [SHORT_NAME, LONG_NAME] = [32, 60];

export interface Figure {
  readonly title: string;
  readonly dimension: Breakdown;
  readonly unit: Unit;
  readonly zone: string;
  /** One for each entry. */
  readonly colours: readonly string[];
  readonly names?: Names;
  /** What the data's licence asks to be shown. */
  readonly credits: readonly string[];
}

interface LegendRow {
  readonly colour?: string;
  readonly name: string;
  readonly figures: readonly string[];
  /** It goes on with the row before. */
  readonly isRest?: boolean;
}

/** A long name takes lines of its own, and its figures follow. */
function linesOf(row: LegendRow): LegendRow[] {
  if ([...row.name].length <= SHORT_NAME) return [row];
  const parts = row.name.match(new RegExp(`.{1,${LONG_NAME}}(?: |$)|.{1,${LONG_NAME}}`, 'gsu')) ?? [];
  const isLastShort = [...(parts.at(-1) ?? '')].length <= SHORT_NAME;
  return [...parts, ...(isLastShort ? [] : [''])].map((name, n, all) => {
    return { ...row, name, figures: n === all.length - 1 ? row.figures : [], isRest: n > 0 };
  });
}

function legend(rows: readonly LegendRow[], top: number): Markup[] {
  return rows.map(({ colour, name, figures, isRest }, n) => {
    const y = top + n * LINE;
    const kind = colour ? 'name' : 'tick';
    const cells = figures.map(
      (text, column) =>
        markup`<text class="${kind} end" x="${WIDTH - 20 - 78 * (figures.length - 1 - column)}" y="${y}">${text}</text>`,
    );
    const swatch =
      colour && !isRest && markup`<rect class="${colour}" x="20" y="${y - 10}" width="11" height="11" rx="2"/>`;
    return markup`${swatch}<text class="${kind}" x="38" y="${y}">${name}</text>${cells}`;
  });
}

type Frame = Pick<Figure, 'title' | 'credits' | 'zone'>;

function file({ title, credits, zone }: Frame, answer: Answer, bottom: number, content: Markup): string {
  const height = bottom + 12 * credits.length;
  const foot = credits.map((text, n) => markup`<text class="credit" x="20" y="${bottom + 12 * n}">${text}</text>`);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}">
<title>${title}</title><style>${new Markup(CHART_STYLE)}</style><rect class="paper" width="100%" height="100%"/>
<text class="heading" x="20" y="28">${title}</text><text class="tick" x="20" y="46">${formatCaption(answer, zone)}</text>
${content}${foot}</svg>\n`.text;
}

/** A stacked time series, with each entry's mean, 95th percentile and peak. */
export function seriesSvg(series: Series, figure: Figure): string {
  const { dimension, unit, names, zone, colours } = figure;
  const labels = series.entries.map(({ key }) => entryLabel(dimension, key, names));
  const layers = layersOf(series, unit, labels, colours);
  const seconds = series.points.map((point) => point.seconds);
  const rows = layers.flatMap(({ name, colour, rates }) => {
    const { mean, p95, peak } = rateStatistics(rates, seconds);
    return linesOf({ name, colour, figures: [mean, p95, peak].map((rate) => formatRate(rate, unit)) });
  });
  const chart = timeChart({ frame: series, unit, zone, layers });
  const plot = markup`<svg class="plot" x="84" y="66" width="${WIDTH - 112}" height="180">${chart}</svg>`;
  const key = legend(
    [{ name: `of ${formatSpan(series.step)} means`, figures: ['Mean', '95th', 'Peak'] }, ...rows],
    290,
  );
  return file(figure, series, 310 + LINE * rows.length, markup`${plot}${key}`);
}

export function logSvg(chart: LogChart, answer: Answer, frame: Frame): string {
  const plot = markup`<svg class="plot" x="72" y="84" width="${WIDTH - 104}" height="240">${logChart(chart)}</svg>`;
  return file(frame, answer, 384, plot);
}

/** A ring of shares. */
export function shareSvg(ranking: Ranking, figure: Figure): string {
  const { dimension, unit, names, colours } = figure;
  const counter = counterOf(unit);
  const labels = ranking.entries.map(({ key }) => entryLabel(dimension, key, names));
  const slices = slicesOf(ranking, counter, labels, colours);
  const rows = slices.flatMap(({ name, colour, count }) => {
    return linesOf({
      name,
      colour,
      figures: [formatCount(count, counter), formatShare(count, ranking.total[counter])],
    });
  });
  const content = markup`<g transform="translate(${(WIDTH - RING_SIZE) / 2} 62)">${ring(slices, counter)}</g>${legend(rows, 290)}`;
  return file(figure, ranking, 290 + LINE * rows.length, content);
}
