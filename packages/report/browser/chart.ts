// From a place on the screen to a time chart's data.
import type { ChartData } from '../src/charts/chart-data.ts';

const NEAR_PIXELS = 3;

interface Point {
  /** Its place among the chart's points, or -1 in a gap. */
  readonly index: number;
  readonly start: number;
  readonly end: number;
}

const parsed = new WeakMap<HTMLElement, ChartData>();

export function chartOf(figure: HTMLElement): ChartData {
  if (!parsed.has(figure)) parsed.set(figure, JSON.parse(figure.dataset.chart!) as ChartData);
  return parsed.get(figure)!;
}

/** From 0 at the chart's left edge to 1 at its right. */
export function fractionAt(figure: HTMLElement, x: number): number {
  const { left, width } = figure.getBoundingClientRect();
  return Math.max(0, Math.min(1, (x - left) / width));
}

/** The point under `x`, or just beside it. In a gap, the times are the milliseconds around `x`. */
export function pointAt(figure: HTMLElement, x: number): Point {
  const { from, to, spans } = chartOf(figure);
  const at = fractionAt(figure, x) * (to - from);
  const near = (NEAR_PIXELS * (to - from)) / figure.getBoundingClientRect().width;
  const within = (margin: number): number =>
    spans.findLastIndex(([start, end]) => start - margin <= at && at <= end + margin);
  const index = within(0) < 0 ? within(near) : within(0);
  const [start, end] = (spans[index] ?? [at, at]).map((offset) => Number((from + offset).toFixed(6)));
  return index < 0
    ? { index, start: Math.floor(1000 * start) / 1000, end: Math.ceil(1000 * end) / 1000 }
    : { index, start, end };
}
