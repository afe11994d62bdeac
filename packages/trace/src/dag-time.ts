import type { PacketBatch } from '@coral/proto';

/** Stores the 32.32 fixed-point time at `at`, rounded to the nearest nanosecond. */
export function storeDagTime(batch: PacketBatch, i: number, view: DataView, at: number, littleEndian = true): void {
  const fraction = view.getUint32(littleEndian ? at : at + 4, littleEndian);
  const seconds = view.getUint32(littleEndian ? at + 4 : at, littleEndian);
  // 10^9 / 2^32 is 5^9 / 2^23, which keeps the product within a double's 53 bits.
  const nanos = Math.floor((fraction * 1_953_125 + 2 ** 22) / 2 ** 23);
  const carries = nanos === 1e9 && seconds < 0xffffffff;
  batch.fraction[i] = fraction;
  batch.seconds[i] = carries ? seconds + 1 : seconds;
  batch.nanos[i] = carries ? 0 : Math.min(nanos, 999_999_999);
}

/** The high half of a packet's DAG time. A fraction that rounded up to the next second is still the earlier one's. */
export function dagSeconds(batch: PacketBatch, i: number): number {
  return batch.nanos[i] === 0 && batch.fraction[i] >= 2 ** 31 ? batch.seconds[i] - 1 : batch.seconds[i];
}

/** The low half: the card's own bits where there are any. */
export function dagFraction(batch: PacketBatch, i: number): number {
  return batch.fraction[i] || Math.round((batch.nanos[i] * 2 ** 23) / 1_953_125);
}

export function putDagTime(view: DataView, at: number, batch: PacketBatch, i: number): void {
  view.setUint32(at, dagFraction(batch, i), true);
  view.setUint32(at + 4, dagSeconds(batch, i), true);
}
