import { readClientHello, readHandshake } from './client-hello.ts';
import { isGoogleHello, readGoogleHello } from './google-hello.ts';
import { isHttpResponse, readHttpRequest } from './http-request.ts';
import { MAX_PIECES, PieceRing } from './piece-ring.ts';
import { numberOfKeys, type InitialKeys } from './quic-keys.ts';
import { visitClearFragments, visitInitialFragments } from './quic-packets.ts';
import { clearVersionAt, quicVersionAt } from './quic-versions.ts';
import { MAX_HELLO_BYTES, newReading, UNSURE, type FragmentSink, type Reading } from './reading.ts';
import {
  findAfterPreamble,
  HANDSHAKE,
  isApplicationData,
  isDtlsHandshake,
  readTlsRecords,
  visitDtlsFragments,
} from './tls-records.ts';

/** How many of a conversation's packets with payload, both sides together, are worth offering. */
export const HELLO_PACKETS = 32;

/** The most places in a stream at which a hello is tried. All but one are false starts. */
const MAX_STARTS = 8;

/** What a client said first. */
export interface Hello {
  /** In lower case, with no port or last dot. A byte that no host name has is a backslash and three decimal digits. */
  readonly serverName?: string;
  /** DTLS counts as `tls`. */
  readonly from: 'tls' | 'quic' | 'http';
  /** The side that sent it, and so the client. */
  readonly side: 0 | 1;
  /** The protocols that it offers, in its order, joined by commas. */
  readonly alpn?: string;
  readonly ja4?: string;
}

export interface HelloFinderOptions {
  readonly ja4?: boolean;
  /** The bytes that hold the pieces of all hellos. By default, 16 MiB. */
  readonly memory?: number;
  /** The most hellos that may be partly there at once. By default, 65,536. */
  readonly maxWaiting?: number;
}

/** What is known of one side of a conversation. */
enum Flag {
  /** No bytes are missing before `#nextSeq`, so a segment there is not the tail of a hello that is yet to come. */
  IN_ORDER = 1,
  /** It has an entry in `#waits`. */
  WAITING = 2,
  /** It has asked a proxy for a tunnel. */
  TUNNEL = 4,
  SETTLED = 8,
}

/** A hello that is partly there, or bytes that may turn out to be one. */
interface Wait {
  /** The most that could be told so far. */
  best: Reading;
  pieces: number;
  /** A piece of it was written over. */
  hasLost: boolean;
  keys: InitialKeys | undefined;
}

type Reader = (bytes: Uint8Array, from: number, to: number) => Reading | undefined;

/**
 * Finds the client's hello of each conversation by its content, in whatever pieces and order it comes.
 * Beside the limits in its options, it takes 26 bytes for each conversation number. Within it, a side of a
 * conversation is a slot: twice the conversation's number, plus the side.
 */
export class HelloFinder {
  /** How many hellos were given up because of a limit. */
  dropped = 0;
  readonly #withJa4: boolean;
  readonly #maxWaiting: number;
  readonly #ring: PieceRing;
  readonly #waits = new Map<number, Wait>();
  #flags = new Uint8Array(0);
  #nextSeq = new Int32Array(0);
  #chains = new Float64Array(0);

  constructor({ ja4 = false, memory = 16 << 20, maxWaiting = 65_536 }: HelloFinderOptions = {}) {
    this.#withJa4 = ja4;
    this.#maxWaiting = maxWaiting;
    this.#ring = new PieceRing(memory);
  }

  /**
   * Says where a side's TCP stream begins: at its SYN's sequence number plus 1. This only saves time. Without it,
   * a side's first segments are copied, in case the start of a hello comes after them.
   */
  begin(conversation: number, side: 0 | 1, seq: number): void {
    const slot = 2 * conversation + side;
    if (slot >= this.#flags.length) this.#grow(slot);
    if (this.#flags[slot] !== 0 || this.#chains[slot] !== 0) return;
    this.#flags[slot] = Flag.IN_ORDER;
    this.#nextSeq[slot] = seq;
  }

  /**
   * Takes a packet's payload, of which the capture left out `missing` bytes after `to`. Returns the hello that it
   * completes. A conversation has one, except that TLS's may follow a CONNECT.
   */
  offer(
    conversation: number,
    side: 0 | 1,
    isTcp: boolean,
    bytes: Uint8Array,
    from: number,
    to: number,
    seq: number,
    missing: number,
  ): Hello | undefined {
    const slot = 2 * conversation + side;
    if (slot >= this.#flags.length) this.#grow(slot);
    if (from >= to || this.#flags[slot] & Flag.SETTLED) return undefined;
    const reading = isTcp
      ? this.#offerSegment(slot, bytes, from, to, seq | 0, missing)
      : this.#offerDatagram(slot, bytes, from, to, missing);
    return reading && this.#conclude(slot, reading);
  }

  /** Whether a hello is partly there. */
  isWaiting(conversation: number): boolean {
    return this.#partial(2 * conversation) !== undefined || this.#partial(2 * conversation + 1) !== undefined;
  }

  /** Whether its last hello has been returned, so that there is no use in offering more. */
  isSettled(conversation: number): boolean {
    return 2 * conversation < this.#flags.length && (this.#flags[2 * conversation] & Flag.SETTLED) !== 0;
  }

  /** Returns what `peek` does, and forgets the conversation. */
  finish(conversation: number): Hello | undefined {
    const hello = this.peek(conversation);
    this.forget(conversation);
    return hello;
  }

  /** What can be told from a hello that is partly there. */
  peek(conversation: number): Hello | undefined {
    const first = this.#partial(2 * conversation);
    const second = this.#partial(2 * conversation + 1);
    if (second && (!first || (second.serverName && !first.serverName))) return helloOf(second, 1);
    return first && helloOf(first, 0);
  }

  /** Frees the number for another conversation. */
  forget(conversation: number): void {
    if (2 * conversation >= this.#flags.length) return;
    for (let slot = 2 * conversation; slot < 2 * conversation + 2; slot++) {
      if (this.#partial(slot) && this.#waits.get(slot)?.hasLost) this.dropped++;
      this.#endWait(slot);
      this.#flags[slot] = 0;
      this.#chains[slot] = 0;
    }
  }

  #offerSegment(
    slot: number,
    bytes: Uint8Array,
    from: number,
    to: number,
    seq: number,
    missing: number,
  ): Reading | undefined {
    const isInOrder = this.#follow(slot, seq, to - from + missing);
    const isWaiting = (this.#flags[slot] & Flag.WAITING) !== 0;
    let reading = this.#readStream(slot, bytes, from, to);
    if (reading === undefined && !isWaiting) {
      if (isApplicationData(bytes, from, to) || isHttpResponse(bytes, from, to)) {
        this.#flags[slot] |= Flag.IN_ORDER;
        return undefined;
      }
      const start = findAfterPreamble(bytes, from, to);
      if (start < 0) {
        if (!isInOrder) this.#keep(slot, 0, seq, false, bytes, from, to);
        return undefined;
      }
      seq += start - from;
      from = start;
      reading = this.#readStream(slot, bytes, from, to);
    }
    return reading?.isDone ? reading : this.#addSegment(slot, seq, reading, bytes, from, to);
  }

  /** Notes a segment, and returns whether all that comes before it has been seen. */
  #follow(slot: number, seq: number, length: number): boolean {
    const flags = this.#flags;
    const wasInOrder = (flags[slot] & Flag.IN_ORDER) !== 0;
    const isInOrder = wasInOrder && seq === this.#nextSeq[slot];
    this.#nextSeq[slot] = seq + length;
    if (wasInOrder && !isInOrder) flags[slot] &= ~Flag.IN_ORDER;
    // An answer, unless it is a repeat, shows that what the other side has said so far is whole.
    else if (this.#chains[slot ^ 1] !== 0) flags[slot ^ 1] |= Flag.IN_ORDER;
    return isInOrder;
  }

  #readStream(slot: number, bytes: Uint8Array, from: number, to: number): Reading | undefined {
    if (bytes[from] === HANDSHAKE) return readTlsRecords(bytes, from, to, this.#withJa4);
    return this.#flags[slot] & Flag.TUNNEL ? undefined : readHttpRequest(bytes, from, to);
  }

  /** `alone` is what the segment says by itself. */
  #addSegment(
    slot: number,
    seq: number,
    alone: Reading | undefined,
    bytes: Uint8Array,
    from: number,
    to: number,
  ): Reading | undefined {
    const isFirst = this.#chains[slot] === 0;
    this.#keep(slot, 0, seq, alone !== undefined, bytes, from, to);
    const wait = this.#wait(slot);
    wait.best = better(wait.best, alone);
    if (isFirst && to - from < MAX_HELLO_BYTES) return this.#checkLimits(slot, wait, 0);
    return this.#reassemble(slot, wait, (joined, start, end) => this.#readStream(slot, joined, start, end));
  }

  #offerDatagram(slot: number, bytes: Uint8Array, from: number, to: number, missing: number): Reading | undefined {
    if (isDtlsHandshake(bytes, from, to)) return this.#offerDtls(slot, bytes, from, to);
    if (quicVersionAt(bytes, from, to) === undefined && clearVersionAt(bytes, from, to) === 0) return undefined;
    return this.#offerQuic(slot, bytes, from, to, missing);
  }

  #offerDtls(slot: number, bytes: Uint8Array, from: number, to: number): Reading | undefined {
    let size = -1;
    visitDtlsFragments(bytes, from, to, (number, length, offset, start, end) => {
      size = length;
      this.#keep(slot, (number << 24) | length, offset, offset === 0, bytes, start, end);
    });
    if (size < 0) return undefined;
    const wait = this.#wait(slot);
    wait.best = better(wait.best, newReading('tls'));
    return this.#reassemble(slot, wait, (joined, start, end) =>
      readClientHello(joined, start, end, size, 'd', this.#withJa4),
    );
  }

  #offerQuic(slot: number, bytes: Uint8Array, from: number, to: number, missing: number): Reading | undefined {
    // The other side is the client, and a server's packets have other keys.
    if (this.#partial(slot ^ 1) !== undefined) return undefined;
    const before = this.#chains[slot];
    let keys = this.#waits.get(slot)?.keys;
    // A hello that is sent again under other keys may be another hello.
    const sinkFor =
      (opener?: InitialKeys): FragmentSink =>
      (offset, frames, start, end) => {
        keys = opener;
        const mayOpen = offset === 0 || isGoogleHello(frames, start, end);
        this.#keep(slot, keys ? numberOfKeys(keys) : 0, offset, mayOpen, frames, start, end);
      };
    const clearVersion = clearVersionAt(bytes, from, to);
    if (clearVersion > 0) visitClearFragments(bytes, from, to, clearVersion, sinkFor());
    else visitInitialFragments(bytes, from, to, missing, keys, sinkFor);
    if (this.#chains[slot] === before) return undefined;

    const wait = this.#wait(slot);
    wait.keys = keys;
    // A whole packet that the client's keys opened is the client's.
    if (keys && missing === 0) wait.best = better(wait.best, newReading('quic'));
    return this.#reassemble(slot, wait, (joined, start, end) =>
      isGoogleHello(joined, start, end)
        ? readGoogleHello(joined, start, end)
        : readHandshake(joined, start, end, 'q', this.#withJa4),
    );
  }

  #keep(
    slot: number,
    message: number,
    at: number,
    mayOpen: boolean,
    bytes: Uint8Array,
    from: number,
    to: number,
  ): void {
    this.#chains[slot] = this.#ring.add(this.#chains[slot], message, at, mayOpen, bytes, from, to);
  }

  /** Reads the pieces from each place where a hello may begin. Returns a reading only when the wait is over. */
  #reassemble(slot: number, wait: Wait, read: Reader): Reading | undefined {
    const ring = this.#ring;
    const pieces = ring.pieces(this.#chains[slot]);
    wait.hasLost ||= ring.hasLost;
    wait.pieces = pieces.length;
    let longest = -1;
    let starts = 0;
    let tried: number | undefined;
    for (const { offset, mayOpen } of pieces) {
      if (!mayOpen || offset === tried) continue;
      if (++starts > MAX_STARTS) break;
      tried = offset;
      const size = ring.join(pieces, offset);
      const reading = read(ring.bytes, ring.size, ring.size + size);
      if (reading?.isDone) return reading;
      if (reading !== undefined) longest = Math.max(longest, size);
      wait.best = better(wait.best, reading);
    }
    const wasFalseStart = starts > 0 && longest < 0 && wait.best === UNSURE;
    if (!wasFalseStart) return this.#checkLimits(slot, wait, longest);
    this.#endWait(slot);
    return undefined;
  }

  /** Gives up a hello that is beyond a limit, and returns what is known of it. */
  #checkLimits(slot: number, wait: Wait, size: number): Reading | undefined {
    if (size < MAX_HELLO_BYTES && wait.pieces < MAX_PIECES && this.#waits.size <= this.#maxWaiting) return undefined;
    this.#endWait(slot);
    if (wait.best === UNSURE) return undefined;
    this.dropped++;
    return wait.best;
  }

  #conclude(slot: number, reading: Reading): Hello {
    this.#endWait(slot);
    this.#endWait(slot ^ 1);
    if (reading.isTunnel) this.#flags[slot] |= Flag.TUNNEL;
    else this.#flags[slot] = this.#flags[slot ^ 1] = Flag.SETTLED;
    return helloOf(reading, (slot & 1) as 0 | 1);
  }

  #wait(slot: number): Wait {
    let wait = this.#waits.get(slot);
    if (wait === undefined) {
      wait = { best: UNSURE, pieces: 0, hasLost: false, keys: undefined };
      this.#waits.set(slot, wait);
      this.#flags[slot] |= Flag.WAITING;
    }
    return wait;
  }

  #endWait(slot: number): void {
    if ((this.#flags[slot] & Flag.WAITING) === 0) return;
    this.#waits.delete(slot);
    this.#flags[slot] &= ~Flag.WAITING;
  }

  #partial(slot: number): Reading | undefined {
    if (slot >= this.#flags.length || (this.#flags[slot] & Flag.WAITING) === 0) return undefined;
    const best = this.#waits.get(slot)?.best;
    return best === UNSURE ? undefined : best;
  }

  #grow(slot: number): void {
    const length = Math.max(2 * this.#flags.length, (slot | 1) + 1);
    this.#flags = copiedInto(new Uint8Array(length), this.#flags);
    this.#nextSeq = copiedInto(new Int32Array(length), this.#nextSeq);
    this.#chains = copiedInto(new Float64Array(length), this.#chains);
  }
}

function copiedInto<Column extends Uint8Array | Int32Array | Float64Array>(larger: Column, column: Column): Column {
  larger.set(column);
  return larger;
}

/** The reading that tells more, or else the later. */
function better(known: Reading, next: Reading | undefined): Reading {
  if (next === undefined || next === UNSURE) return known;
  return (known.serverName && !next.serverName) || (known.alpn && !next.alpn && !next.serverName) ? known : next;
}

function helloOf({ serverName, from, alpn, ja4 }: Reading, side: 0 | 1): Hello {
  return { serverName, from, side, alpn, ja4 };
}
