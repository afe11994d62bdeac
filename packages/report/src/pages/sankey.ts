import { sankey, type SankeyNode } from '../charts/sankey.ts';
import { colourClass, shorten } from '../charts/shapes.ts';
import { coloursOf } from '../colours.ts';
import { partsOf, splitKey } from '../explore/breakdown.ts';
import { titleOf } from '../explore/titles.ts';
import { markup, type Content } from '../html.ts';
import { distinctNames, labelOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { card, dimensionPicker } from '../parts/controls.ts';
import { counterOf, formatCount, formatShare } from '../units.ts';
import { countedBy, rankingCard } from './breakdowns.ts';

/** Paths are drawn until a column would have more nodes than can be labelled. */
const MAX_NODES = 20;
const MAX_PATHS = 100;
const COLOURED_SOURCES = 10;
/** By the number of columns. */
const NAME_LENGTHS = [0, 0, 26, 20, 16];

export async function sankeyPage(page: Page): Promise<Content> {
  const { view, answers } = page;
  const [counter, fields] = [counterOf(view.counter), partsOf(view.by)];
  const ranking = await answers.top(view, Math.min(MAX_PATHS, 2 * view.top));
  const sums = fields.map(() => new Map<string, number>());
  const drawn = ranking.entries.filter((entry) => {
    const keys = splitKey(view.by, entry.key);
    if (entry[counter] === 0 || sums.some((side, n) => side.size >= MAX_NODES && !side.has(keys[n]))) return false;
    sums.forEach((side, n) => side.set(keys[n], (side.get(keys[n]) ?? 0) + entry[counter]));
    return true;
  });
  const sides = sums.map((side) => [...side].sort((a, b) => b[1] - a[1]).map(([key]) => key));
  const colours = await coloursOf(answers, fields[0], sides[0].slice(0, COLOURED_SOURCES));
  const columns = fields.map((by, n) => {
    const names = distinctNames(sides[n].map((key) => labelOf(by, key, answers.report.names)));
    return sides[n].map((key, at): SankeyNode => {
      const colour = (n === 0 && colours[at]) || colourClass(undefined);
      return {
        name: shorten(names[at], NAME_LENGTHS[fields.length]),
        colour,
        href: page.url({ page: 'entry', by, key }),
      };
    });
  });
  const share = (count: number): string => formatShare(count, ranking.total[counter]);
  const ribbons = drawn.map(({ key, [counter]: count }) => {
    const { name } = labelOf(view.by, key, answers.report.names);
    const nodes = splitKey(view.by, key).map((part, n) => sides[n].indexOf(part));
    return {
      nodes,
      count,
      href: page.url({ page: 'entry', key }),
      title: `${name}: ${formatCount(count, counter)}, ${share(count)}`,
    };
  });
  const covered = share(ribbons.reduce((sum, { count }) => sum + count, 0));
  const diagram = markup`<p class="ends">${fields.map((by) => markup`<span>${titleOf(by)}</span>`)}</p>
${ribbons.length > 0 && sankey(columns, ribbons)}`;
  const body = markup`${fields.length > 2 ? markup`<div class="wide" tabindex="0" role="group" aria-label="Diagram"><div class="roomy">${diagram}</div></div>` : diagram}
<p class="note">The diagram has ${ribbons.length} of the largest ${fields.length > 2 ? 'paths' : 'pairs'}, with ${covered} of all ${counter}.</p>`;
  return [dimensionPicker(page), card(countedBy(page), body), await rankingCard(page)];
}
