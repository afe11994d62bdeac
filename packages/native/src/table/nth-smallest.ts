/** The value that sorting would put at `n`, found in linear time. It reorders `values`, which must hold no NaN. */
export function nthSmallest(values: Float64Array, n: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    // A random pivot, so that no input is slow. The result does not depend on it.
    const pivot = values[low + Math.floor(Math.random() * (high - low + 1))];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (n >= left) low = left;
    else if (n <= right) high = right;
    else break;
  }
  return values[n];
}
