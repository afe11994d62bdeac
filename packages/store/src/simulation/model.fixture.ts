// What a store should hold: a list of what was delivered. Times are in seconds.

const floorTo = (time, step) => time - (time % step);

export class Model {
  /** Each has a `monitor`, a `time` and `packets`, and is in the store from `least` to `most` times. */
  #pieces = new Set();

  /** The write failed, so any of them may be stored. */
  attempted(pieces) {
    for (const piece of pieces) this.#pieces.add(Object.assign(piece, { most: Math.max(1, piece.most) }));
  }

  stored(pieces) {
    this.attempted(pieces);
    for (const piece of pieces) piece.least = 1;
  }

  /** The least and the most packets in each step of the range. */
  bounds(monitor, { from, to }, step) {
    const steps = new Map();
    for (const { time, packets, least, most, ...piece } of this.#pieces) {
      if (piece.monitor !== monitor || time < from || time >= to) continue;
      const sums = steps.get(floorTo(time, step)) ?? { least: 0, most: 0 };
      steps.set(floorTo(time, step), { least: sums.least + least * packets, most: sums.most + most * packets });
    }
    return steps;
  }

  /** The steps of an answer that differ from the model, other than where the answer's gaps say so. */
  differences(monitor, range, { step, points, gaps = [] }) {
    const bounds = this.bounds(monitor, range, step);
    const found = new Map(points.map(({ from, packets }) => [floorTo(from, step), packets]));
    return [...new Set([...bounds.keys(), ...found.keys()])].flatMap((time) => {
      const [{ least, most }, packets] = [bounds.get(time) ?? { least: 0, most: 0 }, found.get(time) ?? 0];
      if (time < floorTo(range.from, step) || (least <= packets && packets <= most)) return [];
      const own = gaps.filter(({ from, to }) => from < time + step && time < to);
      // Lost detail moves traffic within a day, and never out of it.
      const isReported = own.some(({ lost }) => step < 86_400 || (lost === 'all' && packets < least));
      return isReported ? [] : { time, step, packets, least, most };
    });
  }
}
