// The host that a request of HTTP/1 is for (RFC 9112, 3.2).
import { hasText } from '../bytes.ts';
import { hostName, isAlphanumeric, isUpperCase } from '../host-name.ts';
import { newReading, UNSURE, type Reading } from './reading.ts';

enum Char {
  TAB = 0x09,
  LINE_FEED = 0x0a,
  RETURN = 0x0d,
  SPACE = 0x20,
  HASH = 0x23,
  HYPHEN = 0x2d,
  SLASH = 0x2f,
  COLON = 0x3a,
  QUESTION_MARK = 0x3f,
  AT = 0x40,
  UNDERSCORE = 0x5f,
}

const MAX_METHOD_LENGTH = 20;
const VERSION = 'HTTP/1.';
const VERSION_LENGTH = 8;

const isMethodByte = (byte: number): boolean => isUpperCase(byte) || byte === Char.HYPHEN || byte === Char.UNDERSCORE;
const isBlank = (byte: number): boolean => byte === Char.SPACE || byte === Char.TAB || byte === Char.RETURN;

export function isHttpResponse(bytes: Uint8Array, from: number, to: number): boolean {
  return hasText(bytes, from, to, VERSION) && hasText(bytes, from + VERSION_LENGTH, to, ' ');
}

/** Any method in capitals will do, since the version at the end of the line tells HTTP from what looks like it. */
export function readHttpRequest(bytes: Uint8Array, from: number, to: number): Reading | undefined {
  if (!isUpperCase(bytes[from])) return undefined;
  let at = from + 1;
  while (at < to && at - from < MAX_METHOD_LENGTH && isMethodByte(bytes[at])) at++;
  if (at === to) return UNSURE;
  if (bytes[at] !== Char.SPACE) return undefined;

  const target = ++at;
  while (at < to && bytes[at] >= Char.SPACE) at++;
  if (at === to) return UNSURE;
  const targetEnd = at - VERSION_LENGTH - 1;
  if (targetEnd <= target || bytes[targetEnd] !== Char.SPACE || !hasText(bytes, targetEnd + 1, to, VERSION)) {
    return undefined;
  }

  const reading = newReading('http');
  if (bytes[target] !== Char.SLASH) {
    reading.isTunnel = hasText(bytes, from, to, 'CONNECT ') || isHostAndPort(bytes, target, targetEnd);
    reading.serverName = (reading.isTunnel ? hostOfAuthority : hostOfUri)(bytes, target, targetEnd);
  }
  // A host in the target wins over the header.
  if (reading.serverName === undefined) readHostHeader(bytes, at, to, reading);
  else reading.isDone = true;
  return reading;
}

function indexOf(bytes: Uint8Array, byte: number, at: number, to: number): number {
  while (at < to && bytes[at] !== byte) at++;
  return at;
}

function isHostAndPort(bytes: Uint8Array, from: number, to: number): boolean {
  return indexOf(bytes, Char.SLASH, from, to) === to && indexOf(bytes, Char.COLON, from, to) < to;
}

function hostOfUri(bytes: Uint8Array, at: number, to: number): string | undefined {
  while (at < to && isAlphanumeric(bytes[at])) at++;
  return hasText(bytes, at, to, '://') ? hostOfAuthority(bytes, at + 3, to) : undefined;
}

/** Leaves out a user and password before the host, and all that follows it. */
function hostOfAuthority(bytes: Uint8Array, from: number, to: number): string | undefined {
  let at = from;
  for (; at < to && bytes[at] !== Char.SLASH && bytes[at] !== Char.QUESTION_MARK && bytes[at] !== Char.HASH; at++) {
    if (bytes[at] === Char.AT) from = at + 1;
  }
  return hostName(bytes, from, at);
}

/** `at` is within the request line. A value counts only once its line has ended. */
function readHostHeader(bytes: Uint8Array, at: number, to: number, reading: Reading): void {
  for (at = indexOf(bytes, Char.LINE_FEED, at, to) + 1; at < to && !reading.isDone;) {
    const lineFeed = indexOf(bytes, Char.LINE_FEED, at, to);
    if (lineFeed === to) return;
    const isEmptyLine = lineFeed === at || (lineFeed === at + 1 && bytes[at] === Char.RETURN);
    const isHost = isHostHeader(bytes, at, lineFeed);
    if (isHost) reading.serverName = trimmedHost(bytes, at + 'host:'.length, lineFeed);
    reading.isDone = isEmptyLine || isHost;
    at = lineFeed + 1;
  }
}

function isHostHeader(bytes: Uint8Array, at: number, to: number): boolean {
  if (at + 4 >= to || bytes[at + 4] !== Char.COLON) return false;
  for (let n = 0; n < 4; n++) if ((bytes[at + n] | 0x20) !== 'host'.charCodeAt(n)) return false;
  return true;
}

function trimmedHost(bytes: Uint8Array, from: number, to: number): string | undefined {
  while (from < to && isBlank(bytes[from])) from++;
  while (to > from && isBlank(bytes[to - 1])) to--;
  return hostName(bytes, from, to);
}
