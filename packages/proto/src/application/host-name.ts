// Names from packets, as text that is safe wherever it goes.

/** The most characters of a name, or of a list of protocols, after escaping. */
const MAX_NAME_LENGTH = 255;

enum Char {
  COMMA = 0x2c,
  HYPHEN = 0x2d,
  DOT = 0x2e,
  SLASH = 0x2f,
  COLON = 0x3a,
  OPEN_BRACKET = 0x5b,
  BACKSLASH = 0x5c,
  CLOSE_BRACKET = 0x5d,
  UNDERSCORE = 0x5f,
}

export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isUpperCase = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
export const isAlphanumeric = (byte: number): boolean => isUpperCase(byte & ~0x20) || isDigit(byte);
const isLabelByte = (byte: number): boolean => isAlphanumeric(byte) || byte === Char.HYPHEN || byte === Char.UNDERSCORE;

/** A backslash and three decimal digits, as in DNS zone files. */
function pushEscaped(codes: number[], byte: number): void {
  codes.push(Char.BACKSLASH, 0x30 + Math.floor(byte / 100), 0x30 + (Math.floor(byte / 10) % 10), 0x30 + (byte % 10));
}

function pushLowerCase(codes: number[], byte: number): void {
  if (isUpperCase(byte)) codes.push(byte | 0x20);
  else if (isLabelByte(byte)) codes.push(byte);
  else pushEscaped(codes, byte);
}

/** A name that is too long is no name: a part of it would be another host's. */
function textOf(codes: number[]): string | undefined {
  return codes.length === 0 || codes.length > MAX_NAME_LENGTH ? undefined : String.fromCharCode(...codes);
}

function countColons(bytes: Uint8Array, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) if (bytes[at] === Char.COLON) count++;
  return count;
}

/** The host of `host`, `host:port` or `[address]:port`: in lower case, with no brackets and no last dot. */
export function hostName(bytes: Uint8Array, from: number, to: number): string | undefined {
  if (to - from > 2 * MAX_NAME_LENGTH) return undefined;
  let port = to;
  while (port > from && isDigit(bytes[port - 1])) port--;
  if (port > from && bytes[port - 1] === Char.COLON) {
    const isBareIpv6 = bytes[from] !== Char.OPEN_BRACKET && countColons(bytes, from, port) > 1;
    if (!isBareIpv6) to = port - 1;
  }
  if (to - from >= 2 && bytes[from] === Char.OPEN_BRACKET && bytes[to - 1] === Char.CLOSE_BRACKET) {
    from++;
    to--;
  }
  if (to > from && bytes[to - 1] === Char.DOT) to--;
  const codes: number[] = [];
  for (let at = from; at < to; at++) {
    if (bytes[at] === Char.DOT || bytes[at] === Char.COLON) codes.push(bytes[at]);
    else pushLowerCase(codes, bytes[at]);
  }
  return textOf(codes);
}

/** The same for DNS labels that have no pointer and are known to end. */
export function hostNameOfLabels(bytes: Uint8Array, at: number): string | undefined {
  const codes: number[] = [];
  while (bytes[at] !== 0) {
    if (bytes[at] > 63) return undefined;
    if (codes.length > 0) codes.push(Char.DOT);
    const end = at + 1 + bytes[at];
    for (at++; at < end; at++) pushLowerCase(codes, bytes[at]);
  }
  return textOf(codes);
}

/** ALPN's names, each after its length, joined by commas. Those that do not fit are left out. */
export function protocolList(bytes: Uint8Array, at: number, to: number): string | undefined {
  const codes: number[] = [];
  while (at < to && at + bytes[at] < to) {
    const before = codes.length;
    if (before > 0 && bytes[at] > 0) codes.push(Char.COMMA);
    const end = at + 1 + bytes[at];
    for (at++; at < end; at++) {
      const byte = bytes[at];
      if (isLabelByte(byte) || byte === Char.DOT || byte === Char.SLASH) codes.push(byte);
      else pushEscaped(codes, byte);
    }
    if (codes.length > MAX_NAME_LENGTH) return textOf(codes.slice(0, before));
  }
  return textOf(codes);
}
