/** The three counters of many rows. Row `i` is at `i * stride`. */
export interface Candidates {
  readonly count: number;
  readonly stride: number;
  readonly columns: readonly Float64Array[];
}

function isLess(column: Float64Array, stride: number, a: number, b: number): boolean {
  return column[a * stride] < column[b * stride] || (column[a * stride] === column[b * stride] && a > b);
}

/** Puts a row into the heap at `at`, or as far below as it belongs. */
function sink(heap: number[], at: number, row: number, column: Float64Array, stride: number): void {
  for (let child = 2 * at + 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && isLess(column, stride, heap[child + 1], heap[child])) child++;
    if (!isLess(column, stride, heap[child], row)) break;
    heap[at] = heap[child];
  }
  heap[at] = row;
}

/** The `top` greatest rows by one counter, kept in a heap whose root is the least. Ties go to the earlier row. */
function greatestBy(column: Float64Array, count: number, stride: number, top: number): number[] {
  const heap: number[] = [];
  for (let row = 0; row < top; row++) heap.push(row);
  for (let at = top >> 1; at >= 0; at--) sink(heap, at, heap[at], column, stride);
  let least = column[heap[0] * stride];
  for (let row = top; row < count; row++) {
    if (!(column[row * stride] > least)) continue;
    sink(heap, 0, row, column, stride);
    least = column[heap[0] * stride];
  }
  return heap;
}

/** Marks the rows that are among the `top` greatest by any counter. */
export function markGreatest({ count, stride, columns }: Candidates, top: number): Uint8Array {
  const marks = new Uint8Array(count);
  if (count <= top) return marks.fill(1);
  for (const column of columns) for (const row of greatestBy(column, count, stride, top)) marks[row] = 1;
  return marks;
}
