import type { Payload } from './payload.ts';

// Of protocols that run over both TCP and UDP. `at` is where the message begins, after any length that TCP needs.

const DNS_HEADER = 12;

/** RFC 1035, 4.1: a query, notice or update, or its answer, with one well-formed question. */
export function isDns(payload: Payload, at: number): boolean {
  const opcode = (payload.u8(at + 2) >> 3) & 15;
  if (opcode !== 0 && opcode !== 4 && opcode !== 5) return false;
  let next = at + DNS_HEADER;
  for (let size = payload.u8(next); size !== 0; size = payload.u8(next)) {
    next += size + 1;
    if (!(size < 64) || next > at + DNS_HEADER + 255) return false;
  }
  // Multicast DNS uses the top bit of the class.
  const dnsClass = payload.u16(next + 3) & 0x7fff;
  return payload.u16(next + 1) > 0 && (dnsClass === 1 || dnsClass === 3 || dnsClass === 255);
}

/** Where the contents begin of the ASN.1 element at `at` (X.690, 8.1.3). */
export function berContents(payload: Payload, at: number): number {
  const first = payload.u8(at + 1);
  return at + 2 + (first < 0x80 ? 0 : first - 0x80);
}

/** Where the ASN.1 element at `at` ends. */
export function berEnd(payload: Payload, at: number): number {
  const first = payload.u8(at + 1);
  if (first < 0x80) return at + 2 + first;
  if (first === 0x81) return at + 3 + payload.u8(at + 2);
  if (first === 0x82) return at + 4 + payload.u16(at + 2);
  return first === 0x84 ? at + 6 + payload.u32(at + 2) : NaN;
}

/** RFC 4120, 5.4: an application tag around a sequence whose first field is the version, 5. */
export function isKerberos(payload: Payload, at: number): boolean {
  const sequence = berContents(payload, at);
  const version = berContents(payload, sequence);
  return payload.u8(sequence) === 0x30 && payload.u8(version) >> 1 === 0x50 && payload.u32(version + 1) === 0x03020105;
}

/** RFC 4511, 4.2: a message number, and then a bind, a search or an extended operation, or the answer to one. */
export function isLdap(payload: Payload): boolean {
  const number = berContents(payload, 0);
  if (payload.u8(number) !== 2 || !(payload.u8(number + 1) <= 4)) return false;
  const at = berEnd(payload, number);
  const tag = payload.u8(at);
  const isKnown = (tag >= 0x60 && tag <= 0x65) || tag === 0x77 || tag === 0x78;
  return isKnown && berEnd(payload, at) <= berEnd(payload, 0) && berEnd(payload, 0) <= payload.length;
}

/** OpenVPN's network protocol: a reset, and then a control packet or an acknowledgement of the same session. */
export function isOpenVpnHandshake(payload: Payload, at: number): boolean {
  const isReset = payload.u8(at) >= 0x38;
  // A server's reset begins like a short header of QUIC, but is small.
  if (payload.u8(at) === 0x40 && payload.length > 128) return false;
  return payload.follows(payload.u32(at + 1) + payload.u32(at + 5), isReset ? 0 : 1, 1);
}

/** RFC 3261, 7.1 and 7.2. */
const SIP_REQUESTS = ['INVITE', 'REGISTER', 'OPTIONS', 'ACK', 'BYE', 'CANCEL', 'SUBSCRIBE', 'NOTIFY', 'MESSAGE'];
export const SIP_STARTS = [
  '"SIP/2.0 "',
  ...SIP_REQUESTS.flatMap((method) => [`"${method} sip:"`, `"${method} sips:"`, `"${method} tel:"`]),
].join();
