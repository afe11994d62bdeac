// The layout of an ATM cell and of an AAL5 PDU (ITU-T I.361 and I.363.5).
import { atmSubinterface, circuitOf } from '@coral/proto/internal';

/** Without the HEC, which no trace format keeps. */
export const CELL_HEADER = 4;
export const CELL_PAYLOAD = 48;
export const CELL_BYTES = CELL_HEADER + CELL_PAYLOAD;
/** On the link, with the HEC. */
export const CELL_BITS = 53 * 8;
export const TRAILER = 8;

/** The bits of a header. */
export const END_OF_PDU = 2;
export const OAM_OR_RM = 8;

/** The lowest circuit that is not reserved, for packets that came on none. */
const DEFAULT_CIRCUIT = 32;

/** The VPI is taken as 12 bits wide, as between switches. Elsewhere the top four are flow control, and 0. */
export function subinterfaceOfHeader(header: number): number {
  return atmSubinterface(header >>> 20, (header >>> 4) & 0xffff);
}

export function headerOfSubinterface(subinterface: number): number {
  const circuit = circuitOf(subinterface);
  return (circuit < 0 ? DEFAULT_CIRCUIT : circuit) << 4;
}

/** Idle and unassigned cells fill a link's spare time. */
export function isIdle(header: number): boolean {
  return header >>> 4 === 0;
}

export function carriesUserData(header: number): boolean {
  return !isIdle(header) && (header & OAM_OR_RM) === 0;
}

/** The length of a PDU with its padding and trailer. */
export function paddedLength(payloadLength: number): number {
  return Math.ceil((payloadLength + TRAILER) / CELL_PAYLOAD) * CELL_PAYLOAD;
}

let crcTable: Int32Array | undefined;

/** The CRC of each byte, when one to four bytes are still to come. */
function makeCrcTable(): Int32Array {
  return Int32Array.from({ length: 1024 }, (_, n) => {
    let value = n << 24;
    for (let bit = 8 * (1 + (n >> 8)); bit > 0; bit--) value = (value << 1) ^ (value < 0 ? 0x04c11db7 : 0);
    return value;
  });
}

/** Over whole 32-bit words. AAL5 sends the high bit first, so zlib's CRC-32 does not serve. */
function crc(view: DataView, start: number, end: number): number {
  const table = (crcTable ??= makeCrcTable());
  let value = -1;
  for (let at = start; at < end; at += 4) {
    value ^= view.getInt32(at);
    value =
      table[768 + (value >>> 24)] ^
      table[512 + ((value >> 16) & 255)] ^
      table[256 + ((value >> 8) & 255)] ^
      table[value & 255];
  }
  return ~value;
}

/** The payload's length, as the trailer that ends at `end` states it. 0 marks an aborted PDU. */
export function statedLength(view: DataView, end: number): number {
  return view.getUint16(end - 6);
}

export function hasValidCrc(view: DataView, start: number, end: number): boolean {
  return crc(view, start, end - 4) === view.getInt32(end - 4);
}

/** Writes the trailer of a PDU whose payload and zeroed padding are in place. */
export function putTrailer(view: DataView, start: number, payloadLength: number): void {
  const end = start + paddedLength(payloadLength);
  view.setUint32(end - TRAILER, payloadLength);
  view.setInt32(end - 4, crc(view, start, end - 4));
}
