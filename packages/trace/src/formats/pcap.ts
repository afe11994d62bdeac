import type { LaneLayout } from '@coral/native/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { laneLink } from '../lane/links.ts';
import { clearCardColumns, LinkTypes, tooLong } from '../reading/parsing.ts';
import { FILE_HEADER, hasMagic, readRecords, VARIANTS, type RecordLayout } from './pcap-records.ts';

const HAS_FCS_LENGTH = 0x04000000;

class PcapParser implements RecordParser {
  readonly interfaces: InterfaceInfo[] = [];
  readonly declaresInterfaces = true;
  at = 0;
  needed = FILE_HEADER;
  pending: string | undefined = 'the file header';
  readonly #linkTypes: LinkTypes;
  #layout: RecordLayout | undefined;
  #linkType = 0;
  #protocol = Proto.UNKNOWN;

  constructor(context: ParserContext) {
    this.#linkTypes = new LinkTypes(context);
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    this.at = start;
    if (this.pending || !this.#layout) {
      if (start + FILE_HEADER <= end) this.#readFileHeader(batch.view);
      return;
    }
    const { at, length } = readRecords(batch, this.#layout, start, end);
    clearCardColumns(batch);
    batch.iface.fill(0, 0, batch.count);
    batch.linkType.fill(this.#linkType, 0, batch.count);
    batch.protocol.fill(this.#protocol, 0, batch.count);
    this.at = at;
    if (length === 'file header') {
      [this.pending, this.needed] = ['a file header', FILE_HEADER];
      // A call that takes nothing would tell the reader that more bytes are needed.
      if (batch.count === 0) this.parse(batch, at, end);
    } else if (length > MAX_PACKET_BYTES) {
      throw tooLong(length);
    } else {
      this.needed = this.#layout.recordHeader + length;
    }
  }

  laneLayout(): LaneLayout | undefined {
    if (this.pending || !this.#layout || this.#layout.minorVersion < 4) return undefined;
    const { littleEndian, tick, recordHeader } = this.#layout;
    const link = {
      ...laneLink(this.#protocol, this.#linkType),
      tick: tick === 1 ? 1 : 1000,
      gap: recordHeader - 16,
    } as const;
    return link.start === 'closed' ? undefined : { format: 'pcap', bigEndian: !littleEndian, links: [link] };
  }

  #readFileHeader(view: DataView): void {
    const { at } = this;
    const littleEndian = VARIANTS.has(view.getUint32(at, true));
    const variant = VARIANTS.get(view.getUint32(at, littleEndian));
    const [major, minor] = [4, 6].map((offset) => view.getUint16(at + offset, littleEndian));
    if (!variant || major !== 2) throw new RecordError(`has version ${major}.${minor}, not 2.x`, 'CORAL_UNSUPPORTED');
    this.#layout = { ...variant, littleEndian, minorVersion: minor };
    this.needed = variant.recordHeader;
    const link = view.getUint32(at + 20, littleEndian);
    this.#linkType = link & 0xffff;
    // The top four bits count the FCS's 16-bit words.
    const fcsBytes = link & HAS_FCS_LENGTH ? 2 * (link >>> 28) : undefined;
    this.#protocol = this.#linkTypes.protocolOf(this.#linkType);
    const clock = variant.tick === 1 ? 'nanosecond' : 'microsecond';
    this.interfaces[0] ??= {
      linkType: this.#linkType,
      snapLength: view.getUint32(at + 16, littleEndian),
      clock,
      fcsBytes,
    };
    this.pending = undefined;
    this.at += FILE_HEADER;
  }
}

export const pcap: TraceFormat = {
  name: 'pcap',
  prefix: 'pcap',
  suffixes: ['.pcap'],
  hasMagic,
  createParser: (context) => new PcapParser(context),
};
