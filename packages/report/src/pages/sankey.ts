import type { Dimension } from '@coral/store';
import { splitPair } from '@coral/store/internal';
import { sankey, type SankeyNode } from '../charts/sankey.ts';
import { colourClass, shorten } from '../charts/shapes.ts';
import { coloursOf } from '../colours.ts';
import { markup, type Content } from '../html.ts';
import { distinctNames, labelOf, PAIRS } from '../labels.ts';
import type { Page } from '../page.ts';
import { card, dimensionPicker } from '../parts/controls.ts';
import { counterOf, formatCount, formatShare } from '../units.ts';
import { countedBy, rankingCard } from './breakdowns.ts';

/** Pairs are drawn until either side would have more nodes than can be labelled. */
const MAX_NODES = 20;
const MAX_PAIRS = 100;
const COLOURED_SOURCES = 10;
const NAME_LENGTH = 26;

export async function sankeyPage(page: Page): Promise<Content> {
  const { view } = page;
  const counter = counterOf(view.counter);
  const ranking = await page.answers.top(view, Math.min(MAX_PAIRS, 2 * view.top));
  const sums = [new Map<string, number>(), new Map<string, number>()];
  const drawn = ranking.entries.filter((entry) => {
    const halves = splitPair(entry.key);
    if (entry[counter] === 0 || sums.some((side, n) => side.size >= MAX_NODES && !side.has(halves[n]))) return false;
    sums.forEach((side, n) => side.set(halves[n], (side.get(halves[n]) ?? 0) + entry[counter]));
    return true;
  });
  const sides = sums.map((side) => [...side].sort((a, b) => b[1] - a[1]).map(([key]) => key));
  const ends = PAIRS[view.by] as readonly Dimension[];
  const colours = await coloursOf(page.answers, ends[0], sides[0].slice(0, COLOURED_SOURCES));
  const [sources, destinations] = ends.map((by, n) => {
    const names = distinctNames(sides[n].map((key) => labelOf(by, key, page.answers.report.names)));
    return sides[n].map((key, at): SankeyNode => {
      const colour = (n === 0 && colours[at]) || colourClass(undefined);
      return { name: shorten(names[at], NAME_LENGTH), colour, href: page.url({ page: 'entry', by, key }) };
    });
  });
  const share = (count: number): string => formatShare(count, ranking.total[counter]);
  const ribbons = drawn.map(({ key, [counter]: count }) => {
    const { name } = labelOf(view.by, key, page.answers.report.names);
    const href = page.url({ page: 'entry', key });
    const [from, to] = splitPair(key).map((half, n) => sides[n].indexOf(half));
    return { from, to, count, href, title: `${name}: ${formatCount(count, counter)}, ${share(count)}` };
  });
  const covered = share(ribbons.reduce((sum, { count }) => sum + count, 0));
  const body = markup`<p class="ends"><span>Source</span><span>Destination</span></p>
${ribbons.length > 0 && sankey(sources, destinations, ribbons)}
<p class="note">The diagram has ${ribbons.length} of the largest pairs, with ${covered} of all ${counter}.</p>`;
  return [dimensionPicker(page), card(countedBy(page), body), await rankingCard(page)];
}
