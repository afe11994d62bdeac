import { Role } from '../address-mapper.ts';
import type { Findings } from '../findings.ts';
import { beginIp } from './ipv4.ts';

export function ipv6(header: Findings): void {
  beginIp(header, 8, 16, header.u8(6));
  header.isFragment = false;
}

function extension(header: Findings): void {
  header.pseudo.protocol = header.u8(0);
}

/** The integrity value no longer holds, and with a wrong length it would take in the payload. */
export function authentication(header: Findings): void {
  extension(header);
  header.blank(12);
}

export function fragment(header: Findings): void {
  extension(header);
  header.isFragment = (header.u16(2) & 0xfff9) !== 0;
}

const [PAD_1, HOME_ADDRESS] = [0, 0xc9];
/** By type, the data length of options that hold no address: tunnel limit, router alert, PDM, quick-start, RPL, jumbo. */
const PLAIN_OPTIONS: Partial<Record<number, number>> = { 4: 1, 5: 2, 0x0f: 10, 0x26: 6, 0x63: 4, 0xc2: 4 };

export function options(header: Findings): void {
  extension(header);
  for (let at = 2; at < header.length;) {
    const type = header.u8(at++);
    if (type === PAD_1) continue;
    const length = header.u8(at++);
    if (type === HOME_ADDRESS && length === 16) {
      header.address(at, 16, header.length, Role.SOURCE);
      if (at + 16 <= header.length && header.pseudo.size === 16) header.pseudo.source = header.at + at;
    } else if (PLAIN_OPTIONS[type] !== length) {
      header.blank(at, at + length);
    }
    at += length;
  }
}

const [SOURCE_ROUTE, MOBILE, RPL, SEGMENT_ROUTING] = [0, 2, 3, 4];

export function routing(header: Findings): void {
  extension(header);
  const type = header.u8(2);
  const { length } = header;
  if (type === SOURCE_ROUTE || type === MOBILE || type === SEGMENT_ROUTING) {
    const end = type === SEGMENT_ROUTING ? Math.min(length, 24 + 16 * header.u8(4)) : length;
    for (let at = 8; at < end; at += 16) header.address(at, 16, end);
    if (type === SEGMENT_ROUTING) header.blank(end);
    else header.blank(4, 8);
    // Segments are listed backwards.
    finalStop(header, type === SEGMENT_ROUTING ? 8 : ((end - 8) & ~15) - 8, 16);
  } else if (type === RPL) {
    // RFC 6554 leaves out the bytes that the addresses share with the destination.
    const size = 16 - (header.u8(4) & 15);
    header.blank(6);
    finalStop(header, length - (header.u8(5) >> 4) - size, size);
  } else {
    header.blank(4);
  }
}

function finalStop(header: Findings, offset: number, size: number): void {
  const segmentsLeft = header.u8(3);
  if (segmentsLeft === 0 || offset < 8 || offset + size > header.length || header.pseudo.size !== 16) return;
  header.pseudo.final = header.at + offset;
  header.pseudo.finalLength = size;
}
