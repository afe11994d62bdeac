import { link, markup, type Markup } from '../html.ts';
import { tenth } from './shapes.ts';

const [WIDTH, HEIGHT, NODE_WIDTH, MARGIN] = [1000, 560, 12, 8];
/** Leaves each node room for a line of text. */
const NODE_GAP = 15;

export interface SankeyNode {
  readonly name: string;
  /** A source's ribbons have it too. */
  readonly colour: string;
  readonly href?: string;
}

export interface Ribbon {
  /** Indexes into the sources and the destinations. */
  readonly from: number;
  readonly to: number;
  readonly count: number;
  readonly title: string;
  readonly href?: string;
}

interface Column {
  /** Where each ribbon meets its node. */
  readonly tops: ReadonlyMap<Ribbon, number>;
  readonly marks: readonly Markup[];
}

/** Two columns of nodes, each in the order given, with the ribbons between them. */
export function sankey(
  sources: readonly SankeyNode[],
  destinations: readonly SankeyNode[],
  ribbons: readonly Ribbon[],
): Markup {
  const sum = (some: readonly Ribbon[]): number => some.reduce((total, { count }) => total + count, 0);
  const gaps = (nodes: readonly SankeyNode[]): number => NODE_GAP * (nodes.length - 1);
  const filled = HEIGHT - 2 * MARGIN - Math.max(gaps(sources), gaps(destinations));
  const scale = filled / sum(ribbons);

  const column = (nodes: readonly SankeyNode[], end: 'from' | 'to'): Column => {
    const isLeft = end === 'from';
    const tops = new Map<Ribbon, number>();
    let y = (HEIGHT - filled - gaps(nodes)) / 2 - NODE_GAP;
    const marks = nodes.map(({ name, colour, href }, n) => {
      const top = (y += NODE_GAP);
      // In the order of their other ends, so that a node's own ribbons do not cross.
      for (const ribbon of ribbons.filter((it) => it[end] === n).sort((a, b) => a.from + a.to - b.from - b.to)) {
        tops.set(ribbon, y);
        y += ribbon.count * scale;
      }
      const place = markup`x="${isLeft ? '0' : '100%'}"`;
      return markup`<rect class="node ${colour}" ${place} y="${tenth(top)}" width="${NODE_WIDTH}" height="${tenth(Math.max(1, y - top))}" transform="translate(${isLeft ? 0 : -NODE_WIDTH})"/>
${link(href, markup`<text class="name halo${!isLeft && ' end'}" ${place} dx="${(isLeft ? 1 : -1) * (NODE_WIDTH + 6)}" y="${tenth((top + y) / 2 + 4)}">${name}</text>`)}`;
    });
    return { tops, marks };
  };
  const [left, right] = [column(sources, 'from'), column(destinations, 'to')];

  const bands = ribbons.map((ribbon) => {
    const [from, to] = [left, right].map(({ tops }) => tenth(tops.get(ribbon) ?? 0));
    const [fromEnd, toEnd] = [from, to].map((top) => tenth(top + Math.max(1, ribbon.count * scale)));
    const middle = WIDTH / 2;
    const path = `M0 ${from}C${middle} ${from} ${middle} ${to} ${WIDTH} ${to}V${toEnd}C${middle} ${toEnd} ${middle} ${fromEnd} 0 ${fromEnd}Z`;
    return link(
      ribbon.href,
      markup`<path class="ribbon ${sources[ribbon.from].colour}" d="${path}"><title>${ribbon.title}</title></path>`,
    );
  });
  return markup`<svg class="sankey" width="100%" height="${HEIGHT}" role="group" aria-label="Sankey diagram">
<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none">${bands}</svg>${left.marks}${right.marks}</svg>`;
}
