// The ClientHello of TLS (RFC 8446, 4.1.2), which DTLS and QUIC carry too.
import { u16, u24 } from '../bytes.ts';
import { hostName, protocolList } from '../host-name.ts';
import { Extension, ja4, type Transport } from './ja4.ts';
import { newReading, UNSURE, type Reading } from './reading.ts';

export const CLIENT_HELLO = 1;
export const TLS_MAJOR_VERSION = 3;
const VERSION_AND_RANDOM = 34;
const HOST_NAME = 0;

/** Reads a handshake message of TLS or QUIC, of which the bytes up to `to` are there. */
export function readHandshake(
  bytes: Uint8Array,
  from: number,
  to: number,
  transport: Transport,
  withJa4: boolean,
): Reading | undefined {
  const size = to - from;
  if ((size > 0 && bytes[from] !== CLIENT_HELLO) || (size > 1 && bytes[from + 1] !== 0)) return undefined;
  if (size < 6) return UNSURE;
  const length = u24(bytes, from + 1);
  if (bytes[from + 4] !== TLS_MAJOR_VERSION || bytes[from + 5] > 4 || length <= VERSION_AND_RANDOM) return undefined;
  return readClientHello(bytes, from + 4, to, length, transport, withJa4);
}

/** Reads a hello's body of `length` bytes. Only one that is whole, and whose lengths add up, has a JA4. */
export function readClientHello(
  bytes: Uint8Array,
  from: number,
  to: number,
  length: number,
  transport: Transport,
  withJa4: boolean,
): Reading {
  const reading = newReading(transport === 'q' ? 'quic' : 'tls');
  const end = from + length;
  reading.isDone = end <= to;
  to = Math.min(to, end);

  let ciphers = skipVector(bytes, from + VERSION_AND_RANDOM, to, 1);
  if (transport === 'd') ciphers = skipVector(bytes, ciphers, to, 1);
  const compression = skipVector(bytes, ciphers, to, 2);
  const extensions = skipVector(bytes, compression, to, 1);
  const hasExtensions = extensions + 2 <= to;
  const extensionsEnd = hasExtensions ? skipVector(bytes, extensions, to, 2) : extensions;
  const first = hasExtensions ? extensions + 2 : extensions;
  const stop = readExtensions(bytes, first, Math.min(extensionsEnd, to), reading);
  if (withJa4 && reading.isDone && stop === end && extensionsEnd === end) {
    reading.ja4 = ja4(transport, bytes, from, ciphers, first, end);
  }
  return reading;
}

/** Where the vector at `at` ends, which is past `to` if it is not all there. */
function skipVector(bytes: Uint8Array, at: number, to: number, lengthSize: 1 | 2): number {
  if (at + lengthSize > to) return to + 1;
  return at + lengthSize + (lengthSize === 1 ? bytes[at] : u16(bytes, at));
}

/** Returns where the last whole extension ends. */
function readExtensions(bytes: Uint8Array, at: number, to: number, reading: Reading): number {
  while (at + 4 <= to) {
    const type = u16(bytes, at);
    const data = at + 4;
    const end = data + u16(bytes, at + 2);
    if (end > to) break;
    if (type === Extension.SERVER_NAME) reading.serverName ??= readServerName(bytes, data, end);
    else if (type === Extension.ALPN) reading.alpn ??= protocolList(bytes, data + 2, end);
    at = end;
  }
  return at;
}

function readServerName(bytes: Uint8Array, at: number, to: number): string | undefined {
  const end = skipVector(bytes, at + 3, to, 2);
  return end <= to && bytes[at + 2] === HOST_NAME ? hostName(bytes, at + 5, end) : undefined;
}
