// What each side of a TCP connection has sent before, and how long its data took to be acknowledged.
// Sequence numbers wrap, so two are compared by the sign of their difference as 32 bits.
import { Flag, SideWord, Size, Word, type Records } from '../table/layout.ts';
import type { Segment } from '../table/segment.ts';
import { Node, NodePool } from './node-pool.ts';

/** A stream's doubles. Only a side that has a gap or an answer touches them. */
export enum Stream {
  RTT_COUNT,
  RTT_SUM,
  RTT_MIN,
  RTT_MAX,
  DOUBLES = 6,
}

/** Its words, after those. */
enum StreamWord {
  /** The ranges that were skipped, the highest first. */
  GAPS = 8,
  GAP_COUNT,
  /** The segments that await an acknowledgement, the oldest first. */
  OLDEST,
  NEWEST,
}

enum Limit {
  /** At twice this many gaps, the older half count as seen. */
  GAPS = 512,
  /** How far back a side's bytes are remembered: between half of this and all of it. */
  SPAN = 1 << 30,
}

export class TcpStreams {
  /** By `streamOf`. */
  readonly doubles: Float64Array;
  /** Gaps that were not remembered, for a limit. */
  forgottenGaps = 0;
  readonly #words: Int32Array;
  readonly #records: Records;
  readonly #nodes = new NodePool();

  constructor(records: Records, capacity: number) {
    this.doubles = new Float64Array(2 * capacity * Stream.DOUBLES);
    this.#words = new Int32Array(this.doubles.buffer);
    this.#records = records;
  }

  /** Where a side's doubles begin, or -1 if they are all still 0. */
  streamOf(slot: number, side: number): number {
    const isUsed = this.#records.words[slot * Size.WORDS + Word.FLAGS + side] & Flag.HAS_STREAM;
    return isUsed ? (2 * slot + side) * Stream.DOUBLES : -1;
  }

  /** Takes a segment that has data, a SYN or a FIN. `isHeard` says that the other side's packets are seen too. */
  send(slot: number, side: number, segment: Segment, isHeard: boolean): void {
    const records = this.#records.words;
    const line = this.#records.lineOf(slot, side) << 1;
    const lowest = Math.imul(slot, Size.WORDS) + Word.LOWEST + side;
    const flagsAt = Math.imul(slot, Size.WORDS) + Word.FLAGS + side;
    const { seq, flags, payload } = segment;
    const end = (seq + payload + (flags & Flag.FIN) + ((flags & Flag.SYN) >> 1)) | 0;
    if ((records[flagsAt] & Flag.HAS_SEQUENCE) === 0) {
      records[flagsAt] |= Flag.HAS_SEQUENCE;
      records[lowest] = records[line + SideWord.NEXT] = seq;
    }
    const next = records[line + SideWord.NEXT];
    if (((seq - next) | 0) < 0) return this.#sendAgain(slot, side, seq, end);
    if (seq !== next) this.#addGap(this.#use(slot, side), next, seq);
    records[line + SideWord.NEXT] = end;
    if ((end - records[lowest]) >>> 0 > Limit.SPAN) this.#forgetBefore(slot, side, (end - (Limit.SPAN >> 1)) | 0);
    if (isHeard && payload > 0) this.#await(this.#use(slot, side), end, segment);
  }

  /** Takes a segment that acknowledges what `side` sent. Only one that names a segment's very end times it. */
  acknowledge(slot: number, side: number, { ack, time }: Segment): void {
    const [doubles, words, nodes] = [this.doubles, this.#words, this.#nodes];
    const stream = (2 * slot + side) * Stream.DOUBLES;
    let node = words[2 * stream + StreamWord.OLDEST];
    while (node !== 0 && ((ack - nodes.words[node + Node.END]) | 0) >= 0) {
      const rtt = time - nodes.times[(node >> 1) + 1];
      if (ack === nodes.words[node + Node.END] && rtt >= 0) {
        if (doubles[stream + Stream.RTT_COUNT]++ === 0 || rtt < doubles[stream + Stream.RTT_MIN])
          doubles[stream + Stream.RTT_MIN] = rtt;
        if (rtt > doubles[stream + Stream.RTT_MAX]) doubles[stream + Stream.RTT_MAX] = rtt;
        doubles[stream + Stream.RTT_SUM] += rtt;
      }
      node = nodes.release(node);
    }
    words[2 * stream + StreamWord.OLDEST] = node;
  }

  /** Forgets a side's stream. */
  release(slot: number, side: number): void {
    const stream = this.streamOf(slot, side);
    if (stream < 0) return;
    this.#nodes.releaseAll(this.#words[2 * stream + StreamWord.GAPS]);
    this.#nodes.releaseAll(this.#words[2 * stream + StreamWord.OLDEST]);
    this.doubles.fill(0, stream, stream + Stream.DOUBLES);
  }

  #use(slot: number, side: number): number {
    this.#records.words[slot * Size.WORDS + Word.FLAGS + side] |= Flag.HAS_STREAM;
    return (2 * slot + side) * Stream.DOUBLES;
  }

  #await(stream: number, end: number, { time }: Segment): void {
    const [words, nodes] = [this.#words, this.#nodes];
    const node = nodes.take();
    if (node === 0) return;
    nodes.words[node + Node.END] = end;
    nodes.times[(node >> 1) + 1] = time;
    if (words[2 * stream + StreamWord.OLDEST] === 0) words[2 * stream + StreamWord.OLDEST] = node;
    else nodes.words[words[2 * stream + StreamWord.NEWEST]] = node;
    words[2 * stream + StreamWord.NEWEST] = node;
  }

  /** For a segment that begins below the highest byte so far. */
  #sendAgain(slot: number, side: number, seq: number, end: number): void {
    const stream = this.streamOf(slot, side);
    const line = 2 * this.#records.lineOf(slot, side);
    const lowestAt = slot * Size.WORDS + Word.LOWEST + side;
    const [records, words] = [this.#records.words, this.#words];
    const [lowest, next] = [records[lowestAt], records[line + SideWord.NEXT]];
    const below = Math.max(0, Math.min((lowest - seq) | 0, (end - seq) | 0));
    const above = Math.max(0, (end - next) | 0);
    const filled = stream < 0 ? 0 : this.#fillGaps(stream, seq, end);
    if (below + above + filled < ((end - seq) | 0)) records[line + SideWord.RETRANSMITTED]++;
    if (above > 0) records[line + SideWord.NEXT] = end;
    if (below > 0 && (next - seq) >>> 0 <= Limit.SPAN) {
      records[lowestAt] = seq;
      if (((lowest - end) | 0) > 0) this.#addLowestGap(this.#use(slot, side), end, lowest);
    }
    if (stream < 0) return;
    // What is in flight may now be acknowledged for either copy, or only after this repair (Karn's rule).
    this.#nodes.releaseAll(words[2 * stream + StreamWord.OLDEST]);
    words[2 * stream + StreamWord.OLDEST] = 0;
  }

  /** Returns the node, which is in no list yet, or 0. */
  #newGap(stream: number, start: number, end: number): number {
    const node = this.#nodes.take();
    if (node === 0) this.forgottenGaps++;
    else this.#words[2 * stream + StreamWord.GAP_COUNT]++;
    this.#nodes.words[node + Node.START] = start;
    this.#nodes.words[node + Node.END] = end;
    return node;
  }

  #addGap(stream: number, start: number, end: number): void {
    const words = this.#words;
    const node = this.#newGap(stream, start, end);
    if (node === 0) return;
    this.#nodes.words[node] = words[2 * stream + StreamWord.GAPS];
    words[2 * stream + StreamWord.GAPS] = node;
    const count = words[2 * stream + StreamWord.GAP_COUNT];
    if (count < 2 * Limit.GAPS) return;
    this.forgottenGaps += count - Limit.GAPS;
    this.#keepGaps(stream, (_, kept) => kept < Limit.GAPS);
  }

  #addLowestGap(stream: number, start: number, end: number): void {
    if (this.#words[2 * stream + StreamWord.GAP_COUNT] >= 2 * Limit.GAPS) return void this.forgottenGaps++;
    const links = this.#nodes.words;
    const node = this.#newGap(stream, start, end);
    let last = this.#words[2 * stream + StreamWord.GAPS];
    if (last === 0) return void (this.#words[2 * stream + StreamWord.GAPS] = node);
    while (links[last] !== 0) last = links[last];
    links[last] = node;
  }

  /** Takes a range out of the gaps, and returns how many of its bytes were in them. */
  #fillGaps(stream: number, seq: number, end: number): number {
    const [words, links] = [this.#words, this.#nodes.words];
    let filled = 0;
    for (let before = 0, node = words[2 * stream + StreamWord.GAPS]; node !== 0;) {
      const from = (links[node + Node.START] - seq) | 0;
      const to = (links[node + Node.END] - seq) | 0;
      const length = (end - seq) | 0;
      if (to <= 0) break;
      filled += Math.max(0, Math.min(to, length) - Math.max(from, 0));
      if (from >= 0 && to <= length) {
        node = this.#nodes.release(node);
        words[2 * stream + StreamWord.GAP_COUNT]--;
        if (before === 0) words[2 * stream + StreamWord.GAPS] = node;
        else links[before] = node;
        continue;
      }
      if (from < 0 && to > length) this.#splitGap(stream, node, seq, end);
      else if (from < 0) links[node + Node.END] = seq;
      else if (from < length) links[node + Node.START] = end;
      before = node;
      node = links[node];
    }
    return filled;
  }

  #splitGap(stream: number, node: number, seq: number, end: number): void {
    const links = this.#nodes.words;
    const isFull = this.#words[2 * stream + StreamWord.GAP_COUNT] >= 2 * Limit.GAPS;
    const lower = isFull ? 0 : this.#newGap(stream, links[node + Node.START], seq);
    if (isFull) this.forgottenGaps++;
    links[node + Node.START] = end;
    if (lower === 0) return;
    links[lower] = links[node];
    links[node] = lower;
  }

  /** Keeps the highest gaps, as long as `keeps` says so. */
  #keepGaps(stream: number, keeps: (node: number, kept: number) => boolean): void {
    const [words, links] = [this.#words, this.#nodes.words];
    let [kept, last, node] = [0, 0, words[2 * stream + StreamWord.GAPS]];
    for (; node !== 0 && keeps(node, kept); node = links[(last = node)]) kept++;
    if (last === 0) words[2 * stream + StreamWord.GAPS] = 0;
    else links[last] = 0;
    words[2 * stream + StreamWord.GAP_COUNT] = kept;
    this.#nodes.releaseAll(node);
  }

  /** Before the sequence numbers wrap, and an old gap is taken for a new one. */
  #forgetBefore(slot: number, side: number, lowest: number): void {
    const stream = this.streamOf(slot, side);
    this.#records.words[slot * Size.WORDS + Word.LOWEST + side] = lowest;
    if (stream >= 0) this.#keepGaps(stream, (node) => ((this.#nodes.words[node + Node.START] - lowest) | 0) >= 0);
  }
}
