import type { Table } from '@coral/table';
import { viewOf } from '@coral/table/internal';
import type { Hosts } from '../summaries/flow-index.ts';

/** Each pass of the sort takes this many bits, whose counts fit in the processor's cache. */
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** Fewer are quicker to compare than to count by their digits. */
const FEW = 200;

function sortBy(words: Uint32Array, shift: number, order: Uint32Array, sorted: Uint32Array): void {
  const starts = new Uint32Array(DIGITS + 1);
  for (let row = 0; row < words.length; row++) starts[((words[row] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 0; digit < DIGITS; digit++) starts[digit + 1] += starts[digit];
  for (let at = 0; at < order.length; at++) sorted[starts[(words[order[at]] >>> shift) & (DIGITS - 1)]++] = order[at];
}

/** The numbers of a table's rows in the order of the addresses with which their keys begin. */
function addressOrder({ type, rows: { count, keys, keyStride } }: Table): Uint32Array {
  const [view, last] = [viewOf(keys), type.family === 4 ? 0 : 12];
  let order = new Uint32Array(count);
  for (let row = 0; row < count; row++) order[row] = row;
  const compare = (a: number, b: number, at = 0): number =>
    view.getUint32(a * keyStride + at) - view.getUint32(b * keyStride + at) || (at < last ? compare(a, b, at + 4) : 0);
  if (count < FEW) return order.sort(compare);
  const words = new Uint32Array(count);
  for (let offset = last, spare = new Uint32Array(count); offset >= 0; offset -= 4) {
    for (let row = 0; row < count; row++) words[row] = view.getUint32(row * keyStride + offset);
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      sortBy(words, shift, order, spare);
      [order, spare] = [spare, order];
    }
  }
  return order;
}

/** The numbers of a tuple table's rows in the order of their sources. Those of one source stay as they came. */
export function sourceOrder({ table, places }: Hosts): Uint32Array {
  const [hosts, starts] = [addressOrder(table), new Uint32Array(table.rows.count)];
  for (let row = 0; row < places.length; row++) starts[places[row]]++;
  for (let n = 0, start = 0; n < hosts.length; n++) {
    const flows = starts[hosts[n]];
    starts[hosts[n]] = start;
    start += flows;
  }
  const order = new Uint32Array(places.length);
  for (let row = 0; row < places.length; row++) order[starts[places[row]]++] = row;
  return order;
}
