import type { PacketBatch } from '@coral/proto';
import type { InterfaceStatistics } from '@coral/proto/internal';
import { isTick } from './ticks.ts';

/** Counts by interface number. */
export class InterfaceCounts {
  #counts: InterfaceStatistics[] = [];

  add(batch: PacketBatch): void {
    const { count, iface, wire, captured, lost, hasLosses } = batch;
    for (let i = 0; i < count; i++) {
      const counts = this.of(iface[i]);
      if (hasLosses) counts.dropped += lost[i];
      if (isTick(batch, i)) continue;
      counts.packets++;
      counts.bytes += wire[i];
      if (captured[i] < wire[i]) counts.truncated++;
    }
  }

  of(iface: number): InterfaceStatistics {
    while (this.#counts.length <= iface) this.#counts.push({ packets: 0, bytes: 0, truncated: 0, dropped: 0 });
    return this.#counts[iface];
  }

  /** Returns the counts, and starts again from zero. */
  take(): InterfaceStatistics[] {
    const counts = this.#counts;
    this.#counts = [];
    if (counts.length > 0) this.of(counts.length - 1);
    return counts;
  }
}
