import { CoralError, makeTime, type Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import { addon, type Implementation } from '../addon.ts';
import {
  ACTIVE_CODES,
  SECOND_MARK,
  SURVEY_WIDTH,
  type CounterCore,
  type CounterCoreClass,
  type CounterStatistics,
} from './counter-core.ts';
import { CounterTwin } from './counter-twin.ts';
import { packPlan, wordsAfterKey, type Measure } from './measures.ts';
import { allocateWithColumns, sliceArrays, type TimedArrays } from './row-arrays.ts';

export const MAX_GROUPS = 65_536;
const SCAN_ROWS = 2048;

/**
 * A row expires once it has been idle for more than `factor` times its gap. The gap starts at
 * `gapNanos` (which may be Infinity) and grows to the longest pause that the row has survived.
 */
export interface IdleRule {
  readonly gapNanos: number;
  readonly factor: number;
  /**
   * Makes rows expire in pairs: a row is idle only while its partner is too. It turns the key of each
   * of `count` samples, `stride` bytes apart, into its partner's. Pass all rows through `takeSecondMarks`.
   */
  readonly toPartners?: (samples: Uint8Array, stride: number, count: number) => void;
}

export interface CounterTableOptions {
  /** A multiple of 8, up to 128. A key's last two bytes are its group's number, low byte first. */
  readonly keyBytes: number;
  /** Without a rule, every row expires at the end of each period. */
  readonly idle?: IdleRule;
  /** Each gives the rows a column. */
  readonly plan?: readonly Measure[];
  /** Write each period's rows over those of the period before, for a caller who is done with them. */
  readonly reuseRows?: boolean;
  readonly implementation?: Implementation;
}

export interface PeriodRequest {
  readonly now: Time;
  readonly expireAll?: boolean;
  /** Which surviving rows to report: none (the default), those `seen` in this period, or all. */
  readonly active?: keyof typeof ACTIVE_CODES;
  /** Report packets and bytes of this period, not of each row's life. */
  readonly periodCounts?: boolean;
}

/** One group's share of a period. Rows are in first-seen order; the totals cover the period's samples. */
export interface GroupReport {
  readonly expired: TimedArrays;
  readonly active: TimedArrays;
  /** The rows that survive, reported or not. */
  readonly alive: number;
  readonly packets: number;
  readonly bytes: number;
  readonly first: Time;
  readonly latest: Time;
}

function splitTime(time: Time): [seconds: number, nanos: number] {
  return [Math.min(secondsOf(time), 0xffffffff), nanosOf(time)];
}

function outOfMemory(cause: unknown): CoralError {
  return new CoralError('CORAL_LIMIT', 'the table cannot grow: out of memory', { cause });
}

/** Does some work in the addon that may run out of memory. */
export function growing<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    const isAddons = (cause as { code?: string }).code === 'CORAL_LIMIT' && !(cause instanceof CoralError);
    throw isAddons ? outOfMemory(cause) : cause;
  }
}

/** For a paired table's rows: 1 where a row began while its partner was alive. Until this call, their times hold that. */
export function takeSecondMarks({ count, times }: TimedArrays): Uint8Array {
  const marks = new Uint8Array(count);
  for (let row = 0; row < count; row++) {
    marks[row] = Number(times[4 * row + 1] >= SECOND_MARK);
    times[4 * row + 1] %= SECOND_MARK;
  }
  return marks;
}

/** Counts packets and bytes by key. The addon shards the keys among its threads, behind this synchronous face. */
export class CounterTable {
  /** @internal For the fast lane, which adds samples on other threads. */
  readonly core: CounterCore;
  readonly #options: CounterTableOptions;
  readonly #sampleWords: number;
  #storage: TimedArrays | undefined;
  #chunk: TimedArrays | undefined;
  #doubled = new Uint32Array(0);

  constructor(options: CounterTableOptions) {
    const Core = addon<{ CounterCore: CounterCoreClass }>(options.implementation)?.CounterCore ?? CounterTwin;
    const { keyBytes, idle, plan = [] } = options;
    const isPaired = idle?.toPartners !== undefined;
    this.core = new Core(
      keyBytes,
      idle?.gapNanos ?? -1,
      idle?.factor ?? 1,
      isPaired,
      packPlan(plan),
      wordsAfterKey(plan),
    );
    this.#sampleWords = keyBytes / 4 + wordsAfterKey(plan);
    this.#options = options;
  }

  /** A sample is a key, then bytes, seconds, nanoseconds and the plan's words. The array is free for reuse on return. */
  add(samples: Uint32Array, count: number): void {
    growing(() => this.core.add(this.#withPartners(samples, count), count));
  }

  /** Reports by group number, and leaves a hole for each group with no sample and no row. */
  endPeriod(request: PeriodRequest): (GroupReport | undefined)[] {
    let rows!: TimedArrays;
    const survey = growing(() =>
      this.core.endPeriod(
        ...splitTime(request.now),
        request.expireAll ?? false,
        ACTIVE_CODES[request.active ?? 'none'],
        request.periodCounts ?? false,
        (count) => (rows = this.#allocate(count)),
      ),
    );
    const reports: (GroupReport | undefined)[] = [];
    for (let at = 0, row = 0; at < survey.length; at += SURVEY_WIDTH) {
      const [expired, shown, alive, packets, bytes, ...times] = survey.subarray(at, at + SURVEY_WIDTH);
      if (expired + alive + packets === 0) continue;
      reports[at / SURVEY_WIDTH] = {
        expired: sliceArrays(rows, row, (row += expired)),
        active: sliceArrays(rows, row, (row += shown)),
        alive,
        packets,
        bytes,
        first: makeTime(times[0], times[1]),
        latest: makeTime(times[2], times[3]),
      };
    }
    return reports;
  }

  /**
   * Shows every row, a chunk at a time, with the nanoseconds for which each has been idle: Infinity where
   * it has expired. `from` numbers a chunk's first row. The next chunk is written over this one.
   */
  scan(
    { now, periodCounts = false }: Pick<PeriodRequest, 'now' | 'periodCounts'>,
    visit: (rows: TimedArrays, idle: Float64Array, from: number) => void,
  ): void {
    const chunk = (this.#chunk ??= this.#arraysFor(SCAN_ROWS));
    const { keys, packets, bytes, times, flows: idle, columns } = chunk;
    const total = this.statistics().rows;
    for (let from = 0; from < total; from += SCAN_ROWS) {
      const count = Math.min(SCAN_ROWS, total - from);
      this.core.copy(...splitTime(now), periodCounts, from, count, keys, packets, bytes, times, idle, columns);
      visit(sliceArrays(chunk, 0, count), idle.subarray(0, count), from);
    }
  }

  /** Forgets the rows whose mark is 0, among which must be all that have expired. The period's totals stay. */
  retain(marks: Uint8Array): void {
    this.core.retain(marks);
  }

  statistics(): CounterStatistics {
    return this.core.statistics();
  }

  /** Frees the table now, without waiting for the garbage collector. */
  close(): void {
    this.core.close();
  }

  /** In a paired table, puts before each sample a copy that has its partner's key. */
  #withPartners(samples: Uint32Array, count: number): Uint32Array {
    const { idle } = this.#options;
    if (!idle?.toPartners) return samples;
    const stride = this.#sampleWords;
    if (samples.length < count * stride) throw new RangeError('typed array is too short');
    if (this.#doubled.length < 2 * count * stride) this.#doubled = new Uint32Array(2 * count * stride);
    const doubled = this.#doubled;
    for (let from = 0; from < count * stride; from += stride) {
      for (let word = 0; word < stride; word++)
        doubled[2 * from + word] = doubled[2 * from + stride + word] = samples[from + word];
    }
    idle.toPartners(new Uint8Array(doubled.buffer), 8 * stride, count);
    return doubled;
  }

  #arraysFor(count: number): TimedArrays {
    const { keyBytes, plan = [] } = this.#options;
    return allocateWithColumns(count, keyBytes, plan.length);
  }

  #allocate(count: number): TimedArrays {
    const { reuseRows } = this.#options;
    // Pages that are never written cost nothing, so reused storage can afford room to grow.
    if (!reuseRows || !this.#storage || this.#storage.count < count) {
      try {
        this.#storage = this.#arraysFor(reuseRows ? count + (count >> 2) : count);
      } catch (cause) {
        throw outOfMemory(cause);
      }
    }
    return this.#storage;
  }
}
