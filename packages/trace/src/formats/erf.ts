import type { LaneLayout, LaneLink } from '@coral/native/internal';
import { LinkType, Proto, type PacketBatch } from '@coral/proto';
import { CELL_BYTES, CELL_HEADER, subinterfaceOfHeader } from '../atm/cell.ts';
import { storeDagTime } from '../dag-time.ts';
import { RecordError, type InterfaceInfo, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { CLOSED_LINK, laneLink } from '../lane/links.ts';
import { Ports } from '../reading/parsing.ts';

const HEADER = 16;
const EXTENSION = 8;
const MORE = 0x80;
const [LAST_PACKET_TYPE, METADATA, PADDING] = [26, 27, 48];

interface RecordType {
  readonly protocol: Proto;
  readonly linkType: LinkType;
  readonly physical?: InterfaceInfo['physical'];
  /** The bytes between the headers and the packet. */
  readonly gap: number;
  /** The coloured and hashed types keep their colour where the others count losses. */
  readonly countsLosses: boolean;
}

const HDLC: RecordType = {
  protocol: Proto.UoPOS,
  linkType: LinkType.PPP_HDLC,
  physical: 'pos',
  gap: 0,
  countsLosses: true,
};
const ETHERNET: RecordType = {
  protocol: Proto.ETHER,
  linkType: LinkType.ETHERNET,
  physical: 'ether',
  gap: 2,
  countsLosses: true,
};
const CELL: RecordType = { protocol: Proto.ATM, linkType: LinkType.NONE, physical: 'atm', gap: 0, countsLosses: true };
const AAL5: RecordType = { ...CELL, protocol: Proto.ATM_AAL5 };
const IP = { linkType: LinkType.RAW, gap: 0, countsLosses: true };
const OTHER: RecordType = { protocol: Proto.UNKNOWN, linkType: LinkType.NONE, gap: 0, countsLosses: false };
const coloured = (type: RecordType): RecordType => ({ ...type, countsLosses: false });

const TYPES: Record<number, RecordType> = {
  1: HDLC,
  2: ETHERNET,
  3: CELL,
  4: AAL5,
  5: { ...HDLC, gap: 4 },
  7: { ...CELL, gap: 4 },
  9: { ...AAL5, gap: 4 },
  10: coloured(HDLC),
  11: coloured(ETHERNET),
  15: coloured(HDLC),
  16: coloured(ETHERNET),
  17: coloured({ ...HDLC, gap: 4 }),
  19: coloured(HDLC),
  20: coloured(ETHERNET),
  22: { ...IP, protocol: Proto.IPv4 },
  23: { ...IP, protocol: Proto.IPv6 },
};

/** A port's number has three bits, of which the highest was added later and stands apart. */
function portOfFlags(flags: number): number {
  return (flags & 3) | ((flags & 0x40) >> 4);
}

export function flagsOfPort(port: number): number {
  return (port & 3) | ((port & 4) << 4);
}

function isAssigned(type: number): boolean {
  return (type >= 1 && type <= METADATA) || type === PADDING;
}

function laneLinkOf(number: number): LaneLink {
  const type = TYPES[number] as RecordType | undefined;
  if (number === METADATA || number === PADDING) return { start: 'skipped' };
  if (!type || type.physical === 'atm') return CLOSED_LINK;
  return { ...laneLink(type.protocol, type.linkType), gap: type.gap, countsLosses: type.countsLosses };
}

class ErfParser implements RecordParser {
  /** By the card's port. */
  readonly interfaces: (InterfaceInfo | undefined)[];
  readonly declaresInterfaces: boolean;
  at = 0;
  needed = HEADER;
  readonly pending = undefined;
  readonly #context: ParserContext;
  readonly #ports: Ports;
  readonly #warned = new Set<number>();

  constructor(context: ParserContext) {
    this.#context = context;
    this.#ports = new Ports(context.iomode.nif);
    this.interfaces = this.#ports.interfaces;
    this.declaresInterfaces = this.#ports.areDeclared;
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    const { view, capacity } = batch;
    for (this.at = start, this.needed = HEADER; batch.count < capacity && this.at + HEADER <= end;) {
      const type = view.getUint8(this.at + 8) & ~MORE;
      const length = view.getUint16(this.at + 10);
      if (!isAssigned(type) || length < HEADER)
        throw new RecordError(`is no ERF record (type ${type}, length ${length})`);
      if (this.at + length > end) {
        this.needed = length;
        return;
      }
      if (type <= LAST_PACKET_TYPE) this.#readPacket(batch, TYPES[type] ?? this.#unknown(type), this.at + length);
      this.at += length;
    }
  }

  laneLayout(): LaneLayout {
    const openPorts = this.interfaces.slice(0, 8).reduce((bits, info, port) => (info ? bits | (1 << port) : bits), 0);
    return { format: 'erf', openPorts, links: Array.from({ length: PADDING + 1 }, (_, type) => laneLinkOf(type)) };
  }

  #readPacket(batch: PacketBatch, type: RecordType, end: number): void {
    const { view } = batch;
    const { at } = this;
    let body = at + HEADER;
    for (let more = view.getUint8(at + 8) & MORE; more !== 0; body += EXTENSION) {
      if (body + EXTENSION > end) throw new RecordError('ends inside its extension headers');
      more = view.getUint8(body) & MORE;
    }
    body = Math.min(body + type.gap, end);

    const i = batch.count++;
    const port = portOfFlags(view.getUint8(at + 9));
    // A cell's stated length may count the HEC, which is not stored.
    const wire = type.protocol === Proto.ATM ? CELL_BYTES : view.getUint16(at + 14);
    const lost = type.countsLosses ? view.getUint16(at + 12) : 0;
    if (!this.interfaces[port])
      this.#ports.bringUp(port, { linkType: type.linkType, snapLength: 0, clock: 'dag', physical: type.physical });
    if (type.physical === 'atm') this.#context.onAtm();
    storeDagTime(batch, i, view, at);
    batch.offset[i] = body;
    // A record may be padded past its packet.
    batch.captured[i] = Math.min(end - body, wire);
    batch.wire[i] = wire;
    batch.lost[i] = lost;
    batch.iface[i] = port;
    batch.subinterface[i] =
      type.physical === 'atm' && body + CELL_HEADER <= end ? subinterfaceOfHeader(view.getInt32(body)) : 0;
    batch.linkType[i] = type.linkType;
    batch.protocol[i] = type.protocol;
    if (lost > 0) batch.hasLosses = true;
  }

  #unknown(type: number): RecordType {
    if (!this.#warned.has(type))
      this.#context.log.warn(`ERF type ${type} is not known; its records count as unknown encapsulation`);
    this.#warned.add(type);
    return OTHER;
  }
}

const YEAR = 365 * 86_400;

/** The records chain by their lengths, have assigned types, and lie close in time. */
function looksLike(head: DataView): boolean {
  const bytes = new Uint8Array(head.buffer, head.byteOffset, head.byteLength);
  // A newline is a valid type, but text has no zero bytes.
  if (!bytes.includes(0)) return false;
  let firstSecond: number | undefined;
  for (let at = 0; at + HEADER <= head.byteLength; at += head.getUint16(at + 10)) {
    const type = head.getUint8(at + 8) & ~MORE;
    if (!isAssigned(type) || head.getUint16(at + 10) < HEADER) return false;
    if (type === PADDING) continue;
    const second = head.getUint32(at + 4, true);
    if (Math.abs(second - (firstSecond ??= second)) > YEAR) return false;
  }
  return firstSecond !== undefined;
}

export const erf: TraceFormat = {
  name: 'ERF',
  prefix: 'dag',
  suffixes: ['.erf', '.dag'],
  iomodeOptions: ['nif', 'physical', 'varlen', 'first', 'last', 'user', 'ctrl', 'idle'],
  looksLike,
  createParser: (context) => new ErfParser(context),
};
