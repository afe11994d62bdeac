// Where a connection's state lies. All of it is in typed arrays, by a number for the connection: its slot.
import { large, prefetcher, preparePages } from '@coral/native/internal';

/**
 * A record is three cache lines: one that is common, and one for each side. Side 0 sent the first packet, and its line
 * follows the common one. The lines of side 1 lie apart, so that a connection with no answer never touches one.
 * Times are nanoseconds after the second in which the first packet came.
 */
export enum Size {
  /** From one common line to the next. */
  DOUBLES = 16,
  WORDS = 32,
  LINE_DOUBLES = 8,
  /** The first packet's key, as a flow table has it: two addresses, then `pro`, `ok`, `sport` and `dport`. */
  TUPLE_BYTES = 40,
}

/** The doubles of the common line. */
export enum At {
  EARLIEST,
  LATEST,
  /** The time of the last SYN, and after the handshake its round trip. */
  HANDSHAKE,
}

/** Its words, after those. */
export enum Word {
  SECOND = 6,
  STATUS,
  /** What `ConversationIndex` calls its key. */
  KEY,
  /** Counts connections in the order of their first packets. It wraps. */
  SERIAL,
  /** For each side, its `Flag`s. They are 0 until it has sent a packet. */
  FLAGS,
  /** For each side, the sequence number of its SYN. */
  INITIAL = 12,
  /** For each side, the lowest sequence number that is remembered. */
  LOWEST = 14,
}

/** The doubles of a side's line. */
export enum Side {
  PACKETS,
  BYTES,
  PAYLOAD,
  /** The sum of the squares of the lengths. */
  SQUARES,
  LATEST,
  GAP_MEAN,
  /** The sum of the squares of the gaps' deviations, by Welford's method. */
  GAP_SQUARES,
}

/** Its words, after those. */
export enum SideWord {
  /** The sequence number after the highest that was seen. */
  NEXT = 14,
  RETRANSMITTED,
}

/** TCP's flags, and above them what else is known of a side. */
export enum Flag {
  FIN = 1,
  SYN = 2,
  RST = 4,
  ACK = 16,
  HAS_FLAGS = 0x100,
  /** `NEXT` and `LOWEST` are set. */
  HAS_SEQUENCE = 0x200,
  /** Its part of `TcpStreams` is in use. */
  HAS_STREAM = 0x400,
  /** It sent a SYN without an ACK. */
  OPENED = 0x800,
  /** It sent a reset before both sides had sent FIN. */
  ABORTED = 0x1000,
  /** It did so before the other side had sent a SYN, a FIN or a payload. */
  ABORTED_FIRST = 0x2000,
  HEARD = 0x4000,
}

/** The bits of `Word.STATUS`. */
export enum Status {
  /** In the index's key, side 0 stands second. */
  FLIPPED = 1,
  IPV6 = 2,
  TCP = 4,
  CLOSED = 8,
  HAS_SYN_TIME = 16,
  HAS_RTT = 32,
  /** A flow's row has been given the round trip. */
  RTT_TAKEN = 64,
}

/** From this bit of the status up is an `End`. */
export const END_SHIFT = 8;

/** Why a connection's row ended. */
export enum End {
  OPEN,
  CLOSE,
  RESET,
  IDLE,
  REUSE,
  LIMIT,
  INPUT,
}

/** The C library puts a large array 16 bytes into a page. Starting here, no line of a record lies in two of the cache. */
const ALIGNED = 112;
const SLOTS_AHEAD = 1 << 15;

/** All the memory is asked for at once. Pages that are never written cost nothing. */
export class Records {
  readonly doubles: Float64Array;
  readonly words: Int32Array;
  readonly tuples: DataView;
  /** Where the lines of side 1 begin among the doubles. */
  readonly #answers: number;
  readonly #tupleWords: Int32Array;
  readonly #prefetch = prefetcher();

  constructor(capacity: number) {
    const memory = large(new Uint8Array(ALIGNED + 8 * capacity * (Size.DOUBLES + Size.LINE_DOUBLES))).buffer;
    this.doubles = new Float64Array(memory, ALIGNED);
    this.words = new Int32Array(memory, ALIGNED);
    this.tuples = large(new DataView(new ArrayBuffer(capacity * Size.TUPLE_BYTES)));
    this.#tupleWords = new Int32Array(this.tuples.buffer);
    this.#answers = capacity * Size.DOUBLES;
  }

  /** Where a side's line begins among the doubles. Among the words it is twice this. */
  lineOf(slot: number, side: number): number {
    const first = (slot << 4) + Size.LINE_DOUBLES;
    return (first + ((this.#answers + (slot << 3) - first) & -side)) | 0;
  }

  /** Told of each slot that is used for the first time, so that those to come are ready. */
  expectAfter(slot: number): void {
    if ((slot + 1) % SLOTS_AHEAD !== 0) return;
    const [from, length] = [slot + SLOTS_AHEAD, SLOTS_AHEAD];
    preparePages(this.words, 4 * Size.WORDS * from, 4 * Size.WORDS * length);
    preparePages(this.tuples, Size.TUPLE_BYTES * from, Size.TUPLE_BYTES * length);
  }

  /** Pulls the common line and that of side 0 into the cache, and if asked the tuple. */
  fetch(slots: Int32Array, count: number, withTuples = false): void {
    this.#prefetch(this.words, slots, count, Size.WORDS, 2);
    if (withTuples) this.#prefetch(this.#tupleWords, slots, count, Size.TUPLE_BYTES / 4, 2);
  }

  flagsOf(slot: number, side: number): number {
    return this.words[(slot << 5) + Word.FLAGS + side];
  }

  packetsOf(slot: number, side: number): number {
    return this.flagsOf(slot, side) === 0 ? 0 : this.doubles[this.lineOf(slot, side) + Side.PACKETS];
  }

  clear(slot: number): void {
    const { doubles } = this;
    const answers = this.flagsOf(slot, 1) === 0 ? 0 : this.lineOf(slot, 1);
    for (let n = 0; n < Size.DOUBLES; n++) doubles[(slot << 4) + n] = 0;
    if (answers > 0) for (let n = 0; n < Size.LINE_DOUBLES; n++) doubles[answers + n] = 0;
  }
}
