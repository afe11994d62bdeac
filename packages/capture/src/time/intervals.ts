import { formatTime, makeTime, type Log, type Time } from '@coral/base';
import { countOf, groupDigits, nanosOf, secondsOf, MAX_IDLE_INTERVALS } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';
import { circuitOf, extremesOf, type CaptureEvent, type IntervalEnd } from '@coral/proto/internal';
import type { Piece } from './clock-watch.ts';
import type { Selected } from '../filter/selection.ts';
import { InterfaceCounts } from './statistics.ts';
import { isTick } from './ticks.ts';

const NEVER = makeTime(2 ** 40);

export interface IntervalRules {
  /** 0 makes the whole input one interval. */
  readonly length: Time;
  readonly align: boolean;
  /** 0 for no limit. */
  readonly duration: Time;
  readonly statistics?: boolean;
  readonly joinIdle?: boolean;
}

export type Clock = Pick<IntervalClock, 'done' | 'cut' | 'finish' | 'admits' | 'pass'>;

/** For a reader that wants packets alone, with no interval or duration: it has no need to look at their times. */
export const NO_CLOCK: Clock = {
  done: false,
  *cut({ batch, keep }) {
    if (keep) batch.retain(keep);
    if (batch.count > 0) yield { type: 'packets', batch };
  },
  *finish() {},
  admits: () => true,
  pass() {},
};

/** Cuts batches into intervals by packet time alone. */
export class IntervalClock {
  /** The duration has run out. */
  done = false;
  readonly #rules: IntervalRules;
  readonly #log: Log;
  readonly #counts: InterfaceCounts | undefined;
  #begin: Time | undefined;
  #end = NEVER;
  #deadline = NEVER;
  #latest = 0n;
  #dropped = 0;
  #droppedCells = 0;
  #early = 0;
  #era = 0;

  constructor(rules: IntervalRules, log: Log) {
    this.#rules = rules;
    this.#log = log;
    this.#counts = rules.statistics ? new InterfaceCounts() : undefined;
  }

  *cut({ batch, keep }: Selected, { era, strayAt }: Omit<Piece, 'batch'>): Generator<CaptureEvent> {
    if (era > this.#era && batch.count > 0) {
      this.#era = era;
      yield* this.#setBack(strayAt ?? makeTime(batch.seconds[0], batch.nanos[0]));
    }
    for (let from = 0; from < batch.count;) {
      yield* this.advance(strayAt ?? makeTime(batch.seconds[from], batch.nanos[from]));
      if (this.done) return;
      const to = strayAt === undefined ? this.#scan(batch, from) : batch.count;
      const part = batch.slice(from, to);
      if (part.hasLosses) this.#countLosses(part);
      this.#counts?.add(part);
      const isWhole = part === batch;
      if (keep) part.retain(keep.subarray(from, to));
      const stray = strayAt === undefined ? undefined : { countsAt: this.#latest };
      if (part.count > 0) yield { type: 'packets', batch: part, ...stray };
      if (isWhole) return;
      from = to;
    }
  }

  /** Whether a whole batch lies within the open interval. */
  admits(batch: PacketBatch): boolean {
    if (this.#begin === undefined) return false;
    const [earliest, latest] = extremesOf(batch);
    const last = makeTime(batch.seconds[latest], batch.nanos[latest]);
    return (
      makeTime(batch.seconds[earliest], batch.nanos[earliest]) >= this.#begin &&
      last < this.#end &&
      last < this.#deadline
    );
  }

  /** Takes note of the times in a batch that it admits. */
  pass(batch: PacketBatch): void {
    const latest = extremesOf(batch)[1];
    const last = makeTime(batch.seconds[latest], batch.nanos[latest]);
    if (last > this.#latest) this.#latest = last;
  }

  /** Closes each interval that ends at or before `time`. */
  *advance(time: Time): Generator<CaptureEvent> {
    const { length, duration } = this.#rules;
    if (this.#begin === undefined) {
      if (duration > 0n) this.#deadline = time + duration;
      yield this.#openFirst(time);
    }
    this.done = time >= this.#deadline;
    const reached = this.done ? this.#deadline - 1n : time;
    while (reached >= this.#end) {
      yield this.#close(this.#end, false);
      const begin = yield* this.#passIdle((reached - this.#end) / length);
      yield this.#open(begin, begin + length);
    }
    if (this.done) this.#latest = this.#deadline;
  }

  /** Ends the open interval at its latest packet, and starts again at an earlier time. */
  *#setBack(time: Time): Generator<CaptureEvent> {
    if (this.#begin === undefined || time >= this.#latest) return;
    if (this.#rules.duration > 0n) this.#deadline -= this.#latest - time;
    if (this.#rules.length === 0n) {
      this.#latest = time;
      if (time < this.#begin) this.#begin = time;
      return;
    }
    yield { ...this.#close(this.#latest, false), setBack: true };
    yield this.#openFirst(time);
  }

  #openFirst(time: Time): CaptureEvent {
    const { length, align } = this.#rules;
    return this.#open(time, length === 0n ? NEVER : time + length - (align ? time % length : 0n));
  }

  /** Skips or joins the `idle` intervals after the one just closed, if it should. Returns when the next one begins. */
  *#passIdle(idle: bigint): Generator<CaptureEvent, Time> {
    const { length, joinIdle } = this.#rules;
    const from = this.#end;
    const to = from + idle * length;
    if (idle > MAX_IDLE_INTERVALS) {
      const span = `${formatTime(from, 6)} to ${formatTime(to, 6)}`;
      this.#log.warn(`no packets from ${span}; skipped those ${groupDigits(idle)} idle intervals`);
      return to;
    }
    if (!joinIdle || idle < 2n) return from;
    yield this.#open(from, from + length);
    yield { ...this.#close(from + length, false), repeats: Number(idle) };
    return to;
  }

  /** Closes the last interval, if there was any. */
  *finish(): Generator<CaptureEvent> {
    // Where the whole input is one interval, no packet can be in the wrong one.
    if (this.#early > 0 && this.#rules.length > 0n) {
      this.#log.warn(`${countOf(this.#early, 'packet')} stamped before the current interval began, and counted in it`);
    }
    if (this.#begin !== undefined) yield this.#close(this.#latest, true);
  }

  /** What an ATM interface loses are cells. */
  #countLosses({ count, lost, subinterface }: PacketBatch): void {
    for (let i = 0; i < count; i++) {
      if (circuitOf(subinterface[i]) < 0) this.#dropped += lost[i];
      else this.#droppedCells += lost[i];
    }
  }

  #open(begin: Time, end: Time): CaptureEvent {
    this.#begin = this.#latest = begin;
    this.#end = end;
    this.#dropped = this.#droppedCells = 0;
    return { type: 'begin', begin };
  }

  #close(end: Time, last: boolean): IntervalEnd {
    const counts = { droppedPackets: this.#dropped, droppedPdus: this.#droppedCells, interfaces: this.#counts?.take() };
    return { type: 'end', begin: this.#begin ?? end, end, last, ...counts };
  }

  /** Returns the first packet past the current interval, and takes note of the times of those before it. */
  #scan(batch: PacketBatch, from: number): number {
    // Most batches lie within the interval, and then their two extremes tell all.
    if (from === 0) batch.extremes = extremesOf(batch);
    if (from > 0 || !this.admits(batch))
      return this.#scanEach(batch, from, this.#begin ?? 0n, this.#end < this.#deadline ? this.#end : this.#deadline);
    this.pass(batch);
    return batch.count;
  }

  #scanEach(batch: PacketBatch, from: number, begin: Time, limit: Time): number {
    const { seconds, nanos, count } = batch;
    const beginSecond = secondsOf(begin);
    const beginNanos = nanosOf(begin);
    const limitSecond = secondsOf(limit);
    const limitNanos = nanosOf(limit);
    let latestSecond = secondsOf(this.#latest);
    let latestNanos = nanosOf(this.#latest) | 0;
    let i = from;
    for (; i < count; i++) {
      const second = seconds[i];
      const nano = nanos[i];
      if (second > latestSecond || (second === latestSecond && nano >= latestNanos)) {
        if (second >= limitSecond && (second > limitSecond || nano >= limitNanos)) break;
        latestSecond = second;
        latestNanos = nano;
      } else if (second < beginSecond || (second === beginSecond && nano < beginNanos)) {
        if (!isTick(batch, i)) this.#early++;
      }
    }
    this.#latest = makeTime(latestSecond, latestNanos);
    return i;
  }
}
