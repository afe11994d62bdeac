// The records around a hello: TLS's in a stream, and DTLS's in a datagram.
import { u16, u24 } from '../bytes.ts';
import { CLIENT_HELLO, readHandshake, TLS_MAJOR_VERSION } from './client-hello.ts';
import { MAX_HELLO_BYTES, UNSURE, type Reading } from './reading.ts';

export const HANDSHAKE = 22;
const APPLICATION_DATA = 23;
const TLS_HEADER = 5;
const DTLS_HEADER = 13;
const DTLS_FRAGMENT_HEADER = 12;
const DTLS_MAJOR_VERSION = 0xfe;
/** How far into a segment a hello is looked for. */
const MAX_PREAMBLE = 64;
/** The shortest hello, with its record's header. */
const MIN_HELLO = 50;

let joined: Uint8Array | undefined;

/** Reads a stream from what may be a hello's first record. */
export function readTlsRecords(bytes: Uint8Array, from: number, to: number, withJa4: boolean): Reading | undefined {
  if (bytes[from] !== HANDSHAKE || (from + 1 < to && bytes[from + 1] !== TLS_MAJOR_VERSION)) return undefined;
  const start = from + TLS_HEADER;
  if (to <= start) return UNSURE;
  if (bytes[start] !== CLIENT_HELLO) return undefined;
  const length = u16(bytes, from + 3);
  const end = Math.min(start + length, to);
  const isOneRecord = end === to || (length >= 4 && 4 + u24(bytes, start + 1) <= length);
  if (isOneRecord) return readHandshake(bytes, start, end, 't', withJa4);
  joined ??= new Uint8Array(MAX_HELLO_BYTES);
  return readHandshake(joined, 0, joinRecords(bytes, from, to, joined), 't', withJa4);
}

/** Copies what the handshake records hold, and returns its length. */
function joinRecords(bytes: Uint8Array, at: number, to: number, into: Uint8Array): number {
  let size = 0;
  while (at + TLS_HEADER < to && bytes[at] === HANDSHAKE && bytes[at + 1] === TLS_MAJOR_VERSION) {
    const end = Math.min(at + TLS_HEADER + u16(bytes, at + 3), to);
    for (at += TLS_HEADER; at < end && size < into.length;) into[size++] = bytes[at++];
    at = end;
  }
  return size;
}

export function isApplicationData(bytes: Uint8Array, from: number, to: number): boolean {
  return bytes[from] === APPLICATION_DATA && from + TLS_HEADER <= to && u16(bytes, from + 1) === 0x0303;
}

/**
 * Where a hello begins that fills the rest of a segment after a few other bytes, or -1. MySQL's request for TLS,
 * SQL Server's framing and a load balancer's PROXY line come so.
 */
export function findAfterPreamble(bytes: Uint8Array, from: number, to: number): number {
  const last = Math.min(from + MAX_PREAMBLE, to - MIN_HELLO);
  for (let at = from + 1; at <= last; at++) {
    if (bytes[at] !== HANDSHAKE || bytes[at + 1] !== TLS_MAJOR_VERSION) continue;
    if (at + TLS_HEADER + u16(bytes, at + 3) >= to && readTlsRecords(bytes, at, to, false) !== undefined) return at;
  }
  return -1;
}

/** Whether a handshake record of the first epoch, which is not encrypted, begins at `at`. */
export function isDtlsHandshake(bytes: Uint8Array, at: number, to: number): boolean {
  if (bytes[at] !== HANDSHAKE || at + DTLS_HEADER + DTLS_FRAGMENT_HEADER > to) return false;
  return bytes[at + 1] === DTLS_MAJOR_VERSION && bytes[at + 2] >= 0xfc && u16(bytes, at + 3) === 0;
}

/** Visits the fragments of client hellos in a datagram, each with its hello's number and length (RFC 6347, 4.2.2). */
export function visitDtlsFragments(
  bytes: Uint8Array,
  at: number,
  to: number,
  visit: (number: number, length: number, offset: number, from: number, to: number) => void,
): void {
  while (isDtlsHandshake(bytes, at, to)) {
    const recordEnd = at + DTLS_HEADER + u16(bytes, at + 11);
    at += DTLS_HEADER;
    while (at + DTLS_FRAGMENT_HEADER < Math.min(recordEnd, to)) {
      const length = u24(bytes, at + 1);
      const offset = u24(bytes, at + 6);
      const start = at + DTLS_FRAGMENT_HEADER;
      const end = start + u24(bytes, at + 9);
      if (end > recordEnd || offset + end - start > length) return;
      if (bytes[at] === CLIENT_HELLO) visit(u16(bytes, at + 4), length, offset, start, Math.min(end, to));
      at = end;
    }
    at = recordEnd;
  }
}
