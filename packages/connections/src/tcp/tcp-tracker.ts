// Follows a TCP connection's opening and closing.
import { At, Flag, Size, Status, Word, type Records } from '../table/layout.ts';
import type { Segment } from '../table/segment.ts';
import { TcpStreams } from './tcp-streams.ts';

/** A client that resets its own unanswered SYN has made no round trip. */
const givesUp = (flags: number, other: number): boolean => (flags & Flag.RST) !== 0 && other === 0;

export class TcpTracker {
  readonly streams: TcpStreams;
  readonly #doubles: Float64Array;
  readonly #words: Int32Array;
  /** By slot, the flow that took the round trip. */
  readonly #takers: Int32Array;

  constructor(records: Records, capacity: number) {
    this.streams = new TcpStreams(records, capacity);
    this.#doubles = records.doubles;
    this.#words = records.words;
    this.#takers = new Int32Array(capacity);
  }

  /** The handshake's round trip in seconds, or NaN. */
  rttOf(slot: number): number {
    const nanos = this.#doubles[slot * Size.DOUBLES + At.HANDSHAKE];
    return this.#words[slot * Size.WORDS + Word.STATUS] & Status.HAS_RTT && nanos >= 0 ? nanos / 1e9 : NaN;
  }

  /** Whether this flow is the first to ask for a connection's round trip. It may ask again, as an active one does. */
  takesRtt(slot: number, flow: number): boolean {
    const statusAt = slot * Size.WORDS + Word.STATUS;
    if ((this.#words[statusAt] & Status.RTT_TAKEN) === 0) this.#takers[slot] = flow;
    this.#words[statusAt] |= Status.RTT_TAKEN;
    return this.#takers[slot] === flow;
  }

  /** Whether a segment with a SYN begins another connection between the same ports. */
  beginsAnother(slot: number, side: number, { flags, seq, ack }: Segment): boolean {
    const words = this.#words;
    const record = slot * Size.WORDS;
    const own = words[slot * Size.WORDS + Word.FLAGS + side];
    const other = words[slot * Size.WORDS + Word.FLAGS + (side ^ 1)];
    if (own & Flag.SYN && words[record + Word.INITIAL + side] === seq) return false;
    // A server may answer a repeated SYN with another number. And it may be seen just before its client.
    if (flags & Flag.ACK && other & Flag.SYN) {
      const answered = (ack - words[record + Word.INITIAL + (side ^ 1)]) >>> 0;
      return (own & Flag.SYN) !== 0 && (answered === 0 || answered > 0xffff);
    }
    if (own & Flag.SYN || words[record + Word.STATUS] & Status.CLOSED) return true;
    // Its own data may have overtaken it.
    if (own & Flag.HAS_SEQUENCE) return (words[record + Word.LOWEST + side] - seq - 1) >>> 0 > 0xffff;
    return (flags & Flag.ACK) === 0 && (other & Flag.SYN) === 0 && (other & Flag.HAS_SEQUENCE) !== 0;
  }

  /** Takes a segment whose flags were captured. Returns true if it closes the connection. */
  add(slot: number, side: number, segment: Segment): boolean {
    const words = this.#words;
    const ownAt = Math.imul(slot, Size.WORDS) + Word.FLAGS + side;
    const other = words[Math.imul(slot, Size.WORDS) + Word.FLAGS + (side ^ 1)];
    const statusAt = Math.imul(slot, Size.WORDS) + Word.STATUS;
    const { flags } = segment;
    if (flags & Flag.SYN) this.#noteSyn(slot, side, segment);
    else if (flags & Flag.ACK && words[statusAt] & Status.HAS_SYN_TIME && !givesUp(flags, other)) {
      const at = Math.imul(slot, Size.DOUBLES) + At.HANDSHAKE;
      this.#doubles[at] = segment.time - this.#doubles[at];
      words[statusAt] ^= Status.HAS_SYN_TIME | Status.HAS_RTT;
    }
    const before = words[ownAt];
    words[ownAt] = before | flags | Flag.HAS_FLAGS;
    // What a reset carries is a message, and no part of the stream.
    const takesRoom = (segment.payload > 0 || (flags & (Flag.SYN | Flag.FIN)) !== 0) && (flags & Flag.RST) === 0;
    if (takesRoom) this.streams.send(slot, side, segment, other !== 0);
    if (flags & Flag.ACK && other & Flag.HAS_STREAM) this.streams.acknowledge(slot, side ^ 1, segment);
    if ((flags & (Flag.FIN | Flag.RST)) === 0) return false;

    if (flags & Flag.RST && (before & other & Flag.FIN) === 0) {
      const isOpen = other & (Flag.SYN | Flag.HAS_SEQUENCE);
      words[ownAt] |= isOpen || before & Flag.ABORTED ? Flag.ABORTED : Flag.ABORTED | Flag.ABORTED_FIRST;
    }
    return (flags & Flag.RST) !== 0 || (other & Flag.FIN) !== 0;
  }

  #noteSyn(slot: number, side: number, { flags, seq, time }: Segment): void {
    const words = this.#words;
    const record = slot * Size.WORDS;
    const ownAt = slot * Size.WORDS + Word.FLAGS + side;
    const isRenumbered = words[ownAt] & Flag.SYN && words[record + Word.INITIAL + side] !== seq;
    if (isRenumbered) words[ownAt] &= ~Flag.HAS_SEQUENCE;
    words[record + Word.INITIAL + side] = seq;
    const wasRefusal = (words[ownAt] & (Flag.ABORTED | Flag.SYN)) === Flag.ABORTED;
    if (flags & Flag.ACK && wasRefusal) {
      // The client has tried again with the same number, and this time it is accepted.
      words[ownAt] &= ~(Flag.ABORTED | Flag.ABORTED_FIRST);
      words[record + Word.STATUS] &= ~Status.CLOSED;
    }
    if (flags & Flag.ACK) return;
    words[ownAt] |= Flag.OPENED;
    if (words[record + Word.STATUS] & Status.HAS_RTT) return;
    this.#doubles[slot * Size.DOUBLES + At.HANDSHAKE] = time;
    words[record + Word.STATUS] |= Status.HAS_SYN_TIME;
  }
}
