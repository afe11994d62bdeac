// Takes samples from whichever of the summaries, the series and the flows still has the intervals.
import type { Filter } from '@coral/query';
import type { Counts, Measured, Missing, Monitor, Point } from '@coral/store';
import { NOTHING, plus } from '@coral/store/internal';
import type { FlowRecord } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import type { Answers } from '../answers.ts';
import { groupingsOf } from '../explore/breakdown.ts';
import { countsOf, NoAnswer, type Scope } from '../explore/flow-answers.ts';
import { formatInstant, formatSpan } from '../time.ts';
import { rateOf, type Unit } from '../units.ts';
import type { View } from '../view.ts';
import { BILLING_STEP, Steps, type Piece, type Samples } from './samples.ts';

const HOUR = 3600;
/** Over 400 days of five minutes. */
export const MOST_SAMPLES = 125_000;
/** In seconds. */
const ROUNDING = 1e-3;

/** One monitor's sums in each step, and the steps for which those are whole. */
export interface Stepped {
  readonly rows: readonly FlowRecord[];
  readonly pieces: readonly Measured[];
  readonly missing: readonly Missing[];
}

export class Sampler {
  readonly answers: Answers;
  /** The part of the range in which something may be stored. */
  readonly scope: Scope;
  readonly steps: Steps;
  /** Those that had begun and not yet ended. */
  readonly monitors: readonly Monitor[];
  /** The longest time, in seconds, that any sample so far is a mean over. */
  longest = 0;
  readonly #unit: Unit;
  readonly #zone: string;

  constructor(answers: Answers, view: View, step = BILLING_STEP) {
    const asked = answers.selection(view);
    const stored = answers.extent(asked.monitor);
    const from = Math.max(asked.from, stored.from);
    this.answers = answers;
    this.scope = { ...asked, from, to: Math.max(from, Math.min(asked.to, stored.end)) };
    this.steps = new Steps(this.scope, step);
    this.monitors = answers.monitors.filter(({ name }) => {
      const own = answers.extent(name);
      return (asked.monitor ?? name) === name && own.from < asked.to && own.end > asked.from;
    });
    this.#unit = view.counter;
    this.#zone = view.zone;
    if (this.steps.count > MOST_SAMPLES)
      throw new NoAnswer('CORAL_UNSUPPORTED', `a percentile may be of ${MOST_SAMPLES} samples; choose a shorter time`);
  }

  /** All of a monitor's traffic that passes the filter. It throws rather than leave out time that has expired. */
  async total({ name: monitor, interval }: Monitor): Promise<Samples> {
    const { from, to, where } = this.scope;
    const sums = await this.answers.unfiltered({ monitor, from, to }, Math.max(1, (to - from) / this.steps.step));
    // Where intervals have expired, the step is at least an hour.
    const areIntervals = sums.step < HOUR || 0.98 * sums.step <= interval;
    if (sums.points.length === 0 || (where === undefined && areIntervals)) return this.#fromPoints(sums.points);

    const ask = (): Promise<Stepped | undefined> => this.stepped(monitor, '');
    const stepped = await (where === undefined ? this.answers.unlessUnanswered(ask) : ask());
    const start = stepped?.pieces[0]?.from ?? Infinity;
    const lost = stepped?.missing.find((it) => !it.field && it.from < start && it.to > from + ROUNDING);
    if (stepped && !lost) return this.samples(stepped.pieces, stepped.rows);
    const what = where === undefined ? `only sums of ${formatSpan(sums.step)} are left` : 'the flows are not held';
    const when = start < to ? `before ${formatInstant(start, this.#zone)}` : 'for some or all of this time';
    throw new NoAnswer('CORAL_UNSUPPORTED', `the percentile of ${monitor} cannot be given: ${what} ${when}`);
  }

  /** `field` is one that the intervals must have been stored with. Undefined where no series are held. */
  async stepped(
    monitor: string,
    by: string,
    { field, among, isFiltered = true }: { field?: string; among?: Filter; isFiltered?: boolean } = {},
  ): Promise<Stepped | undefined> {
    const { answers, steps } = this;
    const { step } = steps;
    const scope = { ...this.scope, monitor, ...(!isFiltered && { where: undefined }) };
    const measured = await answers.once(['measured', scope, step, field], () =>
      answers.store.measured({ ...scope, step, field }),
    );
    if (measured.length === 0) return undefined;
    const answer = await answers.flows.ask(scope, { step, by: by ? groupingsOf(by) : [], where: among });
    // Such an answer may be of whole hours.
    if (answer.source === 'summaries' && answer.widened) return undefined;
    const { rows, missing = [] } = answer;
    const isHeld = ({ from, to }: Piece): boolean =>
      !missing.some((it) => it.from < to - ROUNDING && it.to > from + ROUNDING);
    return { rows, pieces: measured.filter(isHeld), missing };
  }

  placeOfRow({ time }: FlowRecord): number {
    return this.steps.placeOf(Number((time as bigint) / 1000n) / 1e6);
  }

  /** The rates of some rows. A piece that has none of them is 0. */
  samples(pieces: readonly Measured[], rows: readonly FlowRecord[]): Samples {
    const byPlace = new Map(groupBy(rows, (row) => this.placeOfRow(row)).map((own) => [this.placeOfRow(own[0]), own]));
    return this.#spread(pieces, ({ time, seconds }) =>
      (byPlace.get(this.steps.placeOf(time)) ?? []).reduce(
        (sum, row) => sum + rateOf(countsOf(row), this.#unit, seconds),
        0,
      ),
    );
  }

  /** A range that is shorter than a step has several points in it. */
  #fromPoints(points: readonly Point[]): Samples {
    const pieces = groupBy(points, ({ from }) => this.steps.placeOf(from)).map((own) => ({
      from: own[0].from,
      to: own.at(-1)!.to,
      seconds: own.reduce((sum, { seconds }) => sum + seconds, 0),
      counts: own.reduce<Counts>(plus, NOTHING),
    }));
    return this.#spread(pieces, ({ counts, seconds }) => rateOf(counts, this.#unit, seconds));
  }

  #spread<Own extends Piece>(pieces: readonly Own[], rate: (piece: Own) => number): Samples {
    for (const { seconds } of pieces) this.longest = Math.max(this.longest, seconds);
    return this.steps.samples(pieces, rate);
  }
}
