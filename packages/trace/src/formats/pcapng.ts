import type { Log } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import type { LaneLayout } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import {
  MAX_INTERFACES,
  RecordError,
  type InterfaceInfo,
  type ParserContext,
  type RecordParser,
  type TraceFormat,
} from '../format.ts';
import { clearCardColumns, LinkTypes, TimeKeeper, tooLong } from '../reading/parsing.ts';
import { PcapngInterface } from './pcapng-interface.ts';
import { sumOfCounters } from './pcapng-losses.ts';

const MAX_BLOCK_BYTES = 16 << 20;

enum Block {
  INTERFACE = 1,
  OBSOLETE_PACKET = 2,
  SIMPLE_PACKET = 3,
  STATISTICS = 5,
  ENHANCED_PACKET = 6,
  SECTION = 0x0a0d0d0a,
}
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
const MIN_BLOCK = 12;
const PACKET_HEADER = 28;
const STATISTICS_HEADER = 20;
/** The options epb_dropcount, and isb_ifdrop with isb_osdrop. */
const [PACKET_DROPS, STATISTICS_DROPS] = [[4], [5, 7]];
const UNKNOWN_DROPS = 0xffff;
/** The packets of a section's further interfaces stay off the fast lane. */
const LANE_INTERFACES = 256;

class PcapngParser implements RecordParser {
  /** Numbered on through the sections, each of which has interfaces of its own. */
  readonly interfaces: InterfaceInfo[] = [];
  readonly declaresInterfaces = true;
  at = 0;
  needed = MIN_BLOCK;
  pending: string | undefined;
  readonly #log: Log;
  readonly #linkTypes: LinkTypes;
  readonly #times = new TimeKeeper();
  #section: PcapngInterface[] = [];
  #littleEndian = true;
  /** What earlier sections lost after their last packets. The next packet is charged with it. */
  #carriedLosses = 0;
  /** The batch's packets that follow a loss. */
  readonly #losses: { row: number; count: number }[] = [];

  constructor(context: ParserContext) {
    this.#log = context.log;
    this.#linkTypes = new LinkTypes(context);
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    this.at = start;
    try {
      while (batch.count < batch.capacity && this.#readBlock(batch, end));
    } finally {
      clearCardColumns(batch);
      batch.hasLosses = this.#losses.length > 0;
      for (const { row, count } of this.#losses.splice(0)) batch.lost[row] = count;
    }
  }

  get laterLosses(): number[] {
    const losses = this.interfaces.map((_, n) => (n === 0 ? this.#carriedLosses : 0));
    const first = this.interfaces.length - this.#section.length;
    this.#section.forEach((source, id) => (losses[first + id] += source.losses.waiting));
    return losses;
  }

  laneLayout(): LaneLayout | undefined {
    if (this.#carriedLosses > 0 || this.#section.length === 0) return undefined;
    const first = this.interfaces.length - this.#section.length;
    const links = this.#section.slice(0, LANE_INTERFACES).map((source, id) => source.laneLink(first + id));
    return { format: 'pcapng', bigEndian: !this.#littleEndian, links };
  }

  skipped({ count, seconds, nanos }: PacketBatch): void {
    this.#times.remember(seconds[count - 1], nanos[count - 1]);
  }

  finish(): void {
    this.#times.report(this.#log);
  }

  #readBlock(batch: PacketBatch, end: number): boolean {
    const { view } = batch;
    const { at } = this;
    this.needed = MIN_BLOCK;
    this.pending = 'a block';
    if (at + MIN_BLOCK > end) return false;
    const type: Block = view.getInt32(at, this.#littleEndian);
    if (type === Block.SECTION) this.#readByteOrder(view);
    const hasHeader = type === Block.ENHANCED_PACKET || type === Block.OBSOLETE_PACKET;
    if (hasHeader || type === Block.SIMPLE_PACKET) this.pending = undefined;

    const littleEndian = this.#littleEndian;
    const stated = view.getUint32(at + 4, littleEndian);
    if (stated > MAX_BLOCK_BYTES) throw tooLong(stated, MAX_BLOCK_BYTES);
    // Some writers leave the padding out of the length.
    const length = (stated + 3) & ~3;
    if (length < (hasHeader ? PACKET_HEADER + 4 : MIN_BLOCK))
      throw new RecordError(`has an impossible length, ${stated}`);
    if (hasHeader && at + PACKET_HEADER <= end && view.getUint32(at + 20, littleEndian) > MAX_PACKET_BYTES) {
      throw tooLong(view.getUint32(at + 20, littleEndian));
    }
    this.needed = length;
    if (at + length > end) return false;
    const bodyEnd = at + length - 4;
    if (((view.getInt32(bodyEnd, littleEndian) + 3) & ~3) !== length)
      throw new RecordError('has two lengths that differ');

    if (hasHeader) {
      this.#readPacket(batch, type, bodyEnd);
    } else if (type === Block.SIMPLE_PACKET) {
      this.#readSimplePacket(batch, bodyEnd);
    } else if (type === Block.STATISTICS) {
      this.#readStatistics(view, bodyEnd);
    } else if (type === Block.INTERFACE || type === Block.SECTION) {
      // These wait for the next batch, so that a batch's interfaces are those that its first packet had.
      if (batch.count > 0) return false;
      if (type === Block.INTERFACE) this.#readInterface(view, bodyEnd);
      else this.#readSection(view, bodyEnd);
    }
    this.at += length;
    this.needed = MIN_BLOCK;
    return true;
  }

  #readByteOrder(view: DataView): void {
    this.#littleEndian = view.getUint32(this.at + 8, true) === BYTE_ORDER_MAGIC;
    if (view.getUint32(this.at + 8, this.#littleEndian) !== BYTE_ORDER_MAGIC)
      throw new RecordError('has no byte-order mark');
  }

  #readSection(view: DataView, bodyEnd: number): void {
    const major = this.at + 16 <= bodyEnd ? view.getUint16(this.at + 12, this.#littleEndian) : 0;
    if (major !== 1) throw new RecordError(`has pcapng version ${major}, not 1`, 'CORAL_UNSUPPORTED');
    for (const { losses } of this.#section) this.#carriedLosses += losses.waiting;
    this.#section = [];
  }

  #readStatistics(view: DataView, bodyEnd: number): void {
    const total = sumOfCounters(view, this.at + STATISTICS_HEADER, bodyEnd, this.#littleEndian, STATISTICS_DROPS);
    if (total > 0) this.#section[view.getUint32(this.at + 8, this.#littleEndian)]?.losses.addFromStatistics(total);
  }

  #readInterface(view: DataView, bodyEnd: number): void {
    if (this.interfaces.length === MAX_INTERFACES) {
      throw new RecordError(`adds an interface past the limit of ${groupDigits(MAX_INTERFACES)}`, 'CORAL_LIMIT');
    }
    const added = new PcapngInterface(view, this.at + 8, bodyEnd, this.#littleEndian);
    this.#section.push(added);
    this.interfaces.push(added.info);
  }

  #readPacket(batch: PacketBatch, type: Block, bodyEnd: number): void {
    const { view, count } = batch;
    const { at } = this;
    const littleEndian = this.#littleEndian;
    const id =
      type === Block.ENHANCED_PACKET ? view.getUint32(at + 8, littleEndian) : view.getUint16(at + 8, littleEndian);
    const captured = view.getInt32(at + 20, littleEndian);
    if (at + PACKET_HEADER + captured > bodyEnd) throw new RecordError('is longer than its block');
    const source = this.#add(batch, id, at + PACKET_HEADER, captured, view.getUint32(at + 24, littleEndian));
    source.storeTime(
      this.#times,
      batch,
      count,
      view.getUint32(at + 12, littleEndian),
      view.getUint32(at + 16, littleEndian),
    );
    const options = at + PACKET_HEADER + ((captured + 3) & ~3);
    if (type === Block.OBSOLETE_PACKET) {
      const drops = view.getUint16(at + 10, littleEndian);
      if (drops !== UNKNOWN_DROPS) source.losses.addFromPacket(drops);
    } else if (options < bodyEnd) {
      source.losses.addFromPacket(sumOfCounters(view, options, bodyEnd, littleEndian, PACKET_DROPS));
    }
    this.#chargeLosses(source, count);
  }

  #chargeLosses({ losses }: PcapngInterface, row: number): void {
    if (losses.waiting === 0 && this.#carriedLosses === 0) return;
    losses.waiting += this.#carriedLosses;
    this.#carriedLosses = 0;
    this.#losses.push({ row, count: losses.take() });
  }

  #readSimplePacket(batch: PacketBatch, bodyEnd: number): void {
    const data = this.at + 12;
    if (data > bodyEnd) throw new RecordError('is longer than its block');
    const wire = batch.view.getUint32(data - 4, this.#littleEndian);
    const captured = Math.min(wire, bodyEnd - data, this.#section[0]?.info.snapLength || wire);
    if (captured > MAX_PACKET_BYTES) throw tooLong(captured);
    this.#chargeLosses(this.#add(batch, 0, data, captured, wire), batch.count - 1);
    this.#times.store(batch, batch.count - 1, 0, 0);
  }

  #add(batch: PacketBatch, id: number, offset: number, captured: number, wire: number): PcapngInterface {
    const source = this.#section[id];
    if (source === undefined) throw new RecordError(`is from interface ${id}, which no block describes`);
    const i = batch.count++;
    batch.offset[i] = offset;
    batch.captured[i] = captured;
    batch.wire[i] = wire;
    batch.iface[i] = this.interfaces.length - this.#section.length + id;
    batch.linkType[i] = source.info.linkType;
    batch.protocol[i] = source.protocol ??= this.#linkTypes.protocolOf(source.info.linkType);
    return source;
  }
}

export const pcapng: TraceFormat = {
  name: 'pcapng',
  prefix: 'pcap',
  suffixes: ['.pcapng'],
  hasMagic: (head) => head.getUint32(0) === Block.SECTION,
  createParser: (context) => new PcapngParser(context),
};
