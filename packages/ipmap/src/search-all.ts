// Many binary searches in step with each other: their cache misses overlap, and no branch depends on an address.

export const AT_ONCE = 256;

/** The run that holds each address of the last search. */
export const found = new Int32Array(AT_ONCE);
const highs = new Int32Array(AT_ONCE);
const tops = new Uint32Array(AT_ONCE);
const unsettled = new Int32Array(AT_ONCE);

export function wordAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) >>> 0;
}

export function searchAllIpv4(
  runs: Uint32Array,
  index: Uint32Array,
  shift: number,
  keys: Uint8Array,
  at: number,
  stride: number,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const bucket = (tops[n] = wordAt(keys, at + n * stride)) >>> shift;
    found[n] = index[bucket];
    highs[n] = index[bucket + 1];
    unsettled[n] = n;
  }
  for (let left = count, kept = 0; left > 0; left = kept, kept = 0) {
    for (let i = 0; i < left; i++) {
      const n = unsettled[i];
      const middle = (found[n] + highs[n] + 1) >> 1;
      const isBelow = -Number(tops[n] < runs[2 * middle]);
      found[n] = (found[n] & isBelow) | (middle & ~isBelow);
      highs[n] = ((middle - 1) & isBelow) | (highs[n] & ~isBelow);
      unsettled[kept] = n;
      kept += Number(found[n] < highs[n]);
    }
  }
}

export function searchAllIpv6(runs: Uint32Array, keys: Uint8Array, at: number, stride: number, count: number): void {
  for (let n = 0; n < count; n++) tops[n] = wordAt(keys, at + n * stride);
  found.fill(0);
  for (let size = runs.length / 5; size > 1; size -= size >> 1) {
    for (let n = 0; n < count; n++) {
      const middle = found[n] + (size >> 1);
      let order = runs[5 * middle] - tops[n];
      for (let i = 1; order === 0 && i < 4; i++) order = runs[5 * middle + i] - wordAt(keys, at + n * stride + 4 * i);
      found[n] += (size >> 1) & -Number(order <= 0);
    }
  }
}
