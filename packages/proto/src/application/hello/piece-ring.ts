import { MAX_HELLO_BYTES } from './reading.ts';

/** The most pieces that a hello may come in, repeats included. */
export const MAX_PIECES = 256;

/** The words before a piece's bytes. */
enum Word {
  /** How far back the piece before it in its chain is, or 0. */
  BACK,
  OFFSET,
  LENGTH,
  MESSAGE,
  MAY_OPEN,
  COUNT,
}
const HEADER = 4 * Word.COUNT;
/** Up to this length, a loop copies faster than a view can be made. */
const SHORT = 48;

export interface Piece {
  /** Its place in the message or stream, counted from that of the latest piece. */
  readonly offset: number;
  /** A hello may begin with it. */
  readonly mayOpen: boolean;
  /** Where it lies in the ring. */
  readonly at: number;
  readonly length: number;
}

/**
 * Chains of pieces of payload in one buffer, in which the newest write over the oldest. So nothing is ever freed.
 * A chain is known by the position of its latest piece, which only grows, and 0 is the empty chain.
 */
export class PieceRing {
  readonly size: number;
  /** The ring, then the room in which pieces are joined. */
  bytes = new Uint8Array(0);
  #words = new Int32Array(0);
  #position: number;
  /** The last call of `pieces` met one that had been written over. */
  hasLost = false;

  constructor(size: number) {
    this.size = this.#position = wholeWords(Math.max(size, HEADER + MAX_HELLO_BYTES));
  }

  /** Returns the longer chain. `message` tells the pieces of one hello from those of another. */
  add(
    chain: number,
    message: number,
    offset: number,
    mayOpen: boolean,
    source: Uint8Array,
    from: number,
    to: number,
  ): number {
    if (this.bytes.length === 0) {
      this.bytes = new Uint8Array(this.size + MAX_HELLO_BYTES);
      this.#words = new Int32Array(this.bytes.buffer);
    }
    const length = Math.min(to - from, MAX_HELLO_BYTES);
    const size = HEADER + wholeWords(length);
    const room = this.size - (this.#position % this.size);
    const position = size <= room ? this.#position : this.#position + room;
    const at = position % this.size;
    const word = at >> 2;
    this.#words[word + Word.BACK] = chain === 0 ? 0 : Math.min(position - chain, this.size);
    this.#words[word + Word.OFFSET] = offset;
    this.#words[word + Word.LENGTH] = length;
    this.#words[word + Word.MESSAGE] = message;
    this.#words[word + Word.MAY_OPEN] = mayOpen ? 1 : 0;
    if (length > SHORT) this.bytes.set(source.subarray(from, from + length), at + HEADER);
    else for (let n = 0; n < length; n++) this.bytes[at + HEADER + n] = source[from + n];
    this.#position = position + size;
    return position;
  }

  /** The pieces of the same message as the chain's latest, in order of their offsets. They hold until the next `add`. */
  pieces(chain: number): Piece[] {
    const words = this.#words;
    const latest = (chain % this.size) >> 2;
    const pieces: Piece[] = [];
    for (let count = 0; count < MAX_PIECES; count++) {
      this.hasLost = this.#position - chain > this.size;
      if (this.hasLost) break;
      const word = (chain % this.size) >> 2;
      if (words[word + Word.MESSAGE] === words[latest + Word.MESSAGE]) {
        pieces.push({
          // TCP's numbers wrap.
          offset: (words[word + Word.OFFSET] - words[latest + Word.OFFSET]) | 0,
          mayOpen: words[word + Word.MAY_OPEN] === 1,
          at: 4 * word + HEADER,
          length: words[word + Word.LENGTH],
        });
      }
      if (words[word + Word.BACK] === 0) break;
      chain -= words[word + Word.BACK];
    }
    return pieces.reverse().sort((a, b) => a.offset - b.offset);
  }

  /** Copies what follows on from the offset `start` without a gap to `bytes` at `size`, and returns its length. */
  join(pieces: readonly Piece[], start: number): number {
    let joined = 0;
    for (const { offset, at, length } of pieces) {
      const repeated = start + joined - offset;
      if (repeated < 0) break;
      const fresh = Math.min(length - repeated, MAX_HELLO_BYTES - joined);
      if (fresh <= 0) continue;
      this.bytes.copyWithin(this.size + joined, at + repeated, at + repeated + fresh);
      joined += fresh;
    }
    return joined;
  }
}

const wholeWords = (length: number): number => (length + 3) & ~3;
