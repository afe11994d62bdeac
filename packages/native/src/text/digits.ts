// The twin of addon/text/digits.h. Each function returns the end of its text, and may scribble 3 bytes past it.

enum Char {
  DOT = 46,
  ZERO = 48,
  COLON = 58,
}

/** Four ASCII digits, the first in the lowest byte, computed side by side. */
function fourDigits(below1e4: number): number {
  const hundreds = Math.imul(below1e4, 5243) >> 19;
  const pairs = hundreds | ((below1e4 - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | 0x30303030;
}

// Here and below the text is made first: V8 does not inline a DataView call whose arguments may branch.
function putFour(out: DataView, at: number, below1e4: number): number {
  const text = fourDigits(below1e4);
  out.setInt32(at, text, true);
  return at + 4;
}

function putShort(out: DataView, at: number, below1e4: number): number {
  const zeros = ((below1e4 - 10) >>> 31) + ((below1e4 - 100) >>> 31) + ((below1e4 - 1000) >>> 31);
  const text = fourDigits(below1e4) >> (zeros << 3);
  out.setInt32(at, text, true);
  return at + 4 - zeros;
}

function putEight(out: DataView, at: number, below1e8: number): number {
  const high = (below1e8 / 10_000) | 0;
  const first = fourDigits(high);
  const second = fourDigits((below1e8 - Math.imul(high, 10_000)) | 0);
  out.setInt32(at, first, true);
  out.setInt32(at + 4, second, true);
  return at + 8;
}

export function putNumber(out: DataView, at: number, value: number): number {
  if (!(value >= 0 && value < 2 ** 63)) throw new RangeError('a counter is out of range');
  if (value < 1e4) return putShort(out, at, value | 0);
  if (value < 1e8) {
    const high = ((value | 0) / 10_000) | 0;
    return putFour(out, putShort(out, at, high), (value | 0) - high * 10_000);
  }
  const low = value % 1e8;
  return putEight(out, putNumber(out, at, Math.round((value - low) / 1e8)), low | 0);
}

export function putTime(out: DataView, at: number, seconds: number, nanos: number): number {
  const high = ((seconds >>> 0) / 1e8) | 0;
  const low = (seconds - Math.imul(high, 1e8)) | 0;
  at = high > 0 ? putEight(out, putShort(out, at, high), low) : putNumber(out, at, low);
  const tenths = ((nanos | 0) / 1e8) | 0;
  out.setUint16(at, Char.DOT | ((Char.ZERO + tenths) << 8), true);
  return putEight(out, at + 2, (nanos - Math.imul(tenths, 1e8)) | 0);
}

export function putIpv4(out: DataView, at: number, bytes: Uint8Array, from: number): number {
  for (let n = 0; n < 4; n++) {
    const octet = bytes[from + n];
    const zeros = ((octet - 10) >>> 31) + ((octet - 100) >>> 31);
    const text = ((fourDigits(octet) >> 8) | (Char.DOT << 24)) >> (zeros << 3);
    out.setInt32(at, text, true);
    at += 4 - zeros;
  }
  return at - 1;
}

function putHex(out: DataView, at: number, high: number, low: number): number {
  const pairs = high | (low << 16);
  const digits = ((pairs >> 4) & 0x000f000f) | ((pairs & 0x000f000f) << 8);
  const letters = ((digits + 0x06060606) >> 4) & 0x01010101;
  const zeros = (Math.clz32((high << 8) | low | 1) - 16) >> 2;
  const text = (digits + 0x30303030 + Math.imul(letters, 39)) >> (zeros << 3);
  out.setInt32(at, text, true);
  return at + 4 - zeros;
}

export function putIpv6(out: DataView, at: number, bytes: Uint8Array, from: number): number {
  let gapStart = -1;
  let gapLength = 1;
  for (let n = 0, run = 0; n < 8; n++) {
    run = (bytes[from + 2 * n] | bytes[from + 2 * n + 1]) === 0 ? run + 1 : 0;
    if (run > gapLength) {
      gapStart = n + 1 - run;
      gapLength = run;
    }
  }
  const mapped = gapLength === 5 && (bytes[from + 10] & bytes[from + 11]) === 0xff;
  const dotted = gapStart === 0 && (gapLength === 6 || mapped);
  for (let n = 0; n < 8; n++) {
    if (n > 0 || n === gapStart) out.setUint8(at++, Char.COLON);
    if (n === gapStart) {
      n += gapLength - 1;
      if (n === 7) out.setUint8(at++, Char.COLON);
    } else if (n === 6 && dotted) {
      return putIpv4(out, at, bytes, from + 12);
    } else {
      at = putHex(out, at, bytes[from + 2 * n], bytes[from + 2 * n + 1]);
    }
  }
  return at;
}
