import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { nthSmallest } from '@coral/native/internal';

/** An answer's rows are objects, which the heap must hold. */
export const MAX_ROWS = 2_000_000;

export function refuseTooManyRows(count: number): void {
  if (count <= MAX_ROWS) return;
  throw new CoralError(
    'CORAL_LIMIT',
    `the answer has more than ${groupDigits(MAX_ROWS)} rows; give a limit, or narrow the filter`,
  );
}

/** The greatest by their worth, in that order and then by `tieOrder`. A NaN is worth the least. */
export function greatestOf<Item>(
  items: readonly Item[],
  worthOf: (item: Item) => number,
  tieOrder: (a: Item, b: Item) => number,
  limit = Infinity,
): Item[] {
  const known = (item: Item): number => (Number.isNaN(worthOf(item)) ? -Infinity : worthOf(item));
  const least = items.length > limit ? nthSmallest(Float64Array.from(items, known), items.length - limit) : -Infinity;
  const contenders = items.filter((item) => known(item) >= least);
  return contenders.sort((a, b) => known(b) - known(a) || tieOrder(a, b)).slice(0, limit);
}
