// How many different values a key has had within the rule's duration.
import type { FlowRule } from '../rules/rules.ts';
import { LEAST_SAMPLES, type Excess, type Meter, type Share } from './meter.ts';

/** Beyond this many, only a share of the values is kept, chosen by their hashes. */
const MOST_VALUES = 4096;

/** A value's entry: when it was last seen, and for how many it stands. */
const WEIGHTS = 2 ** 20;

class Values {
  readonly #entries = new Map<number, number>();
  /** One value in this many is kept. */
  #oneIn = 1;

  /** A value that was sampled once stands for those that were not sampled. One that was sampled again does not. */
  add(identity: number, second: number, rate: number): void {
    if (identity % this.#oneIn !== 0) return;
    const before = this.#entries.get(identity);
    const weight = before === undefined ? Math.min(WEIGHTS - 1, Math.round(rate)) : 1;
    this.#entries.set(identity, Math.max(second, Math.floor((before ?? 0) / WEIGHTS)) * WEIGHTS + weight);
    if (this.#entries.size <= MOST_VALUES) return;
    this.#oneIn *= 2;
    for (const kept of this.#entries.keys()) if (kept % this.#oneIn !== 0) this.#entries.delete(kept);
  }

  /** Of those that were seen from this second on. It forgets the rest. */
  since(from: number): { count: number; samples: number; first: number } {
    let [count, first] = [0, Infinity];
    for (const [identity, entry] of this.#entries) {
      const second = Math.floor(entry / WEIGHTS);
      if (second < from) this.#entries.delete(identity);
      else [count, first] = [count + (entry % WEIGHTS), Math.min(first, second)];
    }
    const found = { count: count * this.#oneIn, samples: this.#entries.size * this.#oneIn, first };
    if (this.#entries.size === 0) this.#oneIn = 1;
    return found;
  }
}

export class DistinctMeter implements Meter {
  level = 0;
  latest = 0;
  readonly #rule: FlowRule;
  readonly #values = { own: new Values(), less: new Values(), answer: new Values() };
  /** The flows that it had before it was followed, each taken for a value of its own, and when. */
  readonly #credit: { readonly count: number; readonly second: number };
  #hasChanged = false;

  constructor(rule: FlowRule, credit: number, now: number) {
    this.#rule = rule;
    this.#credit = { count: credit, second: now };
  }

  add({ batch, places, rows, values }: Share, now: number, as: 'own' | 'less' | 'answer'): void {
    for (const place of places) {
      const second = Math.min(now, batch.times[4 * rows[place]]);
      this.#values[as].add(values[place], second, batch.rateAt(rows[place]));
      if (as !== 'own') continue;
      this.latest = Math.max(this.latest, second);
      this.level += batch.rateAt(rows[place]);
    }
    this.#hasChanged ||= as === 'own';
  }

  excess(_now: number, threshold: number, open?: Excess): Excess | undefined {
    // The level is never less than the count, and costs nothing.
    if (!this.#hasChanged || this.level + this.#credit.count < threshold / 2) return undefined;
    this.#hasChanged = false;
    const from = this.latest - this.#rule.duration;
    const [own, less, answers] = [this.#values.own, this.#values.less, this.#values.answer].map((it) => it.since(from));
    this.level = own.count;
    const count = own.count - less.count - answers.count + (this.#credit.second >= from ? this.#credit.count : 0);
    const isSampled = own.count > own.samples;
    if (count < (open ? threshold / 2 : threshold) || 2 * answers.count >= own.count) return undefined;
    if (isSampled && own.samples - less.samples - answers.samples < LEAST_SAMPLES) return undefined;
    return { start: own.first, end: this.latest + 1, peak: count, peakTime: this.latest, threshold };
  }
}
