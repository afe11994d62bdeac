// Okabe and Ito's colours, which the colour-blind can tell apart, and three of Paul Tol's. Neighbours differ in lightness too.
const LIGHT = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#f0d83a',
  '#5b3f9e',
  '#56b4e9',
  '#d55e00',
  '#e3a6c8',
  '#882255',
  '#999933',
];
const DARK = [
  '#2f8fd6',
  '#eda92a',
  '#14a57c',
  '#ece06a',
  '#8a6fd6',
  '#86cdf5',
  '#dd6a22',
  '#e3a6c8',
  '#b0457c',
  '#a9a945',
];
/** For entries beyond the first ten. They show on both grounds. */
const MORE = [
  '#44aa99',
  '#cc6677',
  '#117733',
  '#aa4499',
  '#ddcc77',
  '#ee3377',
  '#bbcc33',
  '#cc3311',
  '#8c613c',
  '#99ddcc',
  '#4455bb',
  '#ffaa88',
  '#b39ddb',
  '#66bb55',
];
/** The map's shades, from the least traffic to the most. */
const LIGHT_SHADES = ['#c9e2f2', '#92c3e3', '#529dcf', '#1c6db0', '#0a3870'];
const DARK_SHADES = ['#1f4263', '#23649b', '#3590cf', '#79bfee', '#d3edff'];

const marks = (prefix: string, colours: string[]): string =>
  colours.map((colour, n) => `.${prefix}${n} { --mark: ${colour}; fill: ${colour}; }`).join('\n');

/** What a chart needs, in a page or in a file of its own. */
export const CHART_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f6f9; --card: #fff; --ink: #17202b; --soft: #5a6778; --rule: #e2e7ee; --other: #b4bdc9; --accent: #0b63a5;
  --good: #00714f; --bad: #b3261e;
  font-family: Inter, system-ui, -apple-system, 'Segoe UI', Roboto, 'Liberation Sans', sans-serif;
}
${marks('c', [...LIGHT, ...MORE])}
${marks('s', LIGHT_SHADES)}
@media (prefers-color-scheme: dark) {
  :root { --page: #0e131a; --card: #171e28; --ink: #e6ebf2; --soft: #9aa8ba; --rule: #2a3443; --other: #566273; --accent: #6cb8f2; --good: #3ecf9e; --bad: #ff8a80; }
${marks('c', DARK)}
${marks('s', DARK_SHADES)}
}
.cx { --mark: var(--other); fill: var(--mark); }
.paper { fill: var(--card); }
.plot { overflow: visible; }
text { fill: var(--ink); font-size: 12.5px; }
.tick { fill: var(--soft); font-size: 11.5px; }
.credit { fill: var(--soft); font-size: 9px; }
.heading { font-size: 14px; font-weight: 600; }
.sum { font-size: 21px; font-weight: 600; }
.end { text-anchor: end; }
.mid { text-anchor: middle; }
.halo { fill: var(--ink); paint-order: stroke; stroke: var(--card); stroke-width: 3px; stroke-linejoin: round; stroke-opacity: 0.8; }
.rule { stroke: var(--rule); }
.level { stroke: var(--ink); stroke-dasharray: 2 4; stroke-opacity: 0.6; pointer-events: none; }
.area { stroke: var(--card); stroke-width: 0.4px; vector-effect: non-scaling-stroke; }
.before { fill: none; stroke: var(--ink); stroke-width: 1.5px; stroke-dasharray: 6 3; vector-effect: non-scaling-stroke; pointer-events: none; }
.bin { pointer-events: none; }
.column { fill: var(--ink); fill-opacity: 0; }
.column:hover { fill-opacity: 0.12; }
path.curve { fill: none; stroke: var(--mark); stroke-width: 2.5px; stroke-linecap: round; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.dashed { stroke-dasharray: 4 5; }
.slice { stroke: var(--card); stroke-width: 1.5px; }
`;
