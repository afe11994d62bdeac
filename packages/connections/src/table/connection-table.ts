import type { AppPorts } from '@coral/appports';
import { prefetcher } from '@coral/native/internal';
import { IpColumns, IpDecoder, PacketKind, type IpDecoderOptions, type PacketBatch } from '@coral/proto';
import { Inspector } from '../names/inspector.ts';
import { TcpTracker } from '../tcp/tcp-tracker.ts';
import { ConversationIndex } from './conversation-index.ts';
import { EndedSlots } from './ended-slots.ts';
import { At, End, END_SHIFT, Flag, Records, Side, Size, Status, Word } from './layout.ts';
import { Segment, Transport } from './segment.ts';
import { Sequences } from './sequences.ts';
import { Slots } from './slots.ts';

/** How many seconds a connection may be idle. */
export interface IdleTimes {
  readonly tcp: number;
  readonly closed: number;
  readonly other: number;
}

export interface TableOptions extends IpDecoderOptions {
  readonly capacity: number;
  readonly idle: IdleTimes;
  readonly appPorts: AppPorts;
  readonly ja4?: boolean;
  readonly sequence?: number;
  /** Keeps only this many bits of IPv4 addresses in keys. */
  readonly prefixLength?: number;
  /** It is kept for its names: idleness ends a connection only at `sweep`, and the nameless give way first. */
  readonly isForNames?: boolean;
}

/** So many packets have their records pulled into the cache together. */
const STEP = 512;
/** `add` stops for the rows to be taken when so many connections have ended. */
const ENDED_AT_ONCE = 4096;

/** The open connections. Those that end wait in `takeEnded` until their rows are made, and are then released. */
export class ConnectionTable {
  readonly records: Records;
  readonly tcp: TcpTracker;
  readonly inspector: Inspector;
  readonly sequences: Sequences | undefined;
  readonly index: ConversationIndex;
  /** Connections that had not closed when they were ended for want of room. */
  forced = 0;
  /** With `isForNames`, those that had a name or a signature, closed or not. */
  lostNames = 0;
  /** Packets that were not IP, or not understood. */
  skipped = 0;
  readonly #options: TableOptions;
  readonly #slots: Slots;
  readonly #decoder: IpDecoder;
  readonly #columns = new IpColumns();
  readonly #segment = new Segment();
  readonly #prefetch = prefetcher();
  readonly #places = new Int32Array(STEP);
  readonly #ended: EndedSlots;
  #serial = 0;
  /** When the last sweep was made, and how many packets have come since. */
  #sweptAt = 0;
  #unswept = 0;
  /** The earliest second of those packets. */
  #lowest = 0;

  constructor(options: TableOptions) {
    const { capacity, prefixLength = 32, sequence } = options;
    this.#options = options;
    this.records = new Records(capacity);
    this.tcp = new TcpTracker(this.records, capacity);
    this.inspector = new Inspector(capacity, options);
    this.sequences = sequence ? new Sequences(sequence) : undefined;
    this.index = new ConversationIndex(capacity, -1 << (32 - prefixLength));
    this.#slots = new Slots(capacity, this.records);
    this.#ended = new EndedSlots(capacity);
    this.#decoder = new IpDecoder(options);
  }

  /** Takes a batch. It pauses whenever connections have ended, which the caller must then take and release. */
  *add(batch: PacketBatch): Generator<void> {
    this.#decoder.decode(batch, this.#columns);
    this.pruneIndex();
    for (let from = 0; from < batch.count; from += STEP) this.#putKeys(batch, from, Math.min(batch.count, from + STEP));
    this.index.assign();
    for (let from = 0; from < batch.count;) {
      const to = Math.min(batch.count, from + STEP);
      this.#fetch(from, to);
      from = this.#addPackets(batch, from, to);
      if (from < to) yield;
    }
  }

  /** Call this before keys are put in the index. */
  pruneIndex(): void {
    this.index.prune(this.#slots.used, (slot, key) => (this.records.words[slot * Size.WORDS + Word.KEY] = key));
  }

  /** Ends the connections that were idle for too long by the start of this second. */
  sweep(second: number): void {
    this.#sweptAt = this.#lowest = second;
    this.#unswept = 0;
    if (second < this.#slots.earliest) return;
    this.#slots.visitDue(second, (slot) => {
      const due = this.#dueOf(slot);
      if (due <= second) this.#end(slot, End.IDLE);
      else this.#slots.setDue(slot, due);
    });
  }

  endAll(): void {
    this.#slots.visitDue(Infinity, (slot) => this.#end(slot, End.INPUT));
  }

  /** The slots of the connections that have ended since the last call, in the order of their first packets. */
  takeEnded(): Int32Array {
    return this.#ended.take(this.#serial);
  }

  release(slot: number): void {
    this.tcp.streams.release(slot, 0);
    this.tcp.streams.release(slot, 1);
    this.inspector.release(slot);
    this.records.clear(slot);
    this.#slots.release(slot);
  }

  /** The side that sent the SYN; failing that, received the SYN-ACK, or sent the hello, or sent first. */
  clientOf(slot: number): number {
    const { words } = this.records;
    const [first, second] = [words[slot * Size.WORDS + Word.FLAGS], words[slot * Size.WORDS + Word.FLAGS + 1]];
    if ((first | second) & Flag.OPENED) return first & Flag.OPENED ? 0 : 1;
    if ((first | second) & Flag.SYN) return first & Flag.SYN ? 1 : 0;
    return this.inspector.helloOf(slot)?.side ?? 0;
  }

  /** The round trip, for the first of the client's flows that asks once it is known. `flip` is the index's. */
  rttFor(slot: number, flip: number, flow: number): number {
    const rtt = this.tcp.rttOf(slot);
    if (Number.isNaN(rtt)) return rtt;
    const side = flip ^ (this.records.words[slot * Size.WORDS + Word.STATUS] & Status.FLIPPED);
    return side === this.clientOf(slot) && this.tcp.takesRtt(slot, flow) ? rtt : NaN;
  }

  /** The second of a connection's earliest packet. */
  firstSecondOf(slot: number): number {
    const { words, doubles } = this.records;
    return (
      (words[slot * Size.WORDS + Word.SECOND] >>> 0) + Math.floor(doubles[slot * Size.DOUBLES + At.EARLIEST] / 1e9)
    );
  }

  #putKeys({ view }: PacketBatch, from: number, to: number): void {
    const { kind, ipOffset, protocol, portsOk, ports } = this.#columns;
    const { index } = this;
    for (let i = from; i < to; i++) {
      const family: PacketKind = kind[i];
      if (family < PacketKind.IPV4) {
        index.keys[i] = -1;
        this.skipped++;
        continue;
      }
      const isIpv6 = family === PacketKind.IPV6;
      index.put(i, view, ipOffset[i] + (isIpv6 ? 8 : 12), isIpv6, protocol[i] | (portsOk[i] << 8), ports[i]);
    }
  }

  #fetch(from: number, to: number): void {
    const { keys, slots } = this.index;
    const places = this.#places;
    this.#prefetch(slots, keys.subarray(from), to - from, 1, 1);
    for (let i = from; i < to; i++) places[i - from] = keys[i] < 0 ? 0 : slots[keys[i]] - 1;
    this.records.fetch(places, to - from);
  }

  /** Returns the first packet that it did not take. */
  #addPackets(batch: PacketBatch, from: number, to: number): number {
    const { keys, flips, slots } = this.index;
    const { words } = this.records;
    const { seconds, nanos } = batch;
    const segment = this.#segment;
    for (let i = from; i < to; i++) {
      const key = keys[i];
      if (key < 0) continue;
      const second = seconds[i];
      if (second !== this.#sweptAt && this.#sweepIfDue(second)) return i;
      segment.read(batch, this.#columns, i);
      let slot = slots[key] - 1;
      let side = 0;
      if (slot >= 0) {
        const record = Math.imul(slot, Size.WORDS);
        side = flips[i] ^ (words[record + Word.STATUS] & Status.FLIPPED);
        segment.time = (second - (words[record + Word.SECOND] >>> 0)) * 1e9 + nanos[i];
        if (this.#endsBefore(slot, side, segment)) slot = -1;
      }
      if (slot < 0) {
        if (this.#slots.isFull || this.#ended.length >= ENDED_AT_ONCE) return (this.#makeRoom(second), i);
        slot = this.#open(batch, i);
        side = 0;
      }
      this.#count(slot, side, segment, this.#columns.ipLength[i]);
      if (segment.flags >= 0) this.#follow(slot, side, segment);
      if (segment.from < segment.to) this.inspector.inspect(slot, side, segment, batch, this.#columns, i);
      this.#unswept++;
    }
    return to;
  }

  /**
   * A sweep reads a word of every slot, so a large table on a quiet link is swept less often. It goes by the earliest
   * packet since the last, or one stamp from ahead would end every connection.
   */
  #sweepIfDue(second: number): boolean {
    if (second < this.#lowest) this.#lowest = second;
    const passed = second - this.#sweptAt;
    const isDue = passed >= 60 || passed <= -60 || (passed > 0 && this.#unswept >= this.#slots.highest);
    if (!isDue || this.#options.isForNames) return false;
    this.sweep(this.#lowest);
    this.#sweptAt = this.#lowest = second;
    return this.#ended.length > 0;
  }

  #idleOf(status: number): number {
    const { idle } = this.#options;
    return status & Status.CLOSED ? idle.closed : status & Status.TCP ? idle.tcp : idle.other;
  }

  /** The first whole second by which a connection has been idle for too long. */
  #dueOf(slot: number): number {
    const { words, doubles } = this.records;
    const latest = doubles[slot * Size.DOUBLES + At.LATEST] / 1e9;
    const idle = this.#idleOf(words[slot * Size.WORDS + Word.STATUS]);
    // One more, so that a packet which is a little out of order still finds it.
    return (words[slot * Size.WORDS + Word.SECOND] >>> 0) + Math.floor(latest + idle) + 2;
  }

  /** Ends the connection if this packet belongs to a later one. So the rows do not depend on when sweeps are made. */
  #endsBefore(slot: number, side: number, segment: Segment): boolean {
    const { words, doubles } = this.records;
    const idle = Math.abs(segment.time - doubles[Math.imul(slot, Size.DOUBLES) + At.LATEST]);
    if (idle > 1e9 * this.#idleOf(words[Math.imul(slot, Size.WORDS) + Word.STATUS]) && !this.#options.isForNames) {
      this.#end(slot, End.IDLE);
      return true;
    }
    if (segment.flags < 0 || (segment.flags & Flag.SYN) === 0 || !this.tcp.beginsAnother(slot, side, segment))
      return false;
    this.#end(slot, End.REUSE);
    return true;
  }

  #open(batch: PacketBatch, i: number): number {
    const { words, doubles, tuples } = this.records;
    const { kind, ipOffset, protocol, portsOk, ports } = this.#columns;
    const slot = this.#slots.take();
    if (slot + 1 === this.#slots.highest) this.records.expectAfter(slot);
    const record = Math.imul(slot, Size.WORDS);
    const isIpv6 = (kind[i] as PacketKind) === PacketKind.IPV6;
    const isTcp = (protocol[i] as Transport) === Transport.TCP;
    const status = this.index.flips[i] | (isIpv6 ? Status.IPV6 : 0) | (isTcp ? Status.TCP : 0);
    this.index.slots[(words[record + Word.KEY] = this.index.keys[i])] = slot + 1;
    words[record + Word.STATUS] = status;
    words[record + Word.SECOND] = batch.seconds[i];
    words[record + Word.SERIAL] = this.#serial = (this.#serial + 1) | 0;
    doubles[(record >> 1) + At.EARLIEST] = doubles[(record >> 1) + At.LATEST] = this.#segment.time = batch.nanos[i];
    this.#slots.setDue(slot, batch.seconds[i] + Math.floor(this.#idleOf(status)) + 1);

    const tuple = Math.imul(slot, Size.TUPLE_BYTES);
    const addresses = ipOffset[i] + (isIpv6 ? 8 : 12);
    const length = isIpv6 ? 32 : 8;
    for (let n = 0; n < length; n += 4) tuples.setInt32(tuple + n, batch.view.getInt32(addresses + n, true), true);
    tuples.setUint16(tuple + length, (protocol[i] << 8) | portsOk[i]);
    tuples.setInt32(tuple + length + 2, ports[i]);
    this.inspector.open(slot, batch.view, addresses, isIpv6, this.#segment);
    return slot;
  }

  #count(slot: number, side: number, segment: Segment, length: number): void {
    const { doubles } = this.records;
    const { time, payload } = segment;
    const record = Math.imul(slot, Size.DOUBLES);
    const line = this.records.lineOf(slot, side);
    const packets = doubles[line + Side.PACKETS]++;
    doubles[line + Side.BYTES] += length;
    doubles[line + Side.SQUARES] += length * length;
    doubles[line + Side.PAYLOAD] += payload < 0 ? NaN : payload;
    if (time > doubles[record + At.LATEST]) doubles[record + At.LATEST] = time;
    else if (time < doubles[record + At.EARLIEST]) doubles[record + At.EARLIEST] = time;
    if (packets === 0) {
      doubles[line + Side.LATEST] = time;
      this.records.words[2 * record + Word.FLAGS + side] = Flag.HEARD;
    } else {
      // A packet that is stamped before the last one makes a gap of 0.
      const gap = time > doubles[line + Side.LATEST] ? time - doubles[line + Side.LATEST] : 0;
      const deviation = gap - doubles[line + Side.GAP_MEAN];
      doubles[line + Side.LATEST] += gap;
      doubles[line + Side.GAP_MEAN] += deviation / packets;
      doubles[line + Side.GAP_SQUARES] += deviation * (gap - doubles[line + Side.GAP_MEAN]);
    }
    this.sequences?.add(slot, packets + this.records.packetsOf(slot, side ^ 1), side ? -length : length, time);
  }

  #follow(slot: number, side: number, segment: Segment): void {
    if (segment.flags & Flag.SYN) this.inspector.begin(slot, side, segment);
    if (!this.tcp.add(slot, side, segment)) return;
    this.records.words[slot * Size.WORDS + Word.STATUS] |= Status.CLOSED;
    this.#slots.setDue(slot, this.#dueOf(slot));
  }

  #end(slot: number, reason: End): void {
    const { words } = this.records;
    const record = slot * Size.WORDS;
    if (words[record + Word.STATUS] & Status.CLOSED) {
      const flags = words[slot * Size.WORDS + Word.FLAGS] | words[slot * Size.WORDS + Word.FLAGS + 1];
      reason = flags & Flag.ABORTED ? End.RESET : End.CLOSE;
    }
    if (reason === End.LIMIT) this.forced++;
    words[record + Word.STATUS] |= reason << END_SHIFT;
    this.index.slots[words[record + Word.KEY]] = 0;
    this.#slots.setEnded(slot);
    this.#ended.add(slot, words[record + Word.SERIAL]);
  }

  /** The closed and the idle go first, then those of one packet, as in a flood, and among equals the longest idle. */
  #makeRoom(second: number): void {
    if (this.#ended.length > 0) return;
    const { words, doubles } = this.records;
    const { isForNames } = this.#options;
    const isIdle = (slot: number): boolean => this.#dueOf(slot) <= second;
    const rankOf = (slot: number): number => {
      if (isForNames) return Number(this.inspector.knowsOf(slot));
      const packets = this.records.packetsOf(slot, 0) + this.records.packetsOf(slot, 1);
      return words[slot * Size.WORDS + Word.STATUS] & Status.CLOSED || isIdle(slot) ? 0 : packets === 1 ? 1 : 2;
    };
    const worthOf = (slot: number): number =>
      rankOf(slot) * 2 ** 32 +
      (words[slot * Size.WORDS + Word.SECOND] >>> 0) +
      doubles[slot * Size.DOUBLES + At.LATEST] / 1e9;
    this.#slots.visitLeastQuarter(worthOf, (slot) => {
      if (isForNames) this.lostNames += rankOf(slot);
      this.#end(slot, isIdle(slot) ? End.IDLE : End.LIMIT);
    });
  }
}
