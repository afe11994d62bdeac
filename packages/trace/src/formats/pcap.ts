import { MAX_PACKET_BYTES, Proto, type PacketBatch } from '@coral/proto';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { clearCardColumns, LinkTypes, tooLong } from '../parsing.ts';

const FILE_HEADER = 24;
const VARIANTS = new Map([
  [0xa1b2c3d4, { tick: 1000, recordHeader: 16 }],
  [0xa1b23c4d, { tick: 1, recordHeader: 16 }],
  // Kuznetsov's modified format adds an interface index, a protocol and a packet type.
  [0xa1b2cd34, { tick: 1000, recordHeader: 24 }],
]);

function hasMagic(view: DataView, at = 0): boolean {
  return VARIANTS.has(view.getUint32(at)) || VARIANTS.has(view.getUint32(at, true));
}

/** After `cat a.pcap b.pcap`, a file header stands where a record would. Sixteen bytes tell them apart. */
function isFileHeader(view: DataView, at: number): boolean {
  if (!hasMagic(view, at)) return false;
  const littleEndian = VARIANTS.has(view.getUint32(at, true));
  return (
    view.getUint16(at + 4, littleEndian) === 2 &&
    view.getUint16(at + 6, littleEndian) <= 4 &&
    view.getUint32(at + 12) === 0
  );
}

class PcapParser implements RecordParser {
  readonly interfaces: InterfaceInfo[] = [];
  readonly declaresInterfaces = true;
  at = 0;
  needed = FILE_HEADER;
  pending: string | undefined = 'the file header';
  readonly #linkTypes: LinkTypes;
  #littleEndian = true;
  #tick = 0;
  #recordHeader = 0;
  #minorVersion = 0;
  #linkType = 0;
  #protocol = Proto.UNKNOWN;

  constructor(context: ParserContext) {
    this.#linkTypes = new LinkTypes(context);
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    this.at = start;
    if (this.pending) {
      if (start + FILE_HEADER <= end) this.#readFileHeader(batch.view);
      return;
    }
    try {
      this.#readRecords(batch, end);
    } finally {
      clearCardColumns(batch);
      batch.iface.fill(0, 0, batch.count);
      batch.linkType.fill(this.#linkType, 0, batch.count);
      batch.protocol.fill(this.#protocol, 0, batch.count);
    }
  }

  #readFileHeader(view: DataView): void {
    const { at } = this;
    const littleEndian = VARIANTS.has(view.getUint32(at, true));
    const variant = VARIANTS.get(view.getUint32(at, littleEndian));
    const [major, minor] = [4, 6].map((offset) => view.getUint16(at + offset, littleEndian));
    if (!variant || major !== 2) throw new RecordError(`has version ${major}.${minor}, not 2.x`, 'CORAL_UNSUPPORTED');
    this.#littleEndian = littleEndian;
    this.#tick = variant.tick;
    this.#recordHeader = this.needed = variant.recordHeader;
    this.#minorVersion = minor;
    // The upper bits tell of an FCS.
    this.#linkType = view.getUint32(at + 20, littleEndian) & 0xffff;
    this.#protocol = this.#linkTypes.protocolOf(this.#linkType);
    const clock = variant.tick === 1 ? 'nanosecond' : 'microsecond';
    this.interfaces[0] ??= { linkType: this.#linkType, snapLength: view.getUint32(at + 16, littleEndian), clock };
    this.pending = undefined;
    this.at += FILE_HEADER;
  }

  #readRecords(batch: PacketBatch, end: number): void {
    const { view, offset, captured, wire, seconds, nanos, capacity } = batch;
    const littleEndian = this.#littleEndian;
    const header = this.#recordHeader | 0;
    const minorVersion = this.#minorVersion;
    const tick = this.#tick;
    const ticksPerSecond = (1e9 / tick) | 0;
    let at = this.at | 0;
    let count = 0;
    let length = 0;
    for (; count < capacity; count++) {
      length = 0;
      if (at + header > end) break;
      let second = view.getInt32(at, littleEndian);
      // A quick test first: read in either byte order, a magic number is negative or one of these two.
      if ((second < 0 || second === 0x4d3cb2a1 || second === 0x34cdb2a1) && isFileHeader(view, at)) {
        this.pending = 'a file header';
        length = FILE_HEADER - header;
        break;
      }
      length = view.getInt32(at + 8, littleEndian);
      let original = view.getInt32(at + 12, littleEndian);
      // Before 2.3 the two lengths were the other way round, and 2.3 was written both ways.
      if (minorVersion < 4 && (minorVersion < 3 || length > original)) {
        original = length;
        length = view.getInt32(at + 12, littleEndian);
      }
      if (length < 0 || length > MAX_PACKET_BYTES || at + header + length > end) break;

      let ticks = view.getInt32(at + 4, littleEndian);
      if (ticks < 0 || ticks >= ticksPerSecond) {
        second = Math.min((second >>> 0) + Math.floor((ticks >>> 0) / ticksPerSecond), 0xffffffff) | 0;
        ticks = (ticks >>> 0) % ticksPerSecond;
      }
      offset[count] = at + header;
      captured[count] = length;
      wire[count] = original;
      seconds[count] = second;
      nanos[count] = Math.imul(ticks, tick);
      at += header + length;
    }
    batch.count = count;
    this.at = at;
    if (length >>> 0 > MAX_PACKET_BYTES) throw tooLong(length >>> 0);
    this.needed = count === capacity ? header : header + length;
  }
}

export const pcap: TraceFormat = {
  name: 'pcap',
  prefix: 'pcap',
  suffixes: ['.pcap'],
  hasMagic,
  createParser: (context) => new PcapParser(context),
};
