import { BATCH_CAPACITY, type PacketBatch } from './batch.ts';

/** See "Hot loops" in docs/architecture.md. */
const findExtremes = (() => {
  const seconds = new Uint32Array(BATCH_CAPACITY);
  const nanos = new Int32Array(BATCH_CAPACITY);

  function ascends(count: number): boolean {
    for (let i = 1; i < count; i++) {
      if (seconds[i] === seconds[i - 1] ? nanos[i] < nanos[i - 1] : seconds[i] < seconds[i - 1]) return false;
    }
    return true;
  }

  return (batch: PacketBatch): [number, number] => {
    const { count } = batch;
    if (count > seconds.length) return search(batch);
    seconds.set(batch.seconds.subarray(0, count));
    nanos.set(batch.nanos.subarray(0, count));
    return ascends(count) ? [0, count - 1] : search(batch);
  };
})();

function search({ count, seconds, nanos }: PacketBatch): [number, number] {
  let earliest = 0;
  let latest = 0;
  for (let i = 1; i < count; i++) {
    if (seconds[i] === seconds[latest] ? nanos[i] >= nanos[latest] : seconds[i] > seconds[latest]) latest = i;
    else if (seconds[i] === seconds[earliest] ? nanos[i] < nanos[earliest] : seconds[i] < seconds[earliest])
      earliest = i;
  }
  return [earliest, latest];
}

/** The rows of the earliest and the latest packet of a batch that is not empty. */
export function extremesOf(batch: PacketBatch): readonly [earliest: number, latest: number] {
  return batch.extremes ?? findExtremes(batch);
}
