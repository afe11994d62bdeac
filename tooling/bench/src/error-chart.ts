export interface Series {
  readonly name: string;
  /** Bytes of memory, and relative error. */
  readonly points: readonly (readonly [number, number])[];
}

const COLOURS = ['#0072b2', '#d55e00', '#009e73'];
const DASHES = ['none', '7 4', '2 4'];
const [WIDTH, HEIGHT, LEFT, TOP] = [360, 280, 56, 44];
const MEMORY_TICKS = { '10 kB': 1e4, '100 kB': 1e5, '1 MB': 1e6, '10 MB': 1e7, '100 MB': 1e8 };
const ERROR_TICKS = { '≤0.01%': 1e-4, '0.1%': 1e-3, '1%': 1e-2, '10%': 0.1, '100%': 1 };

const x = (bytes: number): string => (((Math.log10(bytes) - 4) / 4) * WIDTH).toFixed(1);
const y = (error: number): string => ((-Math.log10(Math.max(error, 1e-4)) / 4) * HEIGHT).toFixed(1);

function panel(title: string, series: readonly Series[]): string[] {
  return [
    `<text y="-18" font-weight="bold">${title}</text>`,
    ...Object.entries(MEMORY_TICKS).map(
      ([label, bytes]) =>
        `<path d="M${x(bytes)} 0V${HEIGHT}" stroke="#ddd"/><text x="${x(bytes)}" y="${HEIGHT + 18}" text-anchor="middle">${label}</text>`,
    ),
    ...Object.entries(ERROR_TICKS).map(
      ([label, error]) =>
        `<path d="M0 ${y(error)}H${WIDTH}" stroke="#ddd"/><text x="-6" y="${y(error)}" dy="4" text-anchor="end">${label}</text>`,
    ),
    ...series.map(({ name, points }, n) => {
      const places = points.map(([bytes, error]) => [x(bytes), y(error)]);
      const line = `fill="none" stroke="${COLOURS[n]}" stroke-width="2" stroke-dasharray="${DASHES[n]}"`;
      const dots = places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="3" fill="${COLOURS[n]}"/>`).join('');
      const key = HEIGHT + 44 + 18 * n;
      return `<path d="M${places.join('L')}M0 ${key}h30" ${line}/>${dots}<text x="38" y="${key + 4}">${name}</text>`;
    }),
  ];
}

/** Log-log panels of error against memory, side by side, as SVG. */
export function errorChart(panels: Readonly<Record<string, readonly Series[]>>): string {
  const step = LEFT + WIDTH + 34;
  const size = `width="${step * Object.keys(panels).length}" height="${TOP + HEIGHT + 96}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">`,
    `<rect ${size} fill="#fff"/>`,
    ...Object.entries(panels).flatMap(([title, series], n) => [
      `<g transform="translate(${LEFT + n * step} ${TOP})">`,
      ...panel(title, series),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n');
}
