import { Role } from '../address-mapper.ts';
import type { Findings } from '../findings.ts';
import { visitOptions } from './options.ts';

const [RECORD_ROUTE, TIMESTAMP, TRACEROUTE, LOOSE_ROUTE, STRICT_ROUTE, DIRECTED_BROADCAST] = [7, 68, 82, 131, 137, 149];
/** By type, the length of options that hold no address: MTU probe and reply, quick-start, security, stream, router alert. */
const PLAIN_OPTIONS: Partial<Record<number, number>> = { 11: 4, 12: 4, 25: 8, 130: 11, 136: 4, 148: 4 };

export function ipv4(header: Findings): void {
  beginIp(header, 12, 4, header.u8(9));
  header.isFragment = (header.u16(6) & 0x3fff) !== 0;
  // The checksum would give away what the capture left out of an address.
  if (header.length < 20) return header.blank(10, 12);
  header.checksum(10, false, 4 * (header.u8(0) & 15));
  visitOptions(header, option);
}

/** Notes an IP header's two addresses. */
export function beginIp(header: Findings, offset: number, size: 4 | 16, protocol: number): void {
  const { pseudo } = header;
  header.address(offset, size, header.length, Role.SOURCE);
  header.address(offset + size, size, header.length, Role.DESTINATION);
  pseudo.size = size;
  pseudo.source = header.at + offset;
  pseudo.destination = pseudo.source + size;
  pseudo.finalLength = 0;
  pseudo.protocol = protocol;
}

function option(header: Findings, type: number, at: number, length: number): boolean {
  const end = Math.min(at + length, header.length);
  if (
    (type === LOOSE_ROUTE || type === STRICT_ROUTE) &&
    length >= 7 &&
    header.u8(at + 2) < length &&
    at + length === end
  ) {
    header.pseudo.final = header.at + end - 4;
    header.pseudo.finalLength = 4;
  }
  if (type === RECORD_ROUTE || type === LOOSE_ROUTE || type === STRICT_ROUTE) return slots(header, at + 3, 4, end);
  if (type === DIRECTED_BROADCAST) return slots(header, at + 2, 4, end);
  if (type === TRACEROUTE) return length === 12 && slots(header, at + 8, 4, end);
  if (type !== TIMESTAMP) return PLAIN_OPTIONS[type] === length;
  const flag = header.u8(at + 3) & 15;
  return flag === 0 || ((flag === 1 || flag === 3) && slots(header, at + 4, 8, end));
}

/** A list of addresses. A slot that no router has filled stays empty. */
function slots(header: Findings, from: number, step: number, end: number): true {
  for (let at = from; at < end; at += step) if (header.u16(at) | header.u16(at + 2)) header.address(at, 4, end);
  return true;
}
