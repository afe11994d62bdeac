import { setOf, type Origin } from './origin.ts';

const EXTENDED_LENGTH = 0x10;
const [AS_PATH, AS4_PATH] = [2, 17];
const [AS_SET, AS_SEQUENCE, CONFED_SEQUENCE, CONFED_SET] = [1, 2, 3, 4];

/** The origin that BGP attributes give: `empty` for a path with no AS, and undefined where they are malformed. */
export function originOfAttributes(
  bytes: Buffer,
  at: number,
  end: number,
  asWidth: 2 | 4,
  empty: Origin | undefined,
): Origin | undefined {
  let origin = empty;
  let wideOrigin: Origin | undefined;
  while (at < end) {
    const body = at + (bytes[at] & EXTENDED_LENGTH ? 4 : 3);
    const next = body + (body - at === 4 ? (bytes[at + 2] << 8) | bytes[at + 3] : bytes[at + 2]);
    if (body > end || next > end) return undefined;
    if (bytes[at + 1] === AS_PATH) {
      origin = originOfPath(bytes, body, next, asWidth, empty);
      if (asWidth === 4) break;
    }
    // Where the path has 16-bit numbers, this holds the true form of its tail (RFC 6793).
    if (bytes[at + 1] === AS4_PATH && asWidth === 2) wideOrigin = originOfPath(bytes, body, next, 4, undefined);
    at = next;
  }
  return wideOrigin ?? origin;
}

/** Confederation segments count only in a path that has no other. */
function originOfPath(
  bytes: Buffer,
  at: number,
  end: number,
  width: number,
  empty: Origin | undefined,
): Origin | undefined {
  let last = -1;
  while (at < end) {
    const type = bytes[at];
    const next = at + 2 + width * bytes[at + 1];
    if (!(next <= end) || type < AS_SET || type > CONFED_SET) return undefined;
    if (next > at + 2 && (type <= AS_SEQUENCE || last < 0 || bytes[last] > AS_SEQUENCE)) last = at;
    at = next;
  }
  if (last < 0) return empty;
  const count = bytes[last + 1];
  if (bytes[last] === AS_SEQUENCE || bytes[last] === CONFED_SEQUENCE) {
    return bytes.readUIntBE(last + 2 + width * (count - 1), width);
  }
  const members: number[] = [];
  for (let n = 0; n < count; n++) members.push(bytes.readUIntBE(last + 2 + width * n, width));
  return setOf(members);
}
