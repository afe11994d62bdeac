export interface Amount {
  readonly packets: number;
  /** IP lengths. */
  readonly bytes: number;
}

export type Entry = readonly [value: number, amount: Amount];

/** Packets and bytes by a number. Those below `size` are counted in an array; any others must be rare. */
export class Sums {
  readonly #dense: Float64Array;
  readonly #sparse = new Map<number, Amount>();

  constructor(size: number) {
    this.#dense = new Float64Array(2 * size);
  }

  add(value: number, bytes: number): void {
    const dense = this.#dense;
    if (2 * value < dense.length) {
      dense[2 * value]++;
      dense[2 * value + 1] += bytes;
    } else {
      const before = this.#sparse.get(value) ?? { packets: 0, bytes: 0 };
      this.#sparse.set(value, { packets: before.packets + 1, bytes: before.bytes + bytes });
    }
  }

  /** Returns the values that were seen, in order, and starts again from nothing. */
  take(): Entry[] {
    const dense = this.#dense;
    const entries: Entry[] = [];
    for (let at = 0; at < dense.length; at += 2) {
      if (dense[at] > 0) entries.push([at / 2, { packets: dense[at], bytes: dense[at + 1] }]);
    }
    const all = entries.concat([...this.#sparse].sort(([a], [b]) => a - b));
    dense.fill(0);
    this.#sparse.clear();
    return all;
  }
}

export function sumAmounts(amounts: readonly Amount[]): Amount {
  return {
    packets: amounts.reduce((sum, { packets }) => sum + packets, 0),
    bytes: amounts.reduce((sum, { bytes }) => sum + bytes, 0),
  };
}

export function totalOf(entries: readonly Entry[]): Amount {
  return sumAmounts(entries.map(([, amount]) => amount));
}
