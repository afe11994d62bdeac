// Where intervals stand in time, for a query that goes by intervals and for a store. All is in microseconds.
import type { Interval } from '@coral/table';
import type { Query } from './query.ts';

/** Times in files are cut to microseconds, so intervals that meet may seem this far apart, or to overlap. */
export const ROUNDING = 2;
/** The year 2223: beyond any packet's time, and exact in microseconds. */
export const END_OF_TIME = 8e15;

export interface Place {
  readonly time: number;
  readonly ends: number;
}

export interface MicroRange {
  readonly from: number;
  readonly to: number;
}

export function microRange({ from = 0, to = Infinity }: Pick<Query, 'from' | 'to'>): MicroRange {
  const micros = (seconds: number): number => Math.min(END_OF_TIME, Math.max(0, Math.round(seconds * 1e6)));
  return { from: micros(from), to: micros(to) };
}

export function touches({ time, ends }: Place, { from, to }: MicroRange): boolean {
  return time < to && (time >= from || ends > from + ROUNDING);
}

/** Give it one stream's intervals in their order. */
export class IntervalPlaces {
  #last: Place | undefined;

  /** The flows that outlive the input stand just after the last interval's beginning, and so in its step. */
  next({ begin, duration, pseudo }: Interval): Place {
    const follows = pseudo ? this.#last : undefined;
    const time = follows ? follows.time + 1 : Number(begin / 1000n);
    const ends = pseudo ? Math.max(time, follows?.ends ?? 0) : Number((begin + duration) / 1000n);
    return (this.#last = { time, ends });
  }
}
