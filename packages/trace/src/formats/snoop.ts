// Solaris snoop, version 2 (RFC 1761).
import { LinkType, Proto, type PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { LinkTypes, tooLong } from '../reading/parsing.ts';

const FILE_HEADER = 16;
const RECORD_HEADER = 24;
const [SNOO, P] = [0x736e6f6f, 0x70000000];
/** From snoop's data link types to pcap's. */
const LINK_TYPES: Record<number, number> = { 0: 1, 2: 6, 4: 1, 8: 10, 18: 123 };

class SnoopParser implements RecordParser {
  readonly interfaces: InterfaceInfo[] = [];
  readonly declaresInterfaces = true;
  at = 0;
  needed = FILE_HEADER;
  pending: string | undefined = 'the file header';
  readonly #context: ParserContext;
  #linkType = LinkType.NONE;
  #protocol = Proto.UNKNOWN;
  #drops = 0;

  constructor(context: ParserContext) {
    this.#context = context;
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    const { view } = batch;
    for (this.at = start; batch.count < batch.capacity && this.at + FILE_HEADER <= end;) {
      // No packet is as long as the magic number, so a header is also found after `cat a.snoop b.snoop`.
      if (view.getUint32(this.at) === SNOO) {
        this.#readFileHeader(view);
        continue;
      }
      const captured = view.getUint32(this.at + 4);
      const length = view.getUint32(this.at + 8);
      if (length > 2 * MAX_PACKET_BYTES || captured > MAX_PACKET_BYTES) throw tooLong(Math.max(length, captured));
      if (length < RECORD_HEADER + captured) throw new RecordError(`has ${captured} bytes in a record of ${length}`);
      this.needed = length;
      if (this.at + length > end) return;
      this.#readPacket(batch, captured);
      this.at += length;
      this.needed = FILE_HEADER;
    }
  }

  #readFileHeader(view: DataView): void {
    const [magic, version, dataLink] = [4, 8, 12].map((offset) => view.getUint32(this.at + offset));
    if (magic !== P || version !== 2) throw new RecordError('is not that of snoop version 2', 'CORAL_UNSUPPORTED');
    this.#linkType = LINK_TYPES[dataLink] ?? LinkType.NONE;
    const isKnown = this.#linkType !== LinkType.NONE;
    if (!isKnown)
      this.#context.log.warn(`snoop link type ${dataLink} is not known; its packets count as unknown encapsulation`);
    this.#protocol = isKnown ? new LinkTypes(this.#context).protocolOf(this.#linkType) : Proto.UNKNOWN;
    this.interfaces[0] ??= { linkType: this.#linkType, snapLength: 0, clock: 'microsecond' };
    this.#drops = 0;
    this.pending = undefined;
    this.at += FILE_HEADER;
  }

  #readPacket(batch: PacketBatch, captured: number): void {
    const { view } = batch;
    const i = batch.count++;
    const drops = view.getUint32(this.at + 12);
    const micros = view.getUint32(this.at + 20);
    batch.offset[i] = this.at + RECORD_HEADER;
    batch.captured[i] = captured;
    batch.wire[i] = view.getUint32(this.at);
    batch.seconds[i] = Math.min(view.getUint32(this.at + 16) + Math.floor(micros / 1e6), 0xffffffff);
    batch.nanos[i] = (micros % 1e6) * 1000;
    batch.lost[i] = Math.max(drops - this.#drops, 0);
    batch.fraction[i] = batch.iface[i] = batch.subinterface[i] = 0;
    batch.linkType[i] = this.#linkType;
    batch.protocol[i] = this.#protocol;
    batch.hasLosses ||= drops > this.#drops;
    this.#drops = drops;
  }
}

export const snoop: TraceFormat = {
  name: 'snoop',
  prefix: 'pcap',
  suffixes: ['.snoop'],
  hasMagic: (head) => head.getUint32(0) === SNOO,
  createParser: (context) => new SnoopParser(context),
};
