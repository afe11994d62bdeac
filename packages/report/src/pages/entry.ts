import type { Series } from '@coral/store';
import { entryRates } from '../charts/layers.ts';
import { coloursOf } from '../colours.ts';
import { link, markup, type Content } from '../html.ts';
import { DIMENSION_TITLES, labelsOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { change, isComparable } from '../parts/comparison.ts';
import { capitalize, card, downloadLink } from '../parts/controls.ts';
import { entryName } from '../parts/entries.ts';
import { overlay, statisticsOf, stepNote, timeFigure } from '../parts/series.ts';
import { tiles } from '../parts/tiles.ts';
import { counterOf, formatCount, formatRate, formatShare, UNITS, type Unit } from '../units.ts';

/** One entry over time, in every unit. */
export async function entryPage(page: Page): Promise<Content> {
  const { answers, view } = page;
  const keys = [view.key ?? ''];
  const [[label], series, earlier, shortfall, [colour], isFair] = await Promise.all([
    labelsOf(view.by, keys, answers.report.names),
    answers.series(answers.selection(view), view.by, keys),
    view.compare ? answers.before(view).then((before) => answers.series(before, view.by, keys)) : undefined,
    answers.shortfall(answers.selection(view), view.by, keys[0]),
    coloursOf(answers, view.by, keys),
    isComparable(page),
  ]);
  const own = (of: Series, unit: Unit): number[] => entryRates(of, unit, 0);

  const sums = UNITS.map(counterOf).map((counter) => {
    const sum = series.entries[0].points.reduce((count, point) => count + point[counter], 0);
    const note = [
      `${formatShare(sum, series.total[counter])} of all`,
      shortfall[counter] > 0 && `; up to ${formatCount(shortfall[counter], counter)} more`,
    ];
    return { label: capitalize(counter), value: formatCount(sum, counter), note };
  });
  const charts = UNITS.map((unit, n) => {
    const layers = [{ name: label.name, colour, rates: own(series, unit) }];
    const { mean, p95, peak } = statisticsOf(series, layers[0].rates);
    const before = earlier && overlay(series, earlier, own(earlier, unit));
    const meanBefore = earlier && isFair ? statisticsOf(earlier, own(earlier, unit)).mean : undefined;
    const figures = Object.entries({ Mean: mean, '95th': p95, Peak: peak }).map(
      ([name, rate]) => markup`<span><small>${name}</small> ${formatRate(rate, unit)}</span>`,
    );
    const title = `${capitalize(unit)} per second`;
    const chart = timeFigure(page, { frame: series, unit, layers, before, p95 }, title);
    return card(title, chart, [figures, earlier && change(mean, meanBefore)], n > 0 ? 'low' : '');
  });
  const kind = link(page.url({ page: 'top' }), DIMENSION_TITLES[view.by]);
  return markup`<div class="subject-line"><h2>${kind} <span>›</span> ${entryName(label)}</h2>${downloadLink(page, 'series')}</div>
${tiles(sums)}<div class="panels lead">${charts}</div>${stepNote(page, series)}${shortfall.packets + shortfall.bytes > 0 && markup`<p class="note shortfall">Only each interval’s top entries are stored, and this one counts as 0 where it was not among them.</p>`}`;
}
