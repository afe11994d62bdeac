// The twin of addon/digits.h. Each function returns the end of its text, and may scribble 3 bytes past it.

const [DOT, COLON, ZERO] = [46, 58, 48];

/** Each number below 10,000 as four ASCII digits, the first in the lowest byte. */
const FOUR_DIGITS = new Int32Array(10_000);

function fourDigits(value: number): number {
  return FOUR_DIGITS[value] || spellFourDigits(value);
}

// On demand, because filling the table would slow every command's start.
function spellFourDigits(value: number): number {
  let digits = 0;
  for (let rest = value, place = 0; place < 4; place++, rest = (rest / 10) | 0) digits = (digits << 8) | (rest % 10);
  return (FOUR_DIGITS[value] = digits | 0x30303030);
}

function putFour(out: DataView, at: number, below1e4: number): number {
  out.setInt32(at, fourDigits(below1e4), true);
  return at + 4;
}

function putShort(out: DataView, at: number, below1e4: number): number {
  const zeros = ((below1e4 - 10) >>> 31) + ((below1e4 - 100) >>> 31) + ((below1e4 - 1000) >>> 31);
  out.setInt32(at, fourDigits(below1e4) >> (8 * zeros), true);
  return at + 4 - zeros;
}

function putEight(out: DataView, at: number, below1e8: number): number {
  const high = (below1e8 / 10_000) | 0;
  const low = (below1e8 - Math.imul(high, 10_000)) | 0;
  // Written out, since V8 inlines only so many calls.
  out.setInt32(at, FOUR_DIGITS[high] || spellFourDigits(high), true);
  out.setInt32(at + 4, FOUR_DIGITS[low] || spellFourDigits(low), true);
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
  const high = (seconds / 1e8) | 0;
  at = high > 0 ? putEight(out, putShort(out, at, high), (seconds - high * 1e8) | 0) : putNumber(out, at, seconds);
  const tenths = (nanos / 1e8) | 0;
  out.setUint8(at, DOT);
  out.setUint8(at + 1, ZERO + tenths);
  return putEight(out, at + 2, (nanos - tenths * 1e8) | 0);
}

/** Each byte's digits and a dot. */
const OCTETS = new Int32Array(256);

function spellOctet(value: number): number {
  return (OCTETS[value] = Buffer.from(`${value}.\0\0`).readInt32LE());
}

export function putIpv4(out: DataView, at: number, bytes: Uint8Array, from: number): number {
  for (let octet = 0; octet < 4; octet++) {
    const text = OCTETS[bytes[from + octet]] || spellOctet(bytes[from + octet]);
    out.setInt32(at, text, true);
    at += 4 - (Math.clz32(text) >> 3);
  }
  return at - 1;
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
    if (n > 0 || n === gapStart) out.setUint8(at++, COLON);
    if (n === gapStart) {
      n += gapLength - 1;
      if (n === 7) out.setUint8(at++, COLON);
    } else if (n === 6 && dotted) {
      return putIpv4(out, at, bytes, from + 12);
    } else {
      const group = (bytes[from + 2 * n] << 8) | bytes[from + 2 * n + 1];
      for (let shift = (31 - Math.clz32(group | 1)) & 12; shift >= 0; shift -= 4) {
        const digit = (group >> shift) & 15;
        out.setUint8(at++, digit + ZERO + (((9 - digit) >> 31) & 39));
      }
    }
  }
  return at;
}
