import { makeTime, type Time } from '@coral/base';
import { Proto, type PacketBatch } from '@coral/proto';

export interface RecordCount {
  /** The rows are ATM cells. */
  readonly areCells: boolean;
  count: number;
  /** Lengths on the link. */
  bytes: number;
  longestCaptured: number;
  lost: number;
  /** The least and the greatest time. */
  first: Time;
  last: Time;
}

/** Counts rows, and keeps their span of time, by interface. */
export class RecordCounts {
  readonly byInterface: (RecordCount | undefined)[] = [];

  add(batch: PacketBatch): void {
    for (let from = 0; from < batch.count;) from = this.#addRun(batch, from);
  }

  /** Takes the rows up to the next of another interface, and returns that one. */
  #addRun(batch: PacketBatch, from: number): number {
    const { count, iface, wire, captured, lost, seconds, nanos } = batch;
    let [bytes, losses, longest, least, greatest, i] = [0, 0, 0, from, from, from];
    for (const own = iface[from]; i < count && iface[i] === own; i++) {
      bytes += wire[i];
      losses += lost[i];
      if (captured[i] > longest) longest = captured[i];
      if ((seconds[i] - seconds[greatest] || nanos[i] - nanos[greatest]) >= 0) greatest = i;
      else if ((seconds[i] - seconds[least] || nanos[i] - nanos[least]) < 0) least = i;
    }
    const first = makeTime(seconds[least], nanos[least]);
    const last = makeTime(seconds[greatest], nanos[greatest]);
    const protocol: Proto = batch.protocol[from];
    const areCells = protocol === Proto.ATM;
    const sums = (this.byInterface[iface[from]] ??= {
      areCells,
      count: 0,
      bytes: 0,
      longestCaptured: 0,
      lost: 0,
      first,
      last,
    });
    sums.count += i - from;
    sums.bytes += bytes;
    sums.lost += losses;
    sums.longestCaptured = Math.max(sums.longestCaptured, longest);
    if (first < sums.first) sums.first = first;
    if (last > sums.last) sums.last = last;
    return i;
  }
}
