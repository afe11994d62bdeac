import { ROUNDING } from '../levels.ts';
import type { Summary } from '../summaries/summary.ts';

interface Stretch {
  readonly from: number;
  to: number;
}

/** Gives the intervals of a second link, which cover the same time as the first's, a monitor of their own. */
export class Overlaps {
  readonly #covered = new Map<string, Stretch[]>();
  readonly #latest = new Map<string, string>();

  /** The summary under its own monitor's name, or else the first of `NAME (2)`, `NAME (3)`… that has room for it. */
  separate(summary: Summary): Summary {
    const { time, duration, repeats = 1 } = summary;
    const latest = this.#latest.get(summary.monitor);
    const stretch = latest === undefined ? undefined : this.#covered.get(latest)?.at(-1);
    // What has no length, as the flows that outlive the input, goes with the interval before it.
    if (latest && stretch && duration === 0 && time > stretch.from && time <= stretch.to + ROUNDING) {
      return { ...summary, monitor: latest };
    }
    const end = time + Math.max(repeats * duration, 2 * ROUNDING);
    for (let n = 1; ; n++) {
      const monitor = n === 1 ? summary.monitor : `${summary.monitor} (${n})`;
      const covered = this.#covered.get(monitor) ?? [];
      if (covered.some(({ from, to }) => time + ROUNDING < to && from + ROUNDING < end)) continue;
      const last = covered.at(-1);
      if (last && Math.abs(last.to - time) <= ROUNDING) last.to = end;
      else covered.push({ from: time, to: end });
      this.#covered.set(monitor, covered);
      this.#latest.set(summary.monitor, monitor);
      return { ...summary, monitor };
    }
  }
}
