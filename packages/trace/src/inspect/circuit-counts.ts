import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';

/** How many rows one count by circuit may have. */
const MAX_CIRCUIT_ROWS = 1_000_000;

export interface CircuitCount<Label> {
  readonly iface: number;
  readonly subinterface: number;
  /** How often each label was added. */
  readonly counts: ReadonlyMap<Label, number>;
}

/** Counts rows by interface, circuit and a label of the caller's. */
export class CircuitCounts<Label> {
  readonly #circuits = new Map<number, Map<Label, number>>();
  #rows = 0;

  add(batch: PacketBatch, i: number, label: Label): void {
    const key = batch.iface[i] * 2 ** 29 + batch.subinterface[i];
    let counts = this.#circuits.get(key);
    const before = counts?.get(label) ?? 0;
    if (before === 0 && ++this.#rows > MAX_CIRCUIT_ROWS) {
      const limit = groupDigits(MAX_CIRCUIT_ROWS);
      throw new CoralError(
        'CORAL_LIMIT',
        `stopped at the limit of ${limit} rows; crl_guess tells whether the format and iomode are right`,
      );
    }
    if (!counts) this.#circuits.set(key, (counts = new Map<Label, number>()));
    counts.set(label, before + 1);
  }

  /** Returns the counts in order of interface and circuit, and starts again from nothing. */
  take(): CircuitCount<Label>[] {
    const sorted = [...this.#circuits].sort(([a], [b]) => a - b);
    this.#circuits.clear();
    this.#rows = 0;
    return sorted.map(([key, counts]) => ({ iface: Math.floor(key / 2 ** 29), subinterface: key % 2 ** 29, counts }));
  }
}
