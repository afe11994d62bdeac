import type { Point } from '../answers.ts';
import type { SumRow } from '../backend.ts';
import { countsAt, NOTHING, plus, type Counts } from '../dimensions.ts';
import { floorTo, ROUNDING, SECOND, type Stretch } from '../levels.ts';
import type { QuietRun, StoredMonitor } from '../state.ts';
import { WHOLE } from '../summaries/summary.ts';
import type { Plan } from './plan.ts';

/** What one monitor measured in one step. */
interface Share {
  from: number;
  to: number;
  duration: number;
  /** By the keys of the part `total`. */
  readonly counts: Record<string, Counts | undefined>;
}

/** Rates over no time are 0. */
function perSecond({ bytes, packets, flows }: Counts, duration: number): Counts {
  const seconds = duration / SECOND;
  return seconds > 0 ? { bytes: bytes / seconds, packets: packets / seconds, flows: flows / seconds } : NOTHING;
}

/** Time that several intervals cover was still measured only once. */
function measured({ from, to, duration }: Share): number {
  return Math.min(duration, to - from);
}

/** A quiet run's intervals that the plan's range touches, as one stretch for each step in which some begin. */
export function* stepsOf(run: QuietRun, { from, to, step }: Omit<Plan, 'spans'>): Generator<Stretch> {
  const { length } = run;
  const firstAfter = (time: number): number => run.from + Math.max(0, Math.ceil((time - run.from) / length)) * length;
  const end = Math.min(to, run.to - ROUNDING);
  for (let begin = firstAfter(from + ROUNDING - length + 1); begin < end;) {
    const next = firstAfter(Math.min(end, floorTo(begin, step) + step));
    yield { from: begin, to: next };
    begin = next;
  }
}

/** The steps of a plan that have data. Each monitor's rate is taken over the time that it measured. */
export class Steps {
  /** In order, each a multiple of the step. */
  readonly times: readonly number[];
  readonly #step: number;
  readonly #lengths: ReadonlyMap<string, number>;
  /** By time and monitor. */
  readonly #shares = new Map<number, Map<string, Share>>();
  /** By time, the longest that a monitor measured. */
  readonly #longest = new Map<number, number>();

  /** `rows` are of the part `total`, with every monitor apart. */
  constructor(plan: Plan, monitors: readonly StoredMonitor[], rows: readonly SumRow[]) {
    this.#step = plan.step;
    this.#lengths = new Map(monitors.map(({ name, extent }) => [name, extent.interval]));
    for (const { time, monitor, key, values, begins, ends, duration } of rows) {
      const { counts } = this.#cover(time, monitor, { from: begins, to: ends }, key === WHOLE ? duration : 0);
      counts[key] = plus(counts[key] ?? NOTHING, countsAt(values));
    }
    for (const { name, quiet = [], horizons } of monitors) {
      for (const run of quiet) {
        for (const idle of stepsOf(run, { ...plan, from: Math.max(plan.from, horizons[2]) })) {
          this.#cover(floorTo(idle.from, plan.step), name, idle, idle.to - idle.from);
        }
      }
    }
    for (const [time, shares] of this.#shares) this.#longest.set(time, Math.max(...[...shares.values()].map(measured)));
    this.times = [...this.#shares.keys()].sort((a, b) => a - b);
  }

  /** The monitors that in some step measured for less time than another. Their rates need sums of their own. */
  uneven(): string[] {
    const names = [...this.#shares].flatMap(([time, shares]) =>
      [...shares].filter(([, share]) => measured(share) !== this.#longest.get(time)).map(([name]) => name),
    );
    return [...new Set(names)];
  }

  /** The rates of a row in which the uneven monitors were kept apart. */
  ratesOf({ time, monitor, values }: SumRow): Counts {
    const share = this.#shares.get(time)?.get(monitor);
    return perSecond(countsAt(values), share ? measured(share) : (this.#longest.get(time) ?? 0));
  }

  points(): Point[] {
    return this.times.map((time) => this.#pointAt(time, [...this.#shares.get(time)!]));
  }

  #pointAt(time: number, named: readonly (readonly [string, Share])[]): Point {
    const shares = named.map(([, share]) => share);
    const sum = (key: string): Counts => shares.map(({ counts }) => counts[key] ?? NOTHING).reduce(plus);
    const counts = sum(WHOLE);
    const longest = this.#longest.get(time)!;
    const isEven = shares.every((share) => measured(share) === longest);
    const rates = isEven
      ? perSecond(counts, longest)
      : shares.map((share) => perSecond(share.counts[WHOLE] ?? NOTHING, measured(share))).reduce(plus);
    const from = Math.min(...shares.map((share) => share.from));
    const to = Math.max(...shares.map((share) => share.to));
    const isAligned =
      to <= time + this.#step && named.every(([name, it]) => (it.from - time) % (this.#lengths.get(name) ?? 1) === 0);
    return {
      time: (isAligned ? time : from) / SECOND,
      from: from / SECOND,
      to: to / SECOND,
      seconds: isEven || rates.bytes === 0 ? longest / SECOND : counts.bytes / rates.bytes,
      ...counts,
      rates,
      ipv6: sum('ipv6'),
      dropped: sum('dropped').packets,
    };
  }

  #cover(time: number, monitor: string, { from, to }: Stretch, duration: number): Share {
    const shares = this.#shares.get(time) ?? new Map<string, Share>();
    const share = shares.get(monitor) ?? { from, to, duration: 0, counts: {} };
    share.from = Math.min(share.from, from);
    share.to = Math.max(share.to, to);
    share.duration += duration;
    this.#shares.set(time, shares.set(monitor, share));
    return share;
  }
}
