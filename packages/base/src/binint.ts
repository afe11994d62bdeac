// A whole number below 2^62 in 1, 2, 4 or 8 bytes of network order. The top two bits give the length.

export const BININT_MAX_BYTES = 8;

/** Writes a binint, and returns the offset after it. */
export function writeBinint(view: DataView, at: number, value: number | bigint): number {
  if (!(value >= 0 && value < 2 ** 62) || (typeof value === 'number' && !Number.isInteger(value))) {
    throw new RangeError(`${value} is not a whole number from 0 to 2^62 - 1`);
  }
  if (value >= 2 ** 30) {
    view.setBigUint64(at, BigInt(value) | (3n << 62n));
    return at + 8;
  }
  const small = Number(value);
  if (small < 0x40) view.setUint8(at, small);
  else if (small < 0x4000) view.setUint16(at, 0x4000 | small);
  else view.setUint32(at, 0x80000000 | small);
  return at + binintLength(view.getUint8(at));
}

export function binintLength(firstByte: number): number {
  return 1 << (firstByte >> 6);
}

/** Reads a binint, CoralReef's integer of variable length. It is exact up to 2^53. */
export function readBinint(view: DataView, at: number): number {
  const first = view.getUint8(at);
  if (first < 0x40) return first;
  if (first < 0x80) return view.getUint16(at) & 0x3fff;
  const high = view.getUint32(at) & 0x3fffffff;
  return first < 0xc0 ? high : high * 2 ** 32 + view.getUint32(at + 4);
}

/** Reads a binint, CoralReef's integer of variable length, with all of its 62 bits. */
export function readBigBinint(view: DataView, at: number): bigint {
  return view.getUint8(at) < 0xc0 ? BigInt(readBinint(view, at)) : BigInt.asUintN(62, view.getBigUint64(at));
}
