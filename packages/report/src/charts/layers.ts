import type { Series, Totals } from '@coral/store';
import { rateOf, type Unit } from '../units.ts';
import { colourClass } from './shapes.ts';
import type { Layer } from './time-chart.ts';

export const OTHER = 'Other';

/** The rate of all traffic at each point. */
export function ratesOf({ points }: Totals, unit: Unit): number[] {
  return points.map(({ rates }) => rateOf(rates, unit));
}

/** The rate of the nth entry at each point. After the last entry comes the remainder. */
export function entryRates({ rates }: Series, unit: Unit, n: number): number[] {
  return (rates.entries[n] ?? rates.other).map((each) => rateOf(each, unit));
}

/** A layer for each entry, and one for the remainder unless that is nothing. */
export function layersOf(series: Series, unit: Unit, names: readonly string[], colours: readonly string[]): Layer[] {
  const other = { name: OTHER, colour: colourClass(undefined), rates: entryRates(series, unit, series.entries.length) };
  const layers = series.entries.map((_, n) => {
    return { name: names[n], colour: colours[n], rates: entryRates(series, unit, n) };
  });
  return layers.length === 0 || other.rates.some((rate) => rate > 0) ? [...layers, other] : layers;
}
