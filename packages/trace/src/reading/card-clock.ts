import { formatTime, makeTime, type Time } from '@coral/base';
import { nanosOf, secondsOf } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';
import { RecordError, type ParserContext } from '../format.ts';

/** 1980. A clock that reads less than this counts from when its card was reset. */
const EARLIEST_DATE = 315_532_800;

export function isDate(seconds: number): boolean {
  return seconds >= EARLIEST_DATE;
}

/** Moves one interface's times to the Unix epoch, and refuses a step back of more than a second. */
export class CardClock {
  readonly #checks: boolean;
  #captureTime: Time | undefined;
  #addedSeconds = 0;
  #addedNanos = 0;
  #seconds = 0;
  #nanos = 0;

  constructor({ normalize, checkTime }: Pick<ParserContext, 'normalize' | 'checkTime'>, captureTime?: Time) {
    this.#checks = checkTime;
    this.#captureTime = normalize ? captureTime : undefined;
  }

  /** For a packet whose time has just been stored. */
  correct(batch: PacketBatch, i: number): void {
    if (this.#captureTime !== undefined) {
      const added = isDate(batch.seconds[i]) ? 0n : this.#captureTime;
      this.#addedSeconds = secondsOf(added);
      this.#addedNanos = nanosOf(added);
      this.#captureTime = undefined;
    }
    const sum = batch.nanos[i] + this.#addedNanos;
    const seconds = Math.min(batch.seconds[i] + this.#addedSeconds + (sum >= 1e9 ? 1 : 0), 0xffffffff);
    const nanos = sum >= 1e9 ? sum - 1e9 : sum;
    if (this.#checks && (seconds + 1 - this.#seconds || nanos - this.#nanos) < 0) {
      const step = formatTime(makeTime(this.#seconds, this.#nanos) - makeTime(seconds, nanos), 6);
      throw new RecordError(`is stamped ${step} s before the one before it (-Cignore_time_err reads on)`);
    }
    batch.seconds[i] = this.#seconds = seconds;
    batch.nanos[i] = this.#nanos = nanos;
    if (this.#addedNanos > 0) batch.fraction[i] = 0;
  }
}
