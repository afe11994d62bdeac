import type { Findings } from '../findings.ts';
import { visitOptions } from './options.ts';

export function tcp(header: Findings): void {
  // Of an impossible header, the ports are kept, since a flow is counted by them.
  if (header.length === 0) header.length = Math.min(4, header.end - header.at);
  header.checksum(16, true);
  visitOptions(header, tcpOption);
}

const [SACK, MULTIPATH, ACCURATE_ECN_0, ACCURATE_ECN_1] = [5, 30, 172, 174];
/** By kind, the length of options that hold no address: MSS, window scale, SACK permitted, timestamps, timeout. */
const PLAIN_OPTIONS: Partial<Record<number, number>> = { 2: 4, 3: 3, 4: 2, 8: 10, 28: 4 };
const [ADD_ADDRESS, LAST_SUBTYPE] = [3, 8];

function tcpOption(header: Findings, kind: number, at: number, length: number): boolean {
  if (kind === SACK) return length % 8 === 2;
  if (kind === ACCURATE_ECN_0 || kind === ACCURATE_ECN_1) return length % 3 === 2 && length <= 11;
  if (kind !== MULTIPATH) return PLAIN_OPTIONS[kind] === length;
  const subtype = header.u8(at + 2) >> 4;
  if (subtype !== ADD_ADDRESS) return subtype <= LAST_SUBTYPE;
  // RFC 8684: an address, perhaps a port, and perhaps an HMAC, against which addresses could be guessed.
  const size = length >= 20 ? 16 : 4;
  header.address(at + 4, size, Math.min(at + length, header.length));
  header.blank(at + 4 + size + (length % 4 === 2 ? 2 : 0), at + length);
  return true;
}

export function udp(header: Findings): void {
  header.checksum(6, true);
}

const REDIRECT = 5;
/** The types whose second word is known to hold no address. */
const PLAIN_ICMP = [0, 3, 4, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18];

export function icmp(header: Findings): void {
  header.checksum(2, false);
  if (header.u8(0) === REDIRECT) header.address(4, 4);
  else if (!PLAIN_ICMP.includes(header.u8(0))) header.blank(4);
}

const [ECHO, LISTENER_QUERY, LISTENER_DONE, SOLICITATION, REDIRECT_6, LISTENER_REPORT_2] = [
  128, 130, 132, 135, 137, 143,
];

/** The addresses after the header are mapped even though they are cut off, or the checksum would tell of them. */
export function icmp6(header: Findings): void {
  const type = header.u8(0);
  header.checksum(2, true);
  if ((type >= LISTENER_QUERY && type <= LISTENER_DONE) || (type >= SOLICITATION && type <= REDIRECT_6))
    header.address(8, 16, 24);
  if (type === REDIRECT_6) header.address(24, 16, 40);
  if (!((type >= 1 && type <= 4) || (type >= ECHO && type <= REDIRECT_6) || type === LISTENER_REPORT_2))
    header.blank(4);
}

const [DCCP, OSPF, PIM, VRRP, MOBILITY, UDP_LITE, HIP] = [33, 89, 103, 112, 135, 136, 139];

/** A protocol that is not parsed is cut off. But where payloads are kept, its checksum must follow the addresses. */
export function unparsedTransport(header: Findings): void {
  const { protocol, size } = header.pseudo;
  if (protocol === DCCP || protocol === UDP_LITE || (protocol === VRRP && header.u8(0) >> 4 === 3))
    header.checksum(6, true);
  else if (protocol === MOBILITY || protocol === HIP) header.checksum(4, true);
  else if (size === 16 && (protocol === OSPF || protocol === PIM)) header.checksum(protocol === OSPF ? 12 : 2, true);
}
