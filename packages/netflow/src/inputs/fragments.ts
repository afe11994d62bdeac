const MAX_PENDING = 256;
const MAX_FRAGMENTS = 128;
const TIMEOUT_MS = 30_000;

export interface Fragment {
  readonly id: number;
  readonly offset: number;
  readonly isLast: boolean;
  readonly bytes: Uint8Array;
}

/** The IP packet at `ip` as a fragment, if it is one and was captured up to `end`. */
export function fragmentAt(view: DataView, ip: number, end: number): Fragment | undefined {
  const part = (from: number): Uint8Array =>
    new Uint8Array(view.buffer, view.byteOffset + from, Math.max(0, end - from));
  if (view.getUint8(ip) >> 4 === 4) {
    const [flags, body] = [view.getUint16(ip + 6), ip + 4 * (view.getUint8(ip) & 0xf)];
    if ((flags & 0x3fff) === 0 || body > end) return undefined;
    return {
      id: view.getUint16(ip + 4),
      offset: 8 * (flags & 0x1fff),
      isLast: (flags & 0x2000) === 0,
      bytes: part(body),
    };
  }
  if (view.getUint8(ip + 6) !== 44 || ip + 48 > end) return undefined;
  const flags = view.getUint16(ip + 42);
  return { id: view.getUint32(ip + 44), offset: flags & 0xfff8, isLast: (flags & 1) === 0, bytes: part(ip + 48) };
}

/** Puts together datagrams that were larger than the link's MTU. */
export class Reassembler {
  readonly #pending = new Map<string, { since: number; parts: Fragment[] }>();

  /** The whole IP payload, once this fragment completes it. */
  add(sender: string, fragment: Fragment, now: number): Uint8Array | undefined {
    const key = `${sender} ${fragment.id}`;
    const known = this.#pending.get(key);
    const entry = known && now - known.since < TIMEOUT_MS ? known : { since: now, parts: [] };
    this.#pending.set(key, entry);
    if (this.#pending.size > MAX_PENDING) this.#pending.delete(this.#pending.keys().next().value!);
    const { parts } = entry;
    if (parts.length === MAX_FRAGMENTS || parts.some(({ offset }) => offset === fragment.offset)) return undefined;
    parts.push({ ...fragment, bytes: fragment.bytes.slice() });
    parts.sort((a, b) => a.offset - b.offset);
    const touches = parts.every(
      ({ offset }, n) => offset === (n === 0 ? 0 : parts[n - 1].offset + parts[n - 1].bytes.length),
    );
    if (!touches || !parts[parts.length - 1].isLast) return undefined;
    this.#pending.delete(key);
    return Buffer.concat(parts.map(({ bytes }) => bytes));
  }
}
