import type { Counter, Ranking } from '@coral/store';
import { link, markup, type Markup } from '../html.ts';
import { formatCount, formatShare } from '../units.ts';
import { OTHER } from './layers.ts';
import { colourClass, tenth } from './shapes.ts';

export const RING_SIZE = 200;
const [INNER, OUTER] = [62, 99];

export interface Slice {
  readonly name: string;
  readonly colour: string;
  readonly count: number;
  readonly href?: string;
}

/** A slice for each name, in the ranking's order, and one for the remainder unless that is nothing. */
export function slicesOf(
  ranking: Ranking,
  counter: Counter,
  names: readonly string[],
  colours: readonly string[],
): Slice[] {
  const slices = names.map((name, n) => ({ name, colour: colours[n], count: ranking.entries[n][counter] }));
  const count = slices.reduce((rest, slice) => rest - slice.count, ranking.total[counter]);
  return count > 0 ? [...slices, { name: OTHER, colour: colourClass(undefined), count }] : slices;
}

/** Between two fractions of a turn. Each edge is two arcs, since one cannot make a whole circle. */
function sector(from: number, to: number): string {
  const at = (turn: number, radius: number): string =>
    [Math.sin(2 * Math.PI * turn), -Math.cos(2 * Math.PI * turn)]
      .map((n) => tenth(RING_SIZE / 2 + radius * n))
      .join(' ');
  const edge = (start: number, end: number, radius: number): string =>
    at(start, radius) +
    [(from + to) / 2, end]
      .map((turn) => `A${radius} ${radius} 0 0 ${Number(end > start)} ${at(turn, radius)}`)
      .join('');
  return `M${edge(from, to, OUTER)}L${edge(to, from, INNER)}Z`;
}

/** The inside of an `<svg>` that is RING_SIZE square. */
export function ring(slices: readonly Slice[], counter: Counter): Markup {
  const total = slices.reduce((sum, { count }) => sum + count, 0);
  let start = 0;
  const marks = slices.map(({ name, colour, count, href }) => {
    const title = `${name}: ${formatCount(count, counter)}, ${formatShare(count, total)}`;
    const path = sector(start, (start += count / (total || 1)));
    return link(href, markup`<path class="slice ${colour}" d="${path}"><title>${title}</title></path>`);
  });
  return markup`${marks}<text class="sum mid" x="100" y="102">${formatCount(total, counter)}</text>
<text class="tick mid" x="100" y="122">${counter === 'bytes' ? 'in all' : counter}</text>`;
}
