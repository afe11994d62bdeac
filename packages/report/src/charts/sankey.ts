import { link, markup, type Markup } from '../html.ts';
import { percent, tenth } from './shapes.ts';

const [WIDTH, HEIGHT, NODE_WIDTH, MARGIN] = [1200, 560, 12, 8];
/** Leaves each node room for a line of text. */
const NODE_GAP = 15;

export interface SankeyNode {
  readonly name: string;
  /** The ribbons that begin at it have it too. */
  readonly colour: string;
  readonly href?: string;
}

export interface Ribbon {
  /** Its node in each column. */
  readonly nodes: readonly number[];
  readonly count: number;
  readonly title: string;
  readonly href?: string;
}

interface Column {
  /** Where each ribbon meets its node. */
  readonly tops: ReadonlyMap<Ribbon, number>;
  readonly marks: readonly Markup[];
}

/** By their nodes from the left, so that those which share a node cross as little as they can. */
function byNodes(a: Ribbon, b: Ribbon): number {
  return a.nodes.reduce((order, node, n) => order || node - b.nodes[n], 0);
}

/** Curves through a height at each column, from the first of `tops` to the last. */
function curves(tops: readonly number[], xOf: (n: number) => number): string {
  const steps = tops.slice(1).map((top, n) => {
    const middle = (xOf(n) + xOf(n + 1)) / 2;
    return `C${middle} ${tops[n]} ${middle} ${top} ${xOf(n + 1)} ${top}`;
  });
  return steps.join('');
}

/** Two or more columns of nodes, each in the order given, with the ribbons through them. */
export function sankey(columns: readonly (readonly SankeyNode[])[], ribbons: readonly Ribbon[]): Markup {
  const gaps = (nodes: readonly SankeyNode[]): number => NODE_GAP * (nodes.length - 1);
  const filled = HEIGHT - 2 * MARGIN - Math.max(...columns.map(gaps));
  const scale = filled / ribbons.reduce((total, { count }) => total + count, 0);
  const last = columns.length - 1;

  const placed = columns.map((nodes, column): Column => {
    const isLast = column === last;
    const tops = new Map<Ribbon, number>();
    let y = (HEIGHT - filled - gaps(nodes)) / 2 - NODE_GAP;
    const marks = nodes.map(({ name, colour, href }, n) => {
      const top = (y += NODE_GAP);
      for (const ribbon of ribbons.filter((it) => it.nodes[column] === n).sort(byNodes)) {
        tops.set(ribbon, y);
        y += ribbon.count * scale;
      }
      const place = markup`x="${percent(column / last)}"`;
      return markup`<rect class="node ${colour}" ${place} y="${tenth(top)}" width="${NODE_WIDTH}" height="${tenth(Math.max(1, y - top))}" transform="translate(${isLast ? -NODE_WIDTH : 0})"/>
${link(href, markup`<text class="name halo${isLast && ' end'}" ${place} dx="${(isLast ? -1 : 1) * (NODE_WIDTH + 6)}" y="${tenth((top + y) / 2 + 4)}">${name}</text>`)}`;
    });
    return { tops, marks };
  });

  const bands = ribbons.map((ribbon) => {
    const upper = placed.map(({ tops }) => tenth(tops.get(ribbon) ?? 0));
    const lower = upper.map((top) => tenth(top + Math.max(1, ribbon.count * scale))).reverse();
    const path = `M0 ${upper[0]}${curves(upper, (n) => (n * WIDTH) / last)}V${lower[0]}${curves(lower, (n) => WIDTH - (n * WIDTH) / last)}Z`;
    return link(
      ribbon.href,
      markup`<path class="ribbon ${columns[0][ribbon.nodes[0]].colour}" d="${path}"><title>${ribbon.title}</title></path>`,
    );
  });
  return markup`<svg class="sankey" width="100%" height="${HEIGHT}" role="group" aria-label="Sankey diagram">
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none">${bands}</svg>${placed.map(({ marks }) => marks)}</svg>`;
}
