import { usageError } from '@coral/base/internal';

export const MAX_TOP = 10_000;

/** How many keys to keep by each counter: 50, unless told. */
export function checkTop(top = 50): number {
  if (Number.isInteger(top) && top >= 1 && top <= MAX_TOP) return top;
  throw usageError(`${top}: expected to keep from 1 to ${MAX_TOP} top entries`);
}
