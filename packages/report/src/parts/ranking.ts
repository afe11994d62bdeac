import { groupDigits } from '@coral/base/internal';
import type { Counts } from '@coral/store';
import { BYTES_FIRST } from '@coral/store/internal';
import { CHART_ENTRIES } from '../answers.ts';
import { OTHER } from '../charts/layers.ts';
import { ring, RING_SIZE, slicesOf } from '../charts/ring.ts';
import { colourClass, percent } from '../charts/shapes.ts';
import { coloursOf } from '../colours.ts';
import { markup, type Content, type Markup } from '../html.ts';
import { titleOf } from '../explore/titles.ts';
import { distinctNames } from '../labels.ts';
import type { Page } from '../page.ts';
import { capitalize, counterOf, formatCount, formatRate, formatShare, measuredSeconds, rateOf } from '../units.ts';
import { change, isComparable } from './comparison.ts';
import { swatch } from './controls.ts';
import { entryName, isShort, rankedEntries, shortfallNote, type Entry } from './entries.ts';
import { narrowLinks } from './narrow.ts';

export interface TableOptions {
  readonly limit?: number;
  /** Only the chosen counter and its share. */
  readonly isBrief?: boolean;
  /** Bars take the colours of a chart beside the table. */
  readonly isColoured?: boolean;
}

/** Each key's mean rate in the period before; '' stands for the total. Undefined where too little of it is held. */
async function ratesBefore(page: Page, keys: string[]): Promise<Map<string, number> | undefined> {
  const { answers, view } = page;
  const selection = await answers.before(view);
  const ranking = await answers.unlessUnanswered(() =>
    answers.rank(selection, view.by, counterOf(view.counter), keys.length || 1, keys),
  );
  if (!ranking) return undefined;
  const [{ entries, total, missing }, totals] = [ranking, await answers.totalsBehind(selection, view.by, ranking)];
  page.noteMissing(missing);
  if (!(await isComparable(page, { ...totals, missing }))) return undefined;
  const seconds = measuredSeconds(totals, view.counter);
  return new Map([...entries, { ...total, key: '' }].map((entry) => [entry.key, rateOf(entry, view.counter, seconds)]));
}

export async function rankingTable(page: Page, { limit, isBrief, isColoured }: TableOptions = {}): Promise<Markup> {
  const { answers, view } = page;
  const counter = counterOf(view.counter);
  const { ranking, entries } = await rankedEntries(page, limit);
  const totals = await answers.totalsBehind(answers.selection(view), view.by, ranking);
  const seconds = measuredSeconds(totals, view.counter);
  const keys = entries.map(({ key }) => key);
  const before = (await isComparable(page, totals)) ? await ratesBefore(page, keys) : undefined;
  const colours = isColoured && (await coloursOf(answers, view.by, keys.slice(0, CHART_ENTRIES)));
  const counters = isBrief ? [counter] : BYTES_FIRST;
  const minor = (each: string): string => (each === counter ? '' : 'minor');

  const figures = (counts: Counts, key?: string, entry?: Entry): Content => {
    const rate = rateOf(counts, view.counter, seconds);
    const bound =
      entry &&
      isShort(page, entry) &&
      markup`<small class="bound" title="The true count is at most this much more">up to +${formatCount(entry.shortfall[counter], counter)}</small>`;
    return [
      counters.map(
        (each) =>
          markup`<td class="${minor(each)}" title="${groupDigits(counts[each])} ${each}">${formatCount(counts[each], each)}${each === counter && bound}</td>`,
      ),
      !isBrief && markup`<td class="minor">${formatRate(rate, view.counter)}</td>`,
      markup`<td>${formatShare(counts[counter], ranking.total[counter])}</td>`,
      view.compare && markup`<td>${key !== undefined && change(rate, before && (before.get(key) ?? 0))}</td>`,
    ];
  };
  const rows = entries.map((entry, n) => {
    const colour = colours ? (colours[n] ?? colourClass(undefined)) : 'plain';
    const width = percent(entry[counter] / (entries[0][counter] || 1));
    const bar = markup`<svg class="bar" aria-hidden="true"><rect class="${colour}" width="${width}" height="100%" rx="2"/></svg>`;
    // A brief table cuts an AS's name, and never its number.
    const isNumbered = isBrief && view.by.endsWith('_as') && entry.note !== undefined;
    const name = isNumbered
      ? markup`<span class="numbered" title="${entry.name}">${entryName(entry)}</span>`
      : entryName(entry);
    return markup`<tr><td class="rank">${n + 1}</td><th scope="row"><span class="entry">${isNumbered ? name : markup`<span>${name}</span>`}${narrowLinks(page, view.by, entry.key, entry.name)}</span>${bar}</th>${figures(entry, entry.key, entry)}</tr>`;
  });
  const sum = (name: string, counts: Counts, key?: string): Markup =>
    markup`<tr><td></td><th scope="row">${name}</th>${figures(counts, key)}</tr>`;
  const headings = [
    counters.map((each) => markup`<th class="${minor(each)}">${capitalize(each)}</th>`),
    !isBrief && markup`<th class="minor">Mean</th>`,
    markup`<th>Share</th>`,
    view.compare && markup`<th>Change</th>`,
  ];
  const sums = [ranking.other[counter] > 0 && sum(OTHER, ranking.other), !isBrief && sum('Total', ranking.total, '')];
  return markup`<table class="ranking"><thead><tr><th class="rank">#</th><th class="subject">${titleOf(view.by)}</th>${headings}</tr></thead>
<tbody>${rows}</tbody><tfoot>${sums}</tfoot></table>${shortfallNote(page, ranking)}`;
}

/** A ring of the top entries' shares, with its legend. */
export async function shareFigure(page: Page): Promise<Markup> {
  const { answers, view } = page;
  const counter = counterOf(view.counter);
  const { ranking, entries } = await rankedEntries(page, CHART_ENTRIES);
  const names = distinctNames(entries);
  const colours = await coloursOf(
    answers,
    view.by,
    entries.map(({ key }) => key),
  );
  const slices = slicesOf(ranking, counter, names, colours).map((slice, n) => ({ ...slice, href: entries[n]?.href }));
  const chart = answers.once(['ring', slices, counter], () => ring(slices, counter));
  const rows = slices.map(
    ({ name, colour, count, href }, n) =>
      markup`<li data-mark="${colour}">${swatch(colour)}<span>${entryName({ name, href })}${entries[n] && narrowLinks(page, view.by, entries[n].key, name)}</span>${formatShare(count, ranking.total[counter])}</li>`,
  );
  return markup`<figure class="share"><svg viewBox="0 0 ${RING_SIZE} ${RING_SIZE}" role="group" aria-label="Shares of ${counter}">${chart}</svg><ul>${rows}</ul></figure>`;
}
