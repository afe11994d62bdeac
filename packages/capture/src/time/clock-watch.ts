// Keeps a wrong time stamp from stranding the interval clock. It goes by the sequence of packets alone, so that a
// pipe and a file give the same result however their reads fall.
import { formatTime, makeTime, type Log, type Time } from '@coral/base';
import { countOf, secondsOf } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';
import { copyPackets } from '../sources/copy-packets.ts';
import { countWithoutTicks } from './ticks.ts';

/** A step of a trace's time is a leap if it is longer than both of these. */
const LEAP_SECONDS = 900;
const LEAP_INTERVALS = 3;
/** A live source sends ticks, and so has no gaps to allow for. */
const LIVE_LEAP_SECONDS = 60;

/** A leap is believed once the packets after it pass one of these. */
const BURST_PACKETS = 1000;
const BURST_SECONDS = 10;
const BURST_BYTES = 16 << 20;

const REMEMBERED_GAPS = 16;
const MAX_WARNINGS = 10;
/** More false leaps than this, at more than one in so many packets, are a second clock and no accident. */
const MAX_FALSE_LEAPS = 100;
const PACKETS_PER_FALSE_LEAP = 1000;

/** Some packets, and what is known of their times. */
export interface Piece {
  readonly batch: PacketBatch;
  /** How often their clock had been set back before them. */
  readonly era: number;
  /** They are stamped far ahead of their neighbours, whose time this is. */
  readonly strayAt?: Time;
}

/** Packets from a leap on, held until it is known whether the clock went with them. */
interface Leap<Held extends Piece = Piece> {
  /** The first one's seconds. */
  readonly to: number;
  readonly held: Held[];
  packets: number;
  bytes: number;
}

/** Follows one clock, in whole seconds: that of a trace, or the host's on all its interfaces. */
export class ClockWatch<P extends Piece> {
  readonly #name: string;
  readonly #isLive: boolean;
  readonly #log: Log;
  #leapSeconds: number;
  /** The latest time that is believed. */
  #clock = 0;
  #first = 0;
  #previous = 0;
  #packets = 0;
  #era = 0;
  #leap: Leap<P> | undefined;
  /** What the clock has leapt over. */
  #gaps: { from: number; to: number }[] = [];
  #falseLeaps = 0;
  #bursts = 0;
  #strays = 0;

  constructor(name: string, { interval, isLive }: { interval: Time; isLive: boolean }, log: Log) {
    this.#name = name;
    this.#isLive = isLive;
    this.#log = log;
    this.#leapSeconds = isLive ? LIVE_LEAP_SECONDS : Math.max(LEAP_SECONDS, LEAP_INTERVALS * secondsOf(interval));
  }

  /** The same packets in the same order, with `era` and `strayAt` filled in. */
  async *follow(pieces: AsyncIterable<P>): AsyncGenerator<P> {
    for await (const piece of pieces) for (const judged of this.#judge(piece)) yield judged;
    // With nothing more to go by, a leap ahead is a gap, and packets from behind are just late.
    if (this.#leap) yield* this.#release(this.#leap);
    if (this.#bursts > MAX_WARNINGS) this.#warn(`in all, ${countOf(this.#strays, 'packet')} stamped far ahead`);
  }

  /** Whether a batch's extremes are known, and so near the clock that no packet between them can leap. */
  admits({ seconds, extremes }: PacketBatch): boolean {
    if (!extremes || this.#leap || this.#packets === 0) return false;
    const [earliest, latest, reach] = [seconds[extremes[0]], seconds[extremes[1]], this.#leapSeconds];
    return latest <= this.#clock + reach && earliest >= Math.max(this.#previous, latest) - reach;
  }

  /** Moves the clock past a batch that it admits. */
  pass({ seconds, count, extremes }: PacketBatch): void {
    this.#previous = seconds[count - 1];
    this.#clock = Math.max(this.#clock, seconds[extremes![1]]);
    this.#packets += count;
  }

  *#judge(piece: P): Generator<P> {
    const { batch } = piece;
    if (this.admits(batch)) {
      this.pass(batch);
      yield { ...piece, era: this.#era };
      return;
    }
    // A reader may shorten the batch once it has it.
    const { count } = batch;
    if (this.#packets === 0 && count > 0) this.#clock = this.#first = this.#previous = batch.seconds[0];
    for (let from = 0; from < count;) {
      if (this.#leap) {
        from = yield* this.#hold(this.#leap, piece, from);
        continue;
      }
      const to = this.#findLeap(batch, from);
      if (to < count) this.#leap = { to: batch.seconds[to], held: [], packets: 0, bytes: 0 };
      this.#packets += to - from;
      if (to > from) yield { ...piece, batch: batch.slice(from, to), era: this.#era };
      from = to;
    }
  }

  /** Moves the clock along the packets, up to the first that leaps. */
  #findLeap({ seconds, count }: PacketBatch, from: number): number {
    for (let i = from; i < count; i = nextChange(seconds, i, count)) {
      const second = seconds[i];
      if (second > this.#clock + this.#leapSeconds) return i;
      if (second < this.#previous - this.#leapSeconds && this.#mayReturnTo(second, this.#packets + i - from)) return i;
      this.#previous = second;
      if (second > this.#clock) this.#clock = second;
    }
    return count;
  }

  /** A trace's clock goes back only to undo a leap, or a beginning that was no more than a burst. */
  #mayReturnTo(second: number, packetsBefore: number): boolean {
    if (this.#isLive) return true;
    if (packetsBefore <= BURST_PACKETS && this.#clock <= this.#first + BURST_SECONDS) return true;
    return this.#gaps.some(({ from, to }) => second >= from - this.#leapSeconds && second < to);
  }

  /** Holds packets until one decides on the leap, and returns where it stopped. */
  *#hold(leap: Leap<P>, piece: P, from: number): Generator<P, number> {
    const { count, seconds, captured } = piece.batch;
    let to = from;
    for (; to < count && !this.#refutes(leap, seconds[to]) && !confirms(leap, seconds[to]); to++) {
      leap.packets++;
      leap.bytes += captured[to];
    }
    // The lane names a group of packets by its first row, and only the copy of a held row will be renumbered.
    piece.batch.decoded = undefined;
    if (to > from) leap.held.push({ ...piece, batch: copyPackets(piece.batch.slice(from, to)) });
    if (to < count) yield* this.#refutes(leap, seconds[to]) ? this.#reject(leap) : this.#believe(leap);
    return to;
  }

  /** Whether a packet of this time shows that the clock did not go with the leap. */
  #refutes({ to }: Leap, second: number): boolean {
    const margin = this.#leapSeconds / 2;
    if (to < this.#clock) return second >= this.#clock - margin;
    // A packet that has no time, as some in pcapng, is given 0 and shows nothing.
    return second > 0 && second >= this.#clock - this.#leapSeconds && second < to - margin;
  }

  *#believe(leap: Leap<P>): Generator<P> {
    if (leap.to > this.#clock) {
      this.#gaps = [...this.#gaps, { from: this.#clock, to: leap.to }].slice(-REMEMBERED_GAPS);
    } else {
      this.#warn(`the clock went back from ${this.#clock} to ${leap.to}; intervals start again there`);
      this.#gaps = this.#gaps.filter(({ to }) => to <= leap.to);
      this.#era++;
    }
    this.#clock = this.#previous = leap.to;
    yield* this.#release(leap);
  }

  *#reject(leap: Leap<P>): Generator<P> {
    const isAhead = leap.to > this.#clock;
    if (isAhead) this.#reportStrays(leap);
    yield* this.#release(leap, isAhead ? makeTime(this.#clock) : undefined);
    if (++this.#falseLeaps > Math.max(MAX_FALSE_LEAPS, this.#packets / PACKETS_PER_FALSE_LEAP)) {
      this.#warn('its packets are stamped by clocks that are far apart; intervals now follow the latest');
      this.#leapSeconds = Infinity;
    }
  }

  *#release({ held, packets }: Leap<P>, strayAt?: Time): Generator<P> {
    this.#leap = undefined;
    this.#packets += packets;
    for (const piece of held) yield { ...piece, era: this.#era, strayAt };
  }

  #reportStrays({ held }: Leap): void {
    const count = held.reduce((sum, { batch }) => sum + countWithoutTicks(batch), 0);
    this.#strays += count;
    if (++this.#bursts > MAX_WARNINGS) return;
    const [{ batch }] = held;
    const stamp = formatTime(makeTime(batch.seconds[0], batch.nanos[0]), 6);
    const outcome = `${countOf(count, 'packet')} stamped far ahead, and counted in the current interval`;
    this.#warn(`the clock leapt from ${this.#clock} to ${stamp} and came back; ${outcome}`);
  }

  #warn(message: string): void {
    this.#log.warn(`${this.#name}: ${message}`);
  }
}

function confirms({ to, packets, bytes }: Leap, second: number): boolean {
  return packets >= BURST_PACKETS || bytes >= BURST_BYTES || second > to + BURST_SECONDS;
}

/** The next packet whose second is not that of packet `from`. */
function nextChange(seconds: Uint32Array, from: number, count: number): number {
  const second = seconds[from];
  // Most batches of a busy link lie within one second, which comparing the column with itself shows fastest.
  if (from === 0 && seconds[count - 1] === second) {
    const bytes = new Uint8Array(seconds.buffer, seconds.byteOffset, 4 * count);
    if (Buffer.compare(bytes.subarray(4), bytes.subarray(0, -4)) === 0) return count;
  }
  let i = from + 1;
  while (i < count && seconds[i] === second) i++;
  return i;
}
