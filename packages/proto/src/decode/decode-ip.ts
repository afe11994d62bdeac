import { BATCH_CAPACITY, type PacketBatch } from '../batch.ts';
import { Proto } from '../ids.ts';
import { Cursor } from '../protocol.ts';
import { linkProtocols, MAX_LINK_LAYERS } from '../table.ts';
import { noteCause } from './unknown-causes.ts';

/** V8 recompiles after a first rare packet only once it has seen enough calls, so the calls are kept short. */
const STEP = 128;

/** What `decodeIp` found beneath a packet's link layers. */
export enum PacketKind {
  /** Not understood, damaged, or cut before its addresses. */
  UNKNOWN,
  /** A known protocol that is not IP, such as ARP. */
  NON_IP,
  IPV4,
  IPV6,
}

/** What `decodeIp` finds, by packet. Only `kind` and `subinterface` hold for packets that are not IP. */
export class IpColumns {
  readonly kind: Uint8Array;
  /** The ATM circuit, else the outer VLAN ID, else 0. */
  readonly subinterface: Int32Array;
  /** Where the outermost IP header starts in the batch's bytes. Its fixed part is all there. */
  readonly ipOffset: Int32Array;
  /** The packet's length as IP states it. */
  readonly ipLength: Uint32Array;
  /** For IPv6, the protocol after the hop-by-hop, routing, fragment and destination headers. */
  readonly protocol: Uint8Array;
  /** Where that protocol's header starts, which may be past the capture; -1 for a later fragment. */
  readonly transportOffset: Int32Array;
  /** 1 where ports were read. */
  readonly portsOk: Uint8Array;
  /** The source port in the high half and the destination in the low; for ICMP, type and code. Else 0. */
  readonly ports: Int32Array;
  readonly cursor = new Cursor();

  constructor(capacity = BATCH_CAPACITY) {
    this.kind = new Uint8Array(capacity);
    this.subinterface = new Int32Array(capacity);
    this.ipOffset = new Int32Array(capacity);
    this.ipLength = new Uint32Array(capacity);
    this.protocol = new Uint8Array(capacity);
    this.transportOffset = new Int32Array(capacity);
    this.portsOk = new Uint8Array(capacity);
    this.ports = new Int32Array(capacity);
  }
}

enum Ip {
  HOP_BY_HOP = 0,
  ICMP = 1,
  TCP = 6,
  UDP = 17,
  ROUTING = 43,
  FRAGMENT = 44,
  ICMP6 = 58,
  NO_NEXT_HEADER = 59,
  DESTINATION = 60,
  SCTP = 132,
  JUMBO_OPTION = 0xc2,
}

/** Decodes each packet through its link layers to the outermost IP header and its ports. Tunnels stay closed. */
export function decodeIp(batch: PacketBatch, out: IpColumns): void {
  const { decoded, count } = batch;
  if (count > out.kind.length) throw new RangeError('the batch is larger than the columns');
  if (!decoded) return decoderFor(out)(batch);
  for (const name of COLUMN_NAMES) out[name].set(decoded.by.ip[name].subarray(decoded.from, decoded.from + count));
  decodeOddRows(batch, out);
}

/**
 * For a batch that was decoded ahead: decodes the packets that the fast lane left, into `out` and into the lane's own
 * columns but for the subinterface. Returns their rows in the lane.
 */
export function decodeOddRows(batch: PacketBatch, out: IpColumns): Uint16Array {
  const { by, from, oddCount } = batch.decoded!;
  batch.unknownCauses.length = 0;
  if (oddCount === 0) return NO_ROWS;
  const { ip, oddRows } = by;
  let [first, last] = [0, oddCount];
  while (first < last && oddRows[first] < from) first++;
  while (first < last && oddRows[last - 1] >= from + batch.count) last--;
  const rows = oddRows.subarray(first, last);
  decoderFor(out)(batch, rows, from);
  for (let n = 0; n < rows.length; n++) {
    const row = rows[n];
    const i = row - from;
    ip.kind[row] = out.kind[i];
    ip.ipOffset[row] = out.ipOffset[i];
    ip.ipLength[row] = out.ipLength[i];
    ip.protocol[row] = out.protocol[i];
    ip.transportOffset[row] = out.transportOffset[i];
    ip.portsOk[row] = out.portsOk[i];
    ip.ports[row] = out.ports[i];
  }
  return rows;
}

const NO_ROWS = new Uint16Array(0);
const COLUMN_NAMES = [
  'kind',
  'subinterface',
  'ipOffset',
  'ipLength',
  'protocol',
  'transportOffset',
  'portsOk',
  'ports',
] as const;

/** Decodes a whole batch, or some `rows`, of which `base` is the batch's first. */
type Decoder = (batch: PacketBatch, rows?: Uint16Array, base?: number) => void;

const decoders = new WeakMap<IpColumns, Decoder>();

function decoderFor(out: IpColumns): Decoder {
  let decode = decoders.get(out);
  if (!decode) decoders.set(out, (decode = decoderInto(out)));
  return decode;
}

/** See "Hot loops" in docs/architecture.md. */
function decoderInto(out: IpColumns): Decoder {
  const { kind, subinterface, cursor, ipOffset, ipLength, protocol, transportOffset, portsOk, ports } = out;
  const [offset, captured] = [new Int32Array(kind.length), new Int32Array(kind.length)];
  const first = new Uint8Array(kind.length);
  const portBytesOf = PORT_BYTES;

  function decodeSome(batch: PacketBatch, view: DataView, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      let at = offset[i];
      let end = at + captured[i];
      let network: Proto = first[i];
      const etherType = network === Proto.ETHER && at + 14 <= end ? view.getUint16(at + 12) : 0;
      if (etherType === 0x0800 || etherType === 0x86dd) {
        network = etherType === 0x0800 ? Proto.IPv4 : Proto.IPv6;
        at += 14;
      } else {
        network = unwrapLinks(batch, i, cursor);
        at = cursor.at;
        if (subinterface[i] === 0 && cursor.vlan > 0) subinterface[i] = cursor.vlan;
      }

      let length: number;
      let next: number;
      let transport: number;
      if (network === Proto.IPv4 && at + 20 <= end) {
        const start = view.getInt32(at);
        const headerLength = (start >>> 22) & 0x3c;
        // Segmentation offload leaves the length 0.
        length = start & 0xffff || restOfWire(batch, i, at);
        if (start >>> 28 !== 4 || headerLength < 20 || length < headerLength) {
          kind[i] = PacketKind.UNKNOWN;
          noteCause(batch, i, cursor);
          continue;
        }
        const middle = view.getInt32(at + 6);
        kind[i] = PacketKind.IPV4;
        next = middle & 0xff;
        transport = (middle & 0x1fff0000) === 0 ? at + headerLength : -1;
      } else if (network === Proto.IPv6 && at + 40 <= end && view.getUint8(at) >> 4 === 6) {
        kind[i] = PacketKind.IPV6;
        length = 40 + view.getUint16(at + 4);
        next = view.getUint8(at + 6);
        transport = at + 40;
        if (isExtension(next)) {
          next = skipExtensions(cursor, at, length === 40 ? end : Math.min(end, at + length));
          transport = cursor.at;
        }
        if (length === 40 && next !== Ip.NO_NEXT_HEADER)
          length = jumboLength(view, at, end) || restOfWire(batch, i, at);
      } else {
        kind[i] = network > Proto.IPv6 ? PacketKind.NON_IP : PacketKind.UNKNOWN;
        if (network <= Proto.IPv6 || network === Proto.MACSEC_DATA) noteCause(batch, i, cursor);
        continue;
      }

      ipOffset[i] = at;
      ipLength[i] = length;
      protocol[i] = next;
      transportOffset[i] = transport;
      // What follows the IP packet is link padding, never ports.
      if (length < end - at) end = at + length;
      // A table, since a branch between TCP and UDP would often be mispredicted.
      const portBytes = portBytesOf[next];
      if (portBytes === 0 || transport < 0 || transport + portBytes > end) {
        portsOk[i] = ports[i] = 0;
      } else {
        portsOk[i] = 1;
        ports[i] =
          portBytes === 4 ? view.getInt32(transport) : (view.getUint8(transport) << 16) | view.getUint8(transport + 1);
      }
    }
  }

  function decodeRows(batch: PacketBatch, rows: Uint16Array, base: number): void {
    for (let n = 0; n < rows.length; n++) {
      const i = rows[n] - base;
      subinterface[i] = batch.subinterface[i];
      offset[i] = batch.offset[i];
      captured[i] = batch.captured[i];
      first[i] = batch.protocol[i];
      decodeSome(batch, batch.view, i, i + 1);
    }
  }

  return (batch, rows, base = 0) => {
    const { count, view } = batch;
    cursor.view = view;
    batch.unknownCauses.length = 0;
    if (rows) return decodeRows(batch, rows, base);
    subinterface.set(batch.subinterface.subarray(0, count));
    offset.set(batch.offset.subarray(0, count));
    captured.set(batch.captured.subarray(0, count));
    first.set(batch.protocol.subarray(0, count));
    for (let from = 0; from < count; from += STEP) decodeSome(batch, view, from, Math.min(count, from + STEP));
  };
}

/** By IP protocol, how many bytes hold its ports. */
const PORT_BYTES = new Uint8Array(256);
PORT_BYTES[Ip.TCP] = PORT_BYTES[Ip.UDP] = PORT_BYTES[Ip.SCTP] = 4;
PORT_BYTES[Ip.ICMP] = PORT_BYTES[Ip.ICMP6] = 2;

/** Leaves the cursor at the first header that is not a link protocol's, and says what that is. */
function unwrapLinks(batch: PacketBatch, i: number, cursor: Cursor): Proto {
  cursor.start(batch, i);
  let id: Proto = batch.protocol[i];
  for (let depth = 0; depth <= MAX_LINK_LAYERS; depth++) {
    const link = linkProtocols[id];
    if (link === undefined) return id;
    id = cursor.has(link.minLength) ? link.payload(cursor) : Proto.TRUNCATED;
  }
  return Proto.UNKNOWN;
}

function restOfWire(batch: PacketBatch, i: number, at: number): number {
  return Math.max(batch.wire[i], batch.captured[i]) - (at - batch.offset[i]);
}

function isExtension(next: number): boolean {
  return next === Ip.HOP_BY_HOP || next === Ip.ROUTING || next === Ip.FRAGMENT || next === Ip.DESTINATION;
}

/** Returns the last next-header that can be read, with its offset (or -1 in a later fragment) in `cursor.at`. */
function skipExtensions(cursor: Cursor, ip: number, end: number): number {
  let next = cursor.view.getUint8(ip + 6);
  cursor.at = ip + 40;
  cursor.end = end;
  while (isExtension(next) && cursor.has(2)) {
    const isFragment = next === Ip.FRAGMENT;
    next = cursor.u8(0);
    if (isFragment && cursor.has(4) && cursor.u16(2) >> 3 !== 0) {
      cursor.at = -1;
      break;
    }
    cursor.at += isFragment ? 8 : 8 + 8 * cursor.u8(1);
  }
  return next;
}

/** The packet length from a jumbo payload option (RFC 2675), or 0. */
function jumboLength(view: DataView, ip: number, end: number): number {
  if (view.getUint8(ip + 6) !== Ip.HOP_BY_HOP || ip + 48 > end) return 0;
  end = Math.min(end, ip + 48 + 8 * view.getUint8(ip + 41));
  for (let at = ip + 42; at + 6 <= end; at += view.getUint8(at) === 0 ? 1 : 2 + view.getUint8(at + 1)) {
    if (view.getUint8(at) === Ip.JUMBO_OPTION) return Math.min(40 + view.getUint32(at + 2), 0xffffffff);
  }
  return 0;
}
