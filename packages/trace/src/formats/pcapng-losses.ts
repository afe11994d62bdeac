/**
 * What one pcapng interface dropped. Packets tell of the drops just before them, and statistics blocks of all
 * since the capture began. A file may have both, and a drop counts once.
 */
export class PcapngLosses {
  /** Known, and not yet charged to a packet. */
  waiting = 0;
  #ofPackets = 0;
  #known = 0;

  addFromPacket(count: number): void {
    this.#raiseTo((this.#ofPackets += count));
  }

  addFromStatistics(total: number): void {
    this.#raiseTo(total);
  }

  /** As many of those that wait as a batch's column holds. */
  take(): number {
    const count = Math.min(this.waiting, 0xffffffff);
    this.waiting -= count;
    return count;
  }

  #raiseTo(total: number): void {
    if (total <= this.#known) return;
    this.waiting += total - this.#known;
    this.#known = total;
  }
}

/** The sum of the 64-bit counters among a block's options that have these codes. */
export function sumOfCounters(
  view: DataView,
  from: number,
  end: number,
  littleEndian: boolean,
  codes: readonly number[],
): number {
  let sum = 0;
  for (let at = from; at + 12 <= end;) {
    const code = view.getUint16(at, littleEndian);
    const length = view.getUint16(at + 2, littleEndian);
    if (code === 0) break;
    if (length === 8 && codes.includes(code)) {
      const count = Number(view.getBigUint64(at + 4, littleEndian));
      // Writers that do not know put all ones.
      if (Number.isSafeInteger(count)) sum += count;
    }
    at += 4 + ((length + 3) & ~3);
  }
  return sum;
}
