// Rates in equal steps of time, in which a step that was not measured is told from one without traffic.
import type { Measured, TimeRange } from '@coral/store';
import { rateStatistics, type RateStatistics } from '../units.ts';

/** The seconds of a sample for billing. */
export const BILLING_STEP = 300;
/** Times that differ by less than this part of a step are the same. */
const SLACK = 1e-4;

export interface Samples {
  readonly rates: number[];
  /** How much of each step was measured. It is 0 where the sample is missing. */
  readonly seconds: number[];
}

export interface Figures extends RateStatistics {
  readonly samples: number;
}

/** The intervals that begin in one step. */
export type Piece = Pick<Measured, 'from' | 'to' | 'seconds'>;

/** The steps of a range, which begin at multiples of their length. */
export class Steps {
  readonly step: number;
  readonly count: number;
  readonly #first: number;

  constructor({ from, to }: TimeRange, step: number) {
    this.step = step;
    this.#first = Math.floor(from / step + SLACK);
    this.count = Math.max(0, Math.ceil(to / step - SLACK) - this.#first);
  }

  placeOf(time: number): number {
    return Math.floor(time / this.step + SLACK) - this.#first;
  }

  /** An interval that is longer than a step gives its rate to each step until the next interval's. */
  samples<Own extends Piece>(pieces: readonly Own[], rateOf: (piece: Own) => number): Samples {
    const { rates, seconds } = blank(this.count);
    for (const piece of pieces.filter((it) => it.seconds > 0)) {
      const start = this.placeOf(piece.from);
      const [end, rate] = [Math.max(start + 1, this.placeOf(piece.to)), rateOf(piece)];
      for (let at = Math.max(0, start); at < Math.min(end, this.count); at++)
        [rates[at], seconds[at]] = [rate, piece.seconds / (end - start)];
    }
    return { rates, seconds };
  }
}

function blank(count: number): Samples {
  return { rates: new Array<number>(count).fill(0), seconds: new Array<number>(count).fill(0) };
}

/** The sum of the rates of those that were measured in each step. */
export function together(all: readonly Samples[]): Samples {
  if (all.length === 1) return all[0];
  const sum = blank(all[0]?.rates.length ?? 0);
  for (const { rates, seconds } of all) {
    for (let at = 0; at < rates.length; at++) {
      sum.rates[at] += rates[at];
      sum.seconds[at] = Math.max(sum.seconds[at], seconds[at]);
    }
  }
  return sum;
}

/** Undefined if every sample is missing. */
export function figuresOf({ rates, seconds }: Samples): Figures | undefined {
  const samples = seconds.reduce((count, length) => count + Number(length > 0), 0);
  return samples > 0 ? { ...rateStatistics(rates, seconds), samples } : undefined;
}
