import type { Table } from '@coral/table';

/** Each pass of the sort takes this many bits, whose counts fit in the processor's cache. */
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

function sortBy(words: Uint32Array, shift: number, order: Uint32Array, sorted: Uint32Array): void {
  const starts = new Uint32Array(DIGITS + 1);
  for (let row = 0; row < words.length; row++) starts[((words[row] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
  for (let at = 0; at < order.length; at++) sorted[starts[(words[order[at]] >>> shift) & (DIGITS - 1)]++] = order[at];
}

/** The numbers of a tuple table's rows in the order of their sources. Those of one source stay as they came. */
export function sourceOrder({ type, rows: { count, keys, keyStride } }: Table): Uint32Array {
  const view = new DataView(keys.buffer, keys.byteOffset, keys.length);
  const words = new Uint32Array(count);
  let [order, spare] = [new Uint32Array(count).map((_, row) => row), new Uint32Array(count)];
  for (let offset = type.family === 4 ? 0 : 12; offset >= 0; offset -= 4) {
    for (let row = 0; row < count; row++) words[row] = view.getUint32(row * keyStride + offset);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      sortBy(words, shift, order, spare);
      [order, spare] = [spare, order];
    }
  }
  return order;
}
