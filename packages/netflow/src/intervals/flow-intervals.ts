import { formatTime, type Log, type Time } from '@coral/base';
import { groupDigits, NANOS_PER_SECOND, silentLog, usageError } from '@coral/base/internal';
import type { Field, Interval } from '@coral/table';
import { roughSpan } from '../collector/host-clock.ts';
import type { DecoderOptions } from '../decoder.ts';
import type { Exporter } from '../exporters/exporter.ts';
import { DEFAULT_LIMITS } from '../limits.ts';
import { ALL_EXPORTERS, type Problems } from '../problems.ts';
import type { FlowRecord } from '../record.ts';
import { exportedFields } from '../values/record-values.ts';
import { byExporterName } from './given-rates.ts';
import { OpenInterval, timeOfMillis } from './open-interval.ts';
import { RowStorage } from './row-storage.ts';

export const DEFAULT_INTERVAL = 300n * NANOS_PER_SECOND;

/** A flow that ends further than this after its own export has a wrong time. */
const MAX_LEAD_MS = 3_600_000;
/** Headers give whole seconds, so a smaller difference of clocks proves nothing. */
const MIN_SKEW_MS = 5000;
const END_OF_TIME_MS = 1000 * 2 ** 32;

export interface IntervalOptions extends DecoderOptions {
  /** 300 s unless given. Intervals begin on multiples of it; 0 makes the whole input one. */
  readonly interval?: Time;
  /** How long after its end, by the flows' own times, an interval still takes records. */
  readonly late?: Time;
  /** Leave counts as they were exported. */
  readonly unscaled?: boolean;
  /** The sampling rate of flows whose exporter gives none. */
  readonly rate?: number;
  /** The same for single exporters, by address. These come before `rate`. */
  readonly rates?: ReadonlyMap<string, number>;
  /** Write over an interval's rows once the next is asked for. */
  readonly reuseRows?: boolean;
  readonly log?: Log;
}

interface Rules extends IntervalOptions {
  readonly late: Time;
  readonly problems: Problems;
  /** A longer run of idle intervals is skipped. */
  readonly maxIdle: number;
  /** Arrival times are the true time, and the input has no end. */
  readonly isLive: boolean;
  /** Records are also kept for `takeFresh`. */
  readonly keepsFresh?: boolean;
}

/** Scales records, and sorts them into intervals by their ends. Times here are in milliseconds. */
export class FlowIntervals {
  /** When the records at hand arrived, if that is known. The clock never passes it. */
  arrival = Infinity;
  readonly #rules: Rules;
  readonly #length: number;
  readonly #late: number;
  readonly #lead: number;
  readonly #hasOwnRate: boolean;
  readonly #rates: Map<string, number>;
  readonly #fields: readonly Field[];
  readonly #storage = new RowStorage();
  /** By their beginnings. */
  readonly #open = new Map<number, OpenInterval>();
  /** Intervals that were open when the time went back. */
  #stranded: [begin: number, open: OpenInterval][] = [];
  /** The latest end of a flow so far, or in a collector the time up to which all datagrams have been read. */
  #clock = 0;
  #earliest = Infinity;
  #latest = 0;
  /** Intervals that begin before this are closed. */
  #floor = 0;
  /** Where the last interval that was given out ended. */
  #given: number | undefined;
  #explainedAt = NaN;
  #explained: Exporter | undefined;
  /** A flow that ends in this span belongs in the recent interval, and moves no clock. */
  #routineFrom = Infinity;
  #routineTo = 0;
  #recentBegin = NaN;
  #recent: OpenInterval;
  #fresh: OpenInterval | undefined;

  constructor(rules: Rules) {
    const { interval = DEFAULT_INTERVAL } = rules;
    if (interval % 1_000_000n !== 0n) throw usageError('expected an interval of whole milliseconds');
    this.#rules = rules;
    this.#fields = exportedFields(rules.with);
    this.#recent = this.#newInterval();
    if (rules.keepsFresh) this.#fresh = this.#newInterval();
    this.#rates = byExporterName(rules.rates);
    this.#hasOwnRate = rules.rate !== undefined || this.#rates.size > 0;
    this.#length = interval === 0n ? END_OF_TIME_MS : Number(interval / 1_000_000n);
    this.#late = Number(rules.late / 1_000_000n);
    this.#lead = rules.isLive ? Math.min(this.#late, MAX_LEAD_MS) : MAX_LEAD_MS;
  }

  /** Takes a collector's time. If that has gone back past the open intervals, they end, and counting starts afresh. */
  setTime(now: number): void {
    this.arrival = now;
    if (now >= this.#clock - MIN_SKEW_MS) return;
    if (now < this.#floor) {
      this.#stranded.push(...[...this.#open].sort(([a], [b]) => a - b));
      this.#open.clear();
      this.#leaveRecent();
      this.#given = undefined;
      this.#closeBefore(this.#beginOf(Math.max(0, now - this.#late)));
    }
    this.#clock = now;
  }

  /** Corrects and scales the record in place. */
  add(record: FlowRecord): void {
    const { first, last } = record;
    const isOrdered = first >= 0 && (first < last || (first === last && record.firstNanos <= record.lastNanos));
    const isRoutine = last >= this.#routineFrom && last <= this.#routineTo && last <= record.exported;
    if (!(isOrdered && isRoutine)) this.#place(record);
    if (record.rate > 1 || record.namesSampler || this.#hasOwnRate) this.#scale(record);
    if (record.values) record.values.set('rate', this.#appliedRate(record));
    if (!this.#recent.add(record)) record.exporter.count('tooLarge');
    else this.#fresh?.add(record);
  }

  /** Lends the records that came since the last call, whichever intervals they belong to, as one from `from` to `to`. */
  takeFresh(from: number, to: number, use: (interval: Interval) => void): void {
    const fresh = this.#fresh!;
    this.#fresh = this.#newInterval();
    use(fresh.finish(timeOfMillis(Math.floor(from)), timeOfMillis(Math.max(0, Math.floor(to) - Math.floor(from)))));
    fresh.release();
  }

  /** Moves the clock on, which closes the intervals whose allowance has run out. */
  advance(time: number): void {
    if (time <= this.#clock) return;
    this.#clock = time;
    if (time - this.#late >= this.#floor + this.#length) this.#closeBefore(this.#beginOf(time - this.#late));
  }

  /** Gives out the closed intervals, and more if the open ones hold too much. */
  *closed(): Generator<Interval> {
    yield* this.#giveUpTo(this.#floor, this.#rules.isLive);
    const limit = this.#rules.limits?.openRecords ?? DEFAULT_LIMITS.openRecords;
    while ([...this.#open.values()].reduce((sum, { size }) => sum + size, 0) > limit) {
      const oldest = this.#oldest();
      const isCurrent = oldest + this.#length > this.#clock;
      // A file ends, so its current interval can stay whole. A collector's goes on as a second part.
      if (isCurrent && !this.#rules.isLive) return;
      this.#rules.problems.count(ALL_EXPORTERS, 'openLimit');
      yield* this.#giveUpTo(oldest + this.#length, false);
      this.#closeBefore(Math.max(this.#floor, isCurrent ? oldest : oldest + this.#length));
    }
  }

  /** Gives out all that remain. */
  *finish(): Generator<Interval> {
    yield* this.#giveUpTo(Infinity, false);
  }

  /** The rate for an exporter's records that have none, or 0. */
  givenRate({ name }: Exporter): number {
    return (this.#rates.size > 0 && this.#rates.get(name)) || this.#rules.rate || 0;
  }

  /** Makes the record's interval the recent one. */
  #place(record: FlowRecord): void {
    this.#correctTimes(record);
    const { last } = record;
    this.advance(Math.min(last, record.exported, this.arrival));
    if (last < this.#floor) record.exporter.count('late');
    if (last < this.#earliest) this.#earliest = last;
    if (last > this.#latest) this.#latest = last;
    const time = Math.max(last, this.#floor);
    if (!(time >= this.#recentBegin && time < this.#recentBegin + this.#length)) this.#turnTo(time);
    this.#routineFrom = Math.max(this.#recentBegin, this.#earliest);
    this.#routineTo = Math.min(this.#recentBegin + this.#length - 1, this.#clock, this.#latest);
  }

  #scale(record: FlowRecord): void {
    const rate = this.#rules.unscaled ? 1 : record.rate || this.givenRate(record.exporter);
    if (rate === 0 && record.namesSampler) record.exporter.count('unknownSampler');
    if (rate <= 1) return;
    record.packets = Math.round(record.packets * rate);
    record.bytes = Math.round(record.bytes * rate);
  }

  #appliedRate({ rate, wasScaled, exporter }: FlowRecord): number | undefined {
    return this.#rules.unscaled || wasScaled ? undefined : rate || this.givenRate(exporter) || undefined;
  }

  #closeBefore(time: number): void {
    this.#floor = time;
    this.#routineFrom = Infinity;
  }

  #correctTimes(record: FlowRecord): void {
    const now = this.#rules.isLive ? this.arrival : record.exported;
    if (this.#rules.isLive && this.#hasWrongClock(record)) this.#moveToArrival(record);
    else if (!(record.last >= 0 && record.last <= now + this.#lead && record.last < END_OF_TIME_MS)) {
      record.exporter.count('badTime');
      const last = Math.floor(Math.max(0, Math.min(now, record.exported, END_OF_TIME_MS - 1)));
      record.setTimes(last - (record.last - record.first), last);
    }
    if (!(record.first >= 0 && (record.last - record.first || record.lastNanos - record.firstNanos) >= 0)) {
      record.setTimes(record.last, record.last, record.lastNanos);
    }
  }

  /** A datagram may have waited in the queue, so it is behind only if it is older than those that came before it. */
  #hasWrongClock({ exported, waited }: FlowRecord): boolean {
    const itsClock = exported + waited;
    const isBehind = itsClock < this.#clock - Math.max(this.#late, MIN_SKEW_MS);
    return isBehind || itsClock > this.arrival + Math.max(this.#lead, MIN_SKEW_MS);
  }

  #moveToArrival(record: FlowRecord): void {
    const { exporter, exported, first, last } = record;
    const arrival = this.arrival - record.waited;
    record.setTimes(arrival - (last - first), arrival);
    // Its other direction may follow in the same record.
    record.exported = arrival;
    exporter.count('wrongClock');
    if (exporter === this.#explained && exported === this.#explainedAt) return;
    [this.#explained, this.#explainedAt] = [exporter, exported];
    const skew = `${roughSpan(exported - arrival)} ${exported < arrival ? 'behind' : 'ahead of'}`;
    this.#rules.problems.explain(exporter.name, 'wrongClock', `its clock is ${skew} this host's`);
  }

  #newInterval(): OpenInterval {
    return new OpenInterval(this.#storage, this.#fields);
  }

  #leaveRecent(): void {
    [this.#recentBegin, this.#routineFrom, this.#recent] = [NaN, Infinity, this.#newInterval()];
  }

  #beginOf(time: number): number {
    return time - (time % this.#length);
  }

  #oldest(): number {
    let oldest = Infinity;
    for (const begin of this.#open.keys()) oldest = Math.min(oldest, begin);
    return oldest;
  }

  #turnTo(time: number): void {
    this.#recentBegin = this.#beginOf(time);
    this.#recent = this.#open.get(this.#recentBegin) ?? this.#newInterval();
    this.#open.set(this.#recentBegin, this.#recent);
  }

  *#giveUpTo(limit: number, withTrailingIdle: boolean): Generator<Interval> {
    for (const [begin, open] of this.#stranded.splice(0)) {
      yield this.#finish(open, begin);
      this.#given = undefined;
    }
    for (const begin of [...this.#open.keys()].filter((it) => it < limit).sort((a, b) => a - b)) {
      yield* this.#idleUpTo(begin);
      const open = this.#open.get(begin)!;
      this.#open.delete(begin);
      if (begin === this.#recentBegin) this.#leaveRecent();
      yield this.#finish(open, begin);
      if (this.#rules.reuseRows) open.release();
    }
    if (withTrailingIdle) yield* this.#idleUpTo(limit);
  }

  *#idleUpTo(limit: number): Generator<Interval> {
    const from = this.#given ?? limit;
    const idle = (limit - from) / this.#length;
    if (idle > this.#rules.maxIdle) {
      const span = [from, limit].map((time) => formatTime(timeOfMillis(time), 6)).join(' to ');
      (this.#rules.log ?? silentLog).warn(`no flows from ${span}; skipped those ${groupDigits(idle)} idle intervals`);
      this.#given = limit;
    } else for (let n = 0; n < idle; n++) yield this.#finish(this.#newInterval(), from + n * this.#length);
  }

  #finish(open: OpenInterval, begin: number): Interval {
    this.#given = begin + this.#length;
    const [from, to] = this.#length === END_OF_TIME_MS ? [this.#earliest, this.#latest] : [begin, this.#given];
    return open.finish(timeOfMillis(from), timeOfMillis(to - from));
  }
}
