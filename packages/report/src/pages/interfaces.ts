import { Sampler, MOST_SAMPLES } from '../billing/sampler.ts';
import { BILLING_STEP } from '../billing/samples.ts';
import { INTERFACES, linesOf, WAYS, type Line, type Way } from '../billing/ways.ts';
import { entryRates } from '../charts/layers.ts';
import { colourClass } from '../charts/shapes.ts';
import { link, markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card, lengthPicker, swatch } from '../parts/controls.ts';
import { figureTable } from '../parts/figure-table.ts';
import { timeFigure } from '../parts/series.ts';
import { interfaceNote, twoWayName, wayUrl } from '../parts/two-way-name.ts';
import { interfaceOf } from '../routers/interfaces.ts';
import { formatDuration } from '../time.ts';
import { capitalize, formatRate, formatShare } from '../units.ts';
import { notice } from './frame.ts';

const [HOUR, DAY] = [3600, 86_400];
const CHARTED = 6;
/** A day of ten-second intervals. */
const MOST_INTERVALS = 8640;
/** From this part of its speed, a rate is marked. */
const NEARLY_FULL = 0.8;
const STATISTICS = { mean: 'mean', p95: '95th', peak: 'peak' } as const;

/** Intervals for up to a day, and then the five minutes of a statement for as long as those are not too many. */
function sampleStep({ answers, view }: Page): number {
  const [{ from, to, monitor }, stored] = [answers.selection(view), answers.extent(view.monitor)];
  const length = Math.min(to, stored.end) - Math.max(from, stored.from);
  const interval = Math.round(1000 * answers.intervalOf(monitor)) / 1000;
  if (length <= DAY && interval < BILLING_STEP && length < MOST_INTERVALS * interval) return interval;
  const least = length / (MOST_SAMPLES - 2);
  return least <= BILLING_STEP ? BILLING_STEP : HOUR * Math.ceil(least / HOUR);
}

function cells(page: Page, line: Line, way: Way): Content[] {
  const { counter } = page.view;
  const speed = counter === 'bits' && interfaceOf(page.answers, line.key).speed;
  return (Object.keys(STATISTICS) as (keyof typeof STATISTICS)[]).map((name) => {
    const rate = line[way]?.[name];
    if (rate === undefined) return 'unknown';
    const use =
      speed && markup`<small class="use${rate >= NEARLY_FULL * speed && ' wrong'}">${formatShare(rate, speed)}</small>`;
    return [link(wayUrl(page, INTERFACES, line.key, way), formatRate(rate, counter)), use];
  });
}

async function charts(page: Page, keys: readonly string[]): Promise<Content> {
  const { answers, view } = page;
  const both = await Promise.all(WAYS.map((way) => answers.series(answers.selection(view), INTERFACES[way], keys)));
  const [frame] = both;
  const cards = keys.map((key, n) => {
    const [inward, outward] = WAYS.map((way, side) => {
      const own = entryRates(both[side], view.counter, n);
      const byTime = new Map(both[side].points.map(({ from }, at) => [from, own[at]]));
      const rates = frame.points.map(({ from }) => byTime.get(from) ?? 0);
      return { name: capitalize(way), colour: colourClass(2 * side), rates, href: wayUrl(page, INTERFACES, key, way) };
    });
    const { title } = interfaceOf(answers, key);
    const legend = [inward, outward].map(
      ({ name, colour, href }) => markup`<li data-mark="${colour}">${swatch(colour)}${link(href, name)}</li>`,
    );
    const chart = timeFigure(
      page,
      { frame, unit: view.counter, layers: [inward], below: [outward] },
      `${title}, in and out`,
    );
    return card(markup`<bdi>${title}</bdi>`, markup`${chart}<ul class="legend">${legend}</ul>`, undefined, 'low');
  });
  return markup`<div class="panels pairs">${cards}</div>`;
}

async function figures(page: Page): Promise<Content> {
  const { answers, view } = page;
  const sampler = new Sampler(answers, view, sampleStep(page));
  const { lines, unlisted, missing } = await linesOf(sampler, INTERFACES, view.top);
  page.noteMissing(missing.filter(({ field }) => !field || !field.endsWith('_if')));
  if (lines.length === 0)
    return notice('No interface has traffic here', 'Interfaces are known from NetFlow, IPFIX and sFlow.');
  const headings = WAYS.flatMap((way) => Object.values(STATISTICS).map((name) => `${capitalize(way)}, ${name}`));
  const rows = lines.map((line) => [
    twoWayName(page, INTERFACES, line.key, interfaceOf(answers, line.key).title, interfaceNote(page, line.key)),
    ...WAYS.flatMap((way) => cells(page, line, way)),
  ]);
  const note = markup`<p class="note">The 95th percentile and the peak are of ${formatDuration(sampler.longest)} means, and leave out any time in which the router exported nothing.${view.counter === 'bits' && ' Percentages are of the interface’s speed, where that is known.'}${unlisted > 0 && ` Not listed: ${unlisted} with less traffic.`}</p>`;
  return [
    card(
      'Interfaces',
      [figureTable('Interface', headings, rows), note],
      (unlisted > 0 || lines.length > 10) && lengthPicker(page),
    ),
    await charts(
      page,
      lines.slice(0, CHARTED).map(({ key }) => key),
    ),
  ];
}

export function interfacesPage(page: Page): Promise<Content> {
  return page.panel('Interfaces', () => figures(page));
}
