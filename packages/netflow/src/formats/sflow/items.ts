/** By the type that precedes an address. */
export const ADDRESS_SIZES = [0, 4, 16];

/** Where a sample, or a record in one, ends: each is a tag, a length and a body. Infinity if it has no length. */
export function endOfItem(view: DataView, at: number, end: number): number {
  return at + 8 > end ? Infinity : at + 8 + 4 * Math.ceil(view.getUint32(at + 4) / 4);
}

/** Visits the body of each whole record of a sample. They begin at `at`, and the word before them is their number. */
export function forEachRecord(
  view: DataView,
  at: number,
  end: number,
  visit: (tag: number, start: number, end: number) => void,
): void {
  if (at > end) return;
  for (let left = view.getUint32(at - 4); left > 0; left--) {
    const next = endOfItem(view, at, end);
    if (next > end) return;
    visit(view.getUint32(at), at + 8, next);
    at = next;
  }
}
