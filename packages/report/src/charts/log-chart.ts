// Bars and curves on two logarithmic axes.
import { link, markup, type Content, type Markup } from '../html.ts';
import { percent } from './shapes.ts';

const SIZE = 2000;
const MOST_TICKS = 8;
/** No logarithmic axis has 0, so its bar stands apart, in this share of the width. */
const [ZERO_WIDTH, ZERO_ROOM] = [0.04, 0.11];

export interface Axis {
  readonly title: string;
  readonly format: (value: number) => string;
}

export interface Bar {
  readonly from: number;
  readonly to: number;
  readonly height: number;
  readonly title: string;
  readonly href?: string;
}

export interface Curve {
  readonly name: string;
  readonly colour: string;
  readonly isDashed?: boolean;
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface LogChart {
  readonly x: Axis;
  readonly y: Axis;
  readonly bars?: readonly Bar[];
  readonly curves?: readonly Curve[];
}

/** From a power of ten to another, which hold all the values that are above 0. */
class LogScale {
  readonly #least: number;
  readonly #greatest: number;

  /** With `hasRoom`, the least value is above the axis's start, so that its bar has a height. */
  constructor(values: readonly number[], hasRoom = false) {
    const powers = values.filter((value) => value > 0 && value < Infinity).map(Math.log10);
    if (powers.length === 0) powers.push(0);
    const [least, greatest] = [powers.reduce((a, b) => Math.min(a, b)), powers.reduce((a, b) => Math.max(a, b))];
    this.#least = Math.floor(least - (hasRoom ? 0.15 : 0));
    this.#greatest = Math.max(this.#least + 1, Math.ceil(greatest));
  }

  /** From 0 to 1. */
  placeOf(value: number): number {
    return Math.min(1, (Math.log10(value) - this.#least) / (this.#greatest - this.#least));
  }

  get ticks(): number[] {
    const span = this.#greatest - this.#least;
    const stride = Math.ceil((span + 1) / MOST_TICKS);
    // Parsed, since Node 20's 10 ** -4 is not 0.0001.
    const ticks = Array.from({ length: Math.floor(span / stride) + 1 }, (_, n) =>
      (span > 3 ? [1] : [1, 3]).map((digit) => Number(`${digit}e${this.#greatest - n * stride}`)),
    );
    return ticks.flatMap((some, n) => (n === 0 ? some[0] : some.reverse())).reverse();
  }
}

function curveMark({ name, colour, isDashed, points }: Curve, corner: (x: number, y: number) => string): Markup {
  const corners = [...new Set(points.flatMap(([x, y]) => (x > 0 && y > 0 ? corner(x, y) : [])))];
  // The first is given twice, so that a lone point is a dot.
  const path = corners.length > 0 ? `M${corners[0]} ${corners.join(' ')}` : '';
  return markup`<path class="curve ${colour}${isDashed && ' dashed'}" d="${path}"><title>${name}</title></path>`;
}

/** The inside of an `<svg>` of any size. Labels lie outside it. */
export function logChart({ x, y, bars = [], curves = [] }: LogChart): Markup {
  const points = curves.flatMap((curve) => curve.points);
  const hasZero = bars[0]?.from === 0;
  const spans = bars.flatMap(({ from, to }) => (from > 0 ? [from, to] : []));
  const across = new LogScale([...spans, ...points.map((point) => point[0])]);
  const up = new LogScale([...bars.map(({ height }) => height), ...points.map((point) => point[1])], bars.length > 0);
  const start = hasZero ? ZERO_ROOM : 0;
  const xOf = (value: number): number => start + (1 - start) * across.placeOf(value);
  const yOf = (value: number): number => 1 - up.placeOf(value);
  const whole = (place: number): number => Math.round(SIZE * place);

  const xLabel = (place: number, text: string, isMinor = false): Markup =>
    markup`<text class="tick mid${isMinor && ' minor'}" x="${percent(place)}" y="100%" dy="17">${text}</text>`;
  const xAxis = across.ticks.map((value, n, all) => {
    const at = percent(xOf(value));
    const isMinor = all.length > 4 && n % 2 === Number(!hasZero);
    return markup`<line class="rule" x1="${at}" x2="${at}" y2="100%"/>${xLabel(xOf(value), x.format(value), isMinor)}`;
  });
  const yAxis = up.ticks
    .filter((value) => value >= 1 || bars.length === 0)
    .map((value) => {
      const at = percent(yOf(value));
      return markup`<line class="rule" x2="100%" y1="${at}" y2="${at}"/><text class="tick end" x="-8" y="${at}" dy="4">${y.format(value)}</text>`;
    });
  const barMarks = bars.map(({ from, to, height, title, href }): Content => {
    const [left, right] = (from > 0 ? [xOf(from), xOf(to)] : [0, ZERO_WIDTH]).map(whole);
    const column = (top: number): string => `M${left} ${SIZE}V${top}H${right}V${SIZE}Z`;
    // The whole column answers the pointer, since a bar may be very low.
    const target = link(href, markup`<path class="column" d="${column(0)}"><title>${title}</title></path>`);
    return [height > 0 && markup`<path class="area bin c0" d="${column(whole(yOf(height)))}"/>`, target];
  });
  const curveMarks = curves.map((curve) => curveMark(curve, (a, b) => `${whole(xOf(a))} ${whole(yOf(b))}`));
  // These curves fall, and so leave the lower left corner free.
  const key = curves.map(
    ({ name, colour, isDashed }, n) =>
      markup`<svg y="100%" class="plot"><g transform="translate(8 ${17 * (n - curves.length) + 7})"><path class="curve ${colour}${isDashed && ' dashed'}" d="M0 -4h22"/><text class="tick halo" x="30">${name}</text></g></svg>`,
  );
  return markup`${xAxis}${yAxis}${hasZero && xLabel(ZERO_WIDTH / 2, '0')}
<text class="tick" y="-12">${y.title}</text><text class="tick mid" x="50%" y="100%" dy="35">${x.title}</text>
<svg class="plot" viewBox="0 0 ${SIZE} ${SIZE}" preserveAspectRatio="none">${barMarks}${curveMarks}</svg>${curves.length > 1 && key}`;
}
