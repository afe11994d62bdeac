// NLANR's TSH, FR+ and FR. Each record is rebuilt as an IPv4 packet, with zeros for what it leaves out.
import { basename } from 'node:path';
import { makeTime } from '@coral/base';
import { LinkType, Proto, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { CardClock, isDate } from '../reading/card-clock.ts';
import { copyBytes } from '../copy-bytes.ts';
import type { InterfaceInfo, ParserContext, RecordParser, TraceFormat } from '../format.ts';
import { clearCardColumns, hasCloseTimes, Ports } from '../reading/parsing.ts';

const IP_HEADER = 20;
const TRANSPORT_BYTES = 16;
/** Room for a header with every option. */
const SLOT = 60 + TRANSPORT_BYTES;
const [ICMP, TCP, UDP, SCTP] = [1, 6, 17, 132];

interface Layout {
  readonly size: number;
  readonly hasInterface: boolean;
  /** Writes the packet of the record at `at` into zeroed bytes, and returns its length. */
  rebuild(record: DataView, at: number, packet: DataView, to: number): number;
}

function fromHeaders(record: DataView, at: number, packet: DataView, to: number): number {
  const headerLength = Math.max(4 * (record.getUint8(at + 8) & 15), IP_HEADER);
  copyBytes(record, at + 8, packet, to, IP_HEADER);
  copyBytes(record, at + 8 + IP_HEADER, packet, to + headerLength, TRANSPORT_BYTES);
  return headerLength + TRANSPORT_BYTES;
}

function fromSummary(record: DataView, at: number, packet: DataView, to: number): number {
  const protocol = record.getUint8(at + 18);
  packet.setUint32(to, 0x45000000 | record.getUint16(at + 16));
  packet.setUint8(to + 9, protocol);
  copyBytes(record, at + 8, packet, to + 12, 8);
  if (protocol === ICMP) {
    packet.setUint8(to + IP_HEADER, record.getUint8(at + 21));
    packet.setUint8(to + IP_HEADER + 1, record.getUint8(at + 23));
    return IP_HEADER + 2;
  }
  if (protocol !== TCP && protocol !== UDP && protocol !== SCTP) return IP_HEADER;
  packet.setInt32(to + IP_HEADER, record.getInt32(at + 20));
  if (protocol !== TCP) return IP_HEADER + 4;
  packet.setUint16(to + IP_HEADER + 12, 0x5000 | record.getUint8(at + 19));
  return IP_HEADER + 14;
}

class NlanrParser implements RecordParser {
  at = 0;
  readonly needed: number;
  readonly pending = undefined;
  readonly #layout: Layout;
  readonly #ports: Ports;
  readonly #info: InterfaceInfo;
  readonly #clock: CardClock;
  readonly #packets = new Uint8Array(SLOT * BATCH_CAPACITY);

  constructor(layout: Layout, context: ParserContext) {
    // NLANR names a file for its site and the second when it began: ANL-1058228109-1.tsh.
    const named = Number(/(?<!\d)\d{9,10}(?!\d)/.exec(basename(context.fileName))?.[0] ?? 0);
    const captureTime = isDate(named) && named <= 0xffffffff ? makeTime(named) : undefined;
    this.#layout = layout;
    this.needed = layout.size;
    this.#ports = new Ports(layout.hasInterface ? context.iomode.nif : undefined);
    this.#info = { linkType: LinkType.RAW, snapLength: 0, clock: 'microsecond', captureTime };
    this.#clock = new CardClock({ ...context, checkTime: false }, captureTime);
  }

  get interfaces(): RecordParser['interfaces'] {
    return this.#ports.interfaces;
  }

  get declaresInterfaces(): boolean {
    return this.#ports.areDeclared;
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    const layout = this.#layout;
    const records = batch.view;
    const count = Math.min(Math.floor((end - start) / layout.size), batch.capacity);
    batch.reset(this.#packets.fill(0, 0, SLOT * count));
    for (let i = 0, at = start, to = 0; i < count; i++, at += layout.size, to += SLOT) {
      const rebuilt = layout.rebuild(records, at, batch.view, to);
      const isValid = batch.bytes[to] >> 4 === 4;
      const length = batch.view.getUint16(to + 2);
      const micros = microsOf(layout, records, at);
      const port = layout.hasInterface ? records.getUint8(at + 4) : 0;
      this.#ports.bringUp(port, this.#info);
      batch.offset[i] = to;
      batch.wire[i] = isValid && length >= IP_HEADER ? length : rebuilt;
      batch.captured[i] = Math.min(rebuilt, batch.wire[i]);
      batch.seconds[i] = Math.min(records.getUint32(at) + Math.floor(micros / 1e6), 0xffffffff);
      batch.nanos[i] = (micros % 1e6) * 1000;
      batch.iface[i] = port;
      batch.linkType[i] = LinkType.RAW;
      batch.protocol[i] = isValid ? Proto.IPv4 : Proto.UNKNOWN;
      this.#clock.correct(batch, i);
    }
    batch.count = count;
    clearCardColumns(batch);
    this.at = start + count * layout.size;
  }
}

function microsOf(layout: Layout, records: DataView, at: number): number {
  return layout.hasInterface ? records.getUint32(at + 4) & 0xffffff : records.getUint32(at + 4);
}

function nlanrFormat(prefix: 'tsh' | 'fr' | 'fr+', layout: Layout): TraceFormat {
  return {
    name: prefix.toUpperCase(),
    prefix,
    suffixes: [`.${prefix}`],
    iomodeOptions: layout.hasInterface ? ['nif'] : [],
    looksLike: (head) =>
      hasCloseTimes(head, layout.size, (at) => (microsOf(layout, head, at) < 1e6 ? head.getUint32(at) : NaN)),
    createParser: (context) => new NlanrParser(layout, context),
  };
}

export const tsh = nlanrFormat('tsh', { size: 44, hasInterface: true, rebuild: fromHeaders });
export const frPlus = nlanrFormat('fr+', { size: 44, hasInterface: false, rebuild: fromHeaders });
export const fr = nlanrFormat('fr', { size: 24, hasInterface: false, rebuild: fromSummary });
