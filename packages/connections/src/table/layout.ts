// Where a connection's state lies. All of it is in typed arrays, by a number for the connection: its slot.
import { large } from '@coral/native/internal';

/**
 * A record is three cache lines: one that is common, and one for each side. Side 0 sent the first packet.
 * Times are nanoseconds after the second in which it came.
 */
export enum Size {
  DOUBLES = 24,
  WORDS = 48,
  LINE_DOUBLES = 8,
  LINE_WORDS = 16,
  /** The first packet's key, as a flow table has it: two addresses, then `pro`, `ok`, `sport` and `dport`. */
  TUPLE_BYTES = 40,
}

/** The doubles of the common line. */
export enum At {
  /** Counts connections from 0, in the order of their first packets. */
  SERIAL,
  EARLIEST,
  LATEST,
  /** The time of the last SYN, and after the handshake its round trip. */
  HANDSHAKE,
}

/** Its words, after those. */
export enum Word {
  SECOND = 8,
  STATUS,
  /** What `ConversationIndex` calls its key. */
  KEY,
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
  /** `Flag`s. */
  FLAGS,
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
  /** It did so before the other side had sent any packet with a SYN or a payload. */
  ABORTED_FIRST = 0x2000,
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
  /** From this bit up is an `End`. */
  END_SHIFT = 8,
}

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

/** All the memory is asked for at once. Pages that are never written cost nothing. */
export class Records {
  readonly doubles: Float64Array;
  readonly words: Int32Array;
  readonly tuples: DataView;

  constructor(capacity: number) {
    this.doubles = large(new Float64Array(capacity * Size.DOUBLES));
    this.words = new Int32Array(this.doubles.buffer);
    this.tuples = large(new DataView(new ArrayBuffer(capacity * Size.TUPLE_BYTES)));
  }
}

/** Where a side's line begins among the doubles. Among the words it is twice this. */
export function lineOf(slot: number, side: number): number {
  return (Math.imul(slot, Size.DOUBLES) + Size.LINE_DOUBLES + (side << 3)) | 0;
}
