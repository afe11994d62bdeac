import type { Series, Totals } from '@coral/store';
import { counterOf, rateOf, type Unit } from '../units.ts';
import { colourClass } from './shapes.ts';
import type { Layer } from './time-chart.ts';

export const OTHER = 'Other';

/** The rate of all traffic at each point. */
export function ratesOf({ points }: Totals, unit: Unit): number[] {
  return points.map(({ rates }) => rateOf(rates, unit));
}

/** The rate of the nth entry at each point. After the last entry comes the remainder. */
export function entryRates({ entries, other, rates }: Series, unit: Unit, n: number): number[] {
  const counts = entries[n]?.points ?? other;
  // Counts are exact, where a remainder's rate may be what rounding left.
  return (rates.entries[n] ?? rates.other).map((each, at) =>
    counts[at][counterOf(unit)] > 0 ? rateOf(each, unit) : 0,
  );
}

/** A layer for each entry, and one for the remainder unless that is nothing. */
export function layersOf(series: Series, unit: Unit, names: readonly string[]): Layer[] {
  const other = { name: OTHER, colour: colourClass(undefined), rates: entryRates(series, unit, series.entries.length) };
  const layers = series.entries.map((_, n) => {
    return { name: names[n], colour: colourClass(n), rates: entryRates(series, unit, n) };
  });
  return layers.length === 0 || other.rates.some((rate) => rate > 0) ? [...layers, other] : layers;
}
