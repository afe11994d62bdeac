import type { Counts, Series, Totals } from '@coral/store';
import { rateOf, type Unit } from '../units.ts';
import { colourClass } from './shapes.ts';
import type { Layer } from './time-chart.ts';

export const OTHER = 'Other';

/** Counts that run parallel to the points, as rates. By default they are the points' own totals. */
export function ratesOf(totals: Totals, unit: Unit, counts: readonly Counts[] = totals.points): number[] {
  return counts.map((each, n) => rateOf(each, unit, totals.points[n].seconds));
}

/** A layer for each entry, and one for the remainder unless that is nothing. */
export function layersOf(series: Series, unit: Unit, names: readonly string[]): Layer[] {
  const other = { name: OTHER, colour: colourClass(undefined), rates: ratesOf(series, unit, series.other) };
  const layers = series.entries.map(({ points }, n) => {
    return { name: names[n], colour: colourClass(n), rates: ratesOf(series, unit, points) };
  });
  return layers.length === 0 || other.rates.some((rate) => rate > 0) ? [...layers, other] : layers;
}
