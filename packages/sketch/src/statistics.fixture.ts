/** The bias and the root-mean-square error of some estimates, both relative to the truth. */
export function errorsOf(estimates, truth) {
  const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const errors = estimates.map((estimate) => estimate / truth - 1);
  return { bias: mean(errors), deviation: Math.sqrt(mean(errors.map((error) => error ** 2))) };
}

/** Samples of 8-byte keys. Counting numbers are the keys that a weak hash does worst on. */
export function samplesOf(keys, bytes = () => 100) {
  const words = new Int32Array(5 * keys.length);
  keys.forEach((key, n) => {
    words[5 * n] = key;
    words[5 * n + 2] = bytes(n);
  });
  return words;
}

export const upTo = (count) => Array.from({ length: count }, (_, n) => n);
