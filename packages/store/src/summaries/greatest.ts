/** The three counters of many rows. Row `i` is at `i * stride`. */
export interface Candidates {
  readonly count: number;
  readonly stride: number;
  readonly columns: readonly Float64Array[];
}

/** The `top` greatest rows by one counter, kept in a heap whose root is the least. Ties go to the earlier row. */
function greatestBy(column: Float64Array, count: number, stride: number, top: number): Int32Array {
  const heap = Int32Array.from({ length: top }, (_, row) => row);
  const isLess = (a: number, b: number): boolean =>
    column[a * stride] < column[b * stride] || (column[a * stride] === column[b * stride] && a > b);
  heap.sort((a, b) => (isLess(a, b) ? -1 : 1));
  let least = column[heap[0] * stride];
  for (let row = top; row < count; row++) {
    if (!(column[row * stride] > least)) continue;
    let at = 0;
    for (let child = 1; child < top; at = child, child = 2 * at + 1) {
      if (child + 1 < top && isLess(heap[child + 1], heap[child])) child++;
      if (!isLess(heap[child], row)) break;
      heap[at] = heap[child];
    }
    heap[at] = row;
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
