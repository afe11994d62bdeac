// Logarithmic bins. A logarithm only finds the nearest edge, and a comparison decides, so every engine bins alike.
import type { Field } from '@coral/table';

export const USUAL_BINS = 10;
/** Edges have three digits, so finer bins would not be told apart. */
export const MAX_BINS = 100;
/** The powers of ten of the first and the last edge. A filter can name all between. */
export const [LEAST_POWER, GREATEST_POWER] = [-6, 15];

const known = new Map<number, readonly number[]>();

/** By a bin's number, where it begins. Bin 0 has what is less than the first edge, and the last has no end. */
export function edgesOf(bins: number): readonly number[] {
  const edgeAt = (n: number): number =>
    Number(`${(10 ** ((n % bins) / bins)).toPrecision(3)}e${LEAST_POWER + Math.floor(n / bins)}`);
  const count = bins * (GREATEST_POWER - LEAST_POWER) + 1;
  if (!known.has(bins)) known.set(bins, [0, ...Array.from({ length: count }, (_, n) => edgeAt(n))]);
  return known.get(bins)!;
}

/** The least value that a field can have from an edge on. */
export const leastFrom = (edge: number, { type }: Field): number => (type === 'integer' ? Math.ceil(edge) : edge);

/** The least value of each one's bin. NaN stays. */
export function binned(values: Float64Array, field: Field, bins: number): Float64Array {
  const edges = edgesOf(bins);
  return values.map((value) => {
    if (Number.isNaN(value)) return value;
    const guess = Math.round(bins * (Math.log10(Math.max(value, edges[1])) - LEAST_POWER)) + 1;
    const nearest = Math.min(guess, edges.length - 1);
    return leastFrom(edges[value < edges[nearest] ? nearest - 1 : nearest], field);
  });
}

/** Where the next bin begins, after the one that has this value. */
export function binEnd(value: number, field: Field, bins: number): number {
  return leastFrom(edgesOf(bins).find((edge) => edge > value) ?? Infinity, field);
}
