import { formatSi } from '@coral/base/internal';
import type { TimeRange, Totals } from '@coral/store';
import { link, markup, type Markup } from '../html.ts';
import { RATE_SYMBOLS, type Unit } from '../units.ts';
import { percent } from './shapes.ts';
import { timeTicks } from './time-ticks.ts';

/** Finer than any screen, so that whole numbers do. */
const [WIDTH, HEIGHT] = [4000, 999];
const GROUND: readonly number[] = [];
/** Up to this many steps are drawn as steps, and more as a line through their middles. */
const FEW_STEPS = 72;
/** About two pixels, so that a short burst in a long range can be seen. */
const LEAST_WIDTH = 8;

export interface Layer {
  readonly name: string;
  readonly colour: string;
  /** One for each of the frame's points. */
  readonly rates: readonly number[];
  readonly href?: string;
}

/** The steps that rates belong to. */
export type Frame = Pick<Totals, 'from' | 'to' | 'step'> & {
  readonly points: readonly TimeRange[];
};

export interface TimeChart {
  readonly frame: Frame;
  readonly unit: Unit;
  readonly zone: string;
  /** From the bottom up. */
  readonly layers: readonly Layer[];
  /** These hang from the line, as in a chart of in and out. */
  readonly below?: readonly Layer[];
  /** The period before, already moved onto this one. */
  readonly before?: { readonly frame: Frame; readonly rates: readonly number[] };
  readonly p95?: number;
  readonly p95Name?: string;
}

/** How far down a rate lies, from 0 to 1. */
type Scale = (rate: number) => number;

interface Corner {
  readonly x: number;
  /** Which point's rate it has. */
  readonly point: number;
}

/** Where each point lies across the chart. Monitors whose intervals differ give points that overlap, and the later wins. */
function placesOf({ points }: Frame, { from, to }: Frame): { left: number; right: number }[] {
  const xOf = (time: number): number => Math.round(Math.max(0, Math.min(1, (time - from) / (to - from))) * WIDTH);
  const leftOf = (point: TimeRange): number => Math.min(xOf(point.from), WIDTH - LEAST_WIDTH);
  return points.map((point, n) => {
    const left = leftOf(point);
    const next = n + 1 < points.length ? leftOf(points[n + 1]) : WIDTH;
    return { left, right: Math.max(left, Math.min(next, Math.max(xOf(point.to), left + LEAST_WIDTH))) };
  });
}

/** The corners of each unbroken run of points, so that a gap in the data stays a gap. */
function runsOf(frame: Frame, axis: Frame): Corner[][] {
  const runs: Corner[][] = [];
  const isStepped = (axis.to - axis.from) / frame.step <= FEW_STEPS;
  const places = placesOf(frame, axis);
  const follows = (n: number): boolean => places[n]?.left - places[n - 1]?.right <= 1;
  places.forEach(({ left, right }, point) => {
    if (!follows(point)) runs.push([]);
    const run = runs[runs.length - 1];
    if (isStepped || !follows(point)) run.push({ x: left, point });
    if (!isStepped) run.push({ x: Math.round((left + right) / 2), point });
    if (isStepped || !follows(point + 1)) run.push({ x: right, point });
  });
  return runs;
}

/** A line along `rates`, or with a `floor`, the area between the two. */
function outline(runs: Corner[][], scale: Scale, rates: readonly number[], floor?: readonly number[]): string {
  const line = (run: Corner[], along: readonly number[]): string => {
    const numbers: number[] = [];
    for (const { x, point } of run) numbers.push(x, Math.round(HEIGHT * scale(along[point])));
    return numbers.join(' ');
  };
  const close = (run: Corner[]): string => {
    if (!floor) return '';
    return floor === GROUND ? `V${Math.round(HEIGHT * scale(0))}H${run[0].x}Z` : ` ${line(run.toReversed(), floor)}Z`;
  };
  return runs.map((run) => `M${line(run, rates)}${close(run)}`).join('');
}

function stackedAreas(runs: Corner[][], layers: readonly Layer[], scale: Scale): string[] {
  let floor = GROUND;
  return layers.map(({ rates }) => {
    const below = floor;
    floor = rates.map((rate, n) => rate + (below[n] ?? 0));
    return outline(runs, scale, floor, below);
  });
}

/** Round values from at most `-depth` to at least `height`. */
function rateTicks(height: number, depth: number): number[] {
  const peak = height + depth;
  // Parsed, since Node 20's 10 ** -4 is not 0.0001.
  const power = Number(`1e${Math.floor(Math.log10((peak || 1) / 5))}`);
  const step = power * ([1, 2, 2.5, 5].find((each) => 5 * each * power >= (peak || 1)) ?? 10);
  const [down, up] = [Math.ceil(depth / step), Math.ceil((peak ? height : 1) / step)];
  return Array.from({ length: down + up + 1 }, (_, n) => (n - down) * step);
}

function stretched(content: Markup): Markup {
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" preserveAspectRatio="none">${content}</svg>`;
}

/** The inside of an `<svg>` of any size. Labels lie outside it, to the left and below. */
export function timeChart({
  frame,
  unit,
  zone,
  layers,
  below = [],
  before,
  p95,
  p95Name = '95th percentile',
}: TimeChart): Markup {
  const heightOf = (some: readonly Layer[]): number =>
    Math.max(0, ...frame.points.map((_, n) => some.reduce((sum, { rates }) => sum + rates[n], 0)));
  const ticks = rateTicks(Math.max(heightOf(layers), ...(before?.rates ?? [])), heightOf(below));
  const [min, max] = [ticks[0], ticks[ticks.length - 1]];
  const scale: Scale = (rate) => (max - rate) / (max - min);
  const runs = runsOf(frame, frame);
  const areas = [...stackedAreas(runs, layers, scale), ...stackedAreas(runs, below, (rate) => scale(-rate))];
  const rule = (rate: number, kind: string): Markup =>
    markup`<line class="${kind}" x2="100%" y1="${percent(scale(rate))}" y2="${percent(scale(rate))}"/>`;

  const yAxis = ticks.map((rate) => {
    const label = rate === 0 ? '0' : formatSi(Math.abs(rate), RATE_SYMBOLS[unit]);
    return markup`${rule(rate, 'rule')}<text class="tick end" x="-8" y="${percent(scale(rate))}" dy="4">${label}</text>`;
  });
  const xAxis = timeTicks(frame.from, frame.to, zone).map(({ time, label }, n) => {
    const x = percent((time - frame.from) / (frame.to - frame.from));
    return markup`<text class="tick mid${n % 2 === 1 && ' minor'}" x="${x}" y="100%" dy="18">${label}</text>`;
  });
  const marks = [...layers, ...below].map(({ name, colour, href }, n) =>
    link(href, markup`<path class="area ${colour}" d="${areas[n]}"><title>${name}</title></path>`),
  );
  const earlier =
    before && markup`<path class="before" d="${outline(runsOf(before.frame, frame), scale, before.rates)}"/>`;
  const level =
    p95 !== undefined &&
    p95 > 0 &&
    markup`${rule(p95, 'level')}<text class="tick halo" x="6" y="${percent(scale(p95))}" dy="-5">${p95Name}</text>`;
  return markup`${yAxis}${xAxis}${stretched(markup`${marks}${earlier}`)}${level}`;
}

export function sparkline(frame: Frame, rates: readonly number[]): Markup {
  const max = Math.max(0, ...rates) || 1;
  const path = outline(runsOf(frame, frame), (rate) => 1 - rate / max, rates, GROUND);
  return markup`<svg class="spark" aria-hidden="true">${stretched(markup`<path d="${path}"/>`)}</svg>`;
}
