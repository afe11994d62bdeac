// A key's rate in each second. A router reports a flow late and all at once, so each is spread over its own time.
import type { FlowRule } from '../rules/rules.ts';
import { CERTAINTY, LEAST_SAMPLES, type Excess, type Meter, type Share } from './meter.ts';

const SECONDS = 512;
/** The usual level is a mean over about this long. */
const USUAL_SECONDS = 3600;
/** Nothing is far above the usual until so much has been seen. */
const LEARNING_SECONDS = 20;
/** An incident's first seconds are no part of what was usual before it. */
const RAMP_SECONDS = 5;
/** Samples are summed over ever longer windows, up to this one. */
const LONGEST_WINDOW = 256;

/** Where so much has been answered, over about so long, the rest may be chance or not yet reported. */
const [ANSWERED_SHARE, ANSWER_SECONDS] = [0.8, 60];

/** The changes of rate in one share, by second. Every meter uses it in turn. */
const steps = new Float64Array(SECONDS + 2);
/** The sums of the rates before each second. */
const sums = new Float64Array(SECONDS + 1);

export class RateMeter implements Meter {
  level = 0;
  latest = 0;
  readonly #rule: FlowRule;
  /** When the watching of all keys began. */
  readonly #since: number;
  /** By the second's remainder. The last is `#newest`. */
  readonly #rates = new Float32Array(SECONDS);
  #newest: number;
  #changedFrom = Infinity;
  /** What has left the list, and counts less with time. */
  #older = 0;
  /** The incidents' seconds, which are not usual. */
  #unusual = { from: 0, to: 0 };
  /** What one sample adds, or 0 if the flows were not sampled. */
  #quantum = 0;
  #own = 0;
  #answered = 0;

  constructor(rule: FlowRule, since: number, now: number) {
    this.#rule = rule;
    this.#since = since;
    this.#newest = now;
  }

  add({ batch, places, rows, values }: Share, now: number, as: 'own' | 'less' | 'answer'): void {
    this.#advance(now);
    const base = now - SECONDS + 1;
    let [from, to, amount, samples] = [SECONDS, 0, 0, 0];
    for (const place of places) {
      const row = rows[place];
      const latest = Math.min(batch.latestAt(row), now + 0.999) - base;
      if (latest < 0) continue;
      const first = Math.min(batch.firstAt(row) - base, latest);
      spread(values[place], first, latest);
      [from, to] = [Math.min(from, Math.max(0, Math.floor(first))), Math.max(to, Math.floor(latest))];
      amount += values[place];
      samples += batch.rateAt(row) > 1 ? Math.max(1, batch.table.rows.packets[row] / batch.rateAt(row)) : Infinity;
    }
    let rate = 0;
    for (let at = from; at <= to + 1; at++) {
      rate += steps[at];
      steps[at] = 0;
      if (at <= to)
        this.level = Math.max(this.level, (this.#rates[(base + at) % SECONDS] += as === 'own' ? rate : -rate));
    }
    if (as === 'answer') this.#answered += amount;
    if (as !== 'own' || from > to) return;
    this.#own += amount;
    this.#quantum = amount / samples;
    this.#changedFrom = Math.min(this.#changedFrom, base + from);
    this.latest = Math.max(this.latest, base + to);
  }

  excess(now: number, least: number, open?: Excess): Excess | undefined {
    const [changedFrom, { duration }] = [this.#changedFrom, this.#rule];
    this.#changedFrom = Infinity;
    this.#advance(now);
    if (changedFrom > now || this.level < least / 2 || (!open && this.#answered >= ANSWERED_SHARE * this.#own))
      return undefined;
    const base = now - SECONDS + 1;
    for (let at = 0; at < SECONDS; at++) sums[at + 1] = sums[at] + this.#rateAt(base + at);
    let found: Excess | undefined;
    for (let end = Math.max(changedFrom + 1, base + duration); end <= this.latest + 1; end++) {
      const known = open ?? found;
      const window = known ? this.#windowFor(known.threshold) : this.#windowOver(end, base, least);
      if (window === undefined || end - window < base) continue;
      const mean = (sums[end - base] - sums[end - window - base]) / window;
      const threshold = known?.threshold ?? this.#thresholdAt(end - window, base, least);
      if (mean < (known ? threshold / 2 : threshold)) continue;
      const start = found?.start ?? this.#startOf(end, window, base, threshold);
      const peak = found && found.peak >= mean ? found : { peak: mean, peakTime: Math.max(start, end - window) };
      found = { start, end, threshold, peak: peak.peak, peakTime: peak.peakTime };
    }
    if (found) this.#unusual = { from: (open ?? found).start - RAMP_SECONDS, to: found.end + RAMP_SECONDS };
    return found;
  }

  #rateAt(second: number): number {
    return second < 0 ? 0 : this.#rates[second % SECONDS];
  }

  /** The shortest that holds enough samples at the threshold. */
  #windowFor(threshold: number): number {
    return Math.min(
      LONGEST_WINDOW,
      Math.max(this.#rule.duration, Math.ceil((LEAST_SAMPLES * this.#quantum) / threshold)),
    );
  }

  /** A window that ends here, in which the rate was over its threshold beyond doubt. */
  #windowOver(end: number, base: number, least: number): number | undefined {
    const [{ duration }, quantum] = [this.#rule, this.#quantum];
    for (
      let window = duration;
      window <= (quantum > 0 ? LONGEST_WINDOW : duration) && end - window >= base;
      window *= 2
    ) {
      const amount = sums[end - base] - sums[end - window - base];
      if (amount < least * window) continue;
      const wanted = this.#thresholdAt(end - window, base, least) * window;
      if (quantum === 0) return amount >= wanted && this.#isSustained(end, wanted / window) ? window : undefined;
      if (amount >= Math.max(LEAST_SAMPLES * quantum, wanted + CERTAINTY * Math.sqrt(wanted * quantum))) return window;
    }
    return undefined;
  }

  /** One burst is not a rate. */
  #isSustained(end: number, threshold: number): boolean {
    for (let second = end - this.#rule.duration; second < end; second++)
      if (this.#rateAt(second) < threshold / 2) return false;
    return true;
  }

  #thresholdAt(start: number, base: number, least: number): number {
    const { timesUsual } = this.#rule;
    if (timesUsual === undefined) return least;
    const before = Math.max(base, start - RAMP_SECONDS);
    if (before - this.#since < LEARNING_SECONDS - RAMP_SECONDS) return Infinity;
    const sumTo = (second: number): number => sums[Math.max(base, Math.min(before, second)) - base];
    const usual = sumTo(before) - (sumTo(this.#unusual.to) - sumTo(this.#unusual.from)) + this.#older;
    const olderSeconds = USUAL_SECONDS * (1 - Math.exp(-Math.max(0, base - this.#since) / USUAL_SECONDS));
    return Math.max(least, (timesUsual * usual) / (olderSeconds + before - Math.max(base, this.#since)));
  }

  /** Where the traffic of a window really began, which may be before it or inside it. */
  #startOf(end: number, window: number, base: number, threshold: number): number {
    let [start, best] = [end - 1, -Infinity];
    for (let second = end - 1; second >= Math.max(base, end - 4 * window); second--) {
      const surplus = sums[end - base] - sums[second - base] - (threshold / 2) * (end - second);
      if (surplus > best) [start, best] = [second, surplus];
    }
    return start;
  }

  #advance(now: number): void {
    if (now <= this.#newest) return;
    const passed = Math.min(SECONDS, now - this.#newest);
    for (let second = this.#newest + 1; second <= this.#newest + passed; second++) {
      const left = second - SECONDS;
      if (left < this.#unusual.from || left >= this.#unusual.to) this.#older += this.#rates[second % SECONDS];
      this.#rates[second % SECONDS] = 0;
    }
    const seconds = now - this.#newest;
    this.#older *= Math.exp(-seconds / USUAL_SECONDS);
    this.level *= Math.exp(-seconds / SECONDS);
    this.#own *= Math.exp(-seconds / ANSWER_SECONDS);
    this.#answered *= Math.exp(-seconds / ANSWER_SECONDS);
    this.#newest = now;
  }
}

/** Adds an amount to `steps`, evenly from `first` to `latest`. What lies before the list's start is left out. */
function spread(amount: number, first: number, latest: number): void {
  const [from, to] = [Math.floor(first), Math.floor(latest)];
  const addTo = (second: number, part: number): void => {
    steps[second] += part;
    steps[second + 1] -= part;
  };
  if (from === to) return addTo(to, amount);
  const rate = amount / (latest - first);
  if (from >= 0) addTo(from, rate * (from + 1 - first));
  steps[Math.max(0, from + 1)] += rate;
  steps[to] -= rate;
  addTo(to, rate * (latest - to));
}
