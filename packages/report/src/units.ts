import { formatSi } from '@coral/base/internal';
import type { Counter, Counts, Totals } from '@coral/store';

export const UNITS = ['bits', 'packets', 'flows'] as const;
export type Unit = (typeof UNITS)[number];

export const RATE_SYMBOLS: Record<Unit, string> = { bits: 'b/s', packets: 'pps', flows: 'fps' };

export function counterOf(unit: Unit): Counter {
  return unit === 'bits' ? 'bytes' : unit;
}

/** Without `seconds`, the counts are per second already. */
export function rateOf(counts: Counts, unit: Unit, seconds = 1): number {
  const count = unit === 'bits' ? 8 * counts.bytes : unit === 'packets' ? counts.packets : counts.flows;
  return seconds > 0 ? count / seconds : 0;
}

export function formatRate(rate: number, unit: Unit): string {
  return formatSi(rate, RATE_SYMBOLS[unit]);
}

export function formatCount(count: number, counter: Counter): string {
  return formatSi(count, counter === 'bytes' ? 'B' : '');
}

/** A count that says what it counts: `12 kB`, `12 k packets`. */
export function formatAmount(count: number, counter: Counter): string {
  return counter === 'bytes' ? formatCount(count, counter) : `${formatCount(count, counter)} ${counter}`;
}

export function formatShare(part: number, whole: number): string {
  const percent = whole > 0 ? (100 * part) / whole : 0;
  return percent > 0 && percent < 0.05 ? '<0.1%' : `${percent.toFixed(1)}%`;
}

export interface RateStatistics {
  readonly mean: number;
  readonly p95: number;
  readonly peak: number;
}

/** The 95th percentile is the billing one: the highest rate that is left when the top 5% of the steps are dropped. */
export function rateStatistics(rates: readonly number[], seconds: readonly number[]): RateStatistics {
  const timed = new Float64Array(rates.length);
  let [count, measured, amount] = [0, 0, 0];
  for (let n = 0; n < rates.length; n++) {
    if (seconds[n] > 0) timed[count++] = rates[n];
    measured += seconds[n];
    amount += rates[n] * seconds[n];
  }
  const sorted = timed.subarray(0, count).sort();
  return {
    mean: measured > 0 ? amount / measured : 0,
    p95: sorted[Math.ceil(0.95 * sorted.length) - 1] ?? 0,
    peak: sorted.at(-1) ?? 0,
  };
}

/** What a count is divided by for its mean rate, so that the total's is the mean of the points' rates. */
export function measuredSeconds({ points, total }: Totals, unit: Unit): number {
  const counter = counterOf(unit);
  const seconds = points.reduce((sum, point) => sum + point.seconds, 0);
  const atTheirRates = points.reduce((sum, point) => sum + point.rates[counter] * point.seconds, 0);
  return atTheirRates > 0 ? (seconds * total[counter]) / atTheirRates : seconds;
}

export function capitalize(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}
