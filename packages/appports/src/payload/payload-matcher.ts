import { fitsPattern, mayBeginWith, parsePattern, splitPatterns, type Pattern } from './pattern.ts';
import { Payload, type Signature } from './payload.ts';
import { signatureNames, SIGNATURES } from './signatures.ts';

/** How many payloads of a conversation, in both directions together, are worth offering to a `PayloadMatcher`. */
export const PAYLOAD_PACKETS = 8;

const MAX_ID = 0xffff;
/** Sets of items take the ids that are left. */
export const MAX_PATTERNS = 10_000;

interface Test {
  readonly id: number;
  readonly pattern: Pattern;
  readonly check: Signature[2];
}

/** Tests by the first byte of the payloads that they may fit. */
type Dispatch = readonly (readonly Test[])[];

function dispatchOf(tests: readonly Test[]): Dispatch {
  return Array.from({ length: 256 }, (_, byte) => tests.filter(({ pattern }) => mayBeginWith(pattern, byte)));
}

/** Finds which of the rules' signatures and patterns a packet fits. */
export class PayloadMatcher {
  /**
   * What each id stands for: an item, and the id of others that fitted the same packet. After 0 come the items alone,
   * and then the sets as they are met.
   */
  readonly #items: { readonly item: string; readonly others: number }[];
  readonly #sets = new Map<number, number>();
  readonly #ids: ReadonlyMap<string, number>;
  readonly #signatures: (Dispatch | undefined)[] = Array.from({ length: 256 }, () => undefined);
  readonly #patterns: Dispatch;
  readonly #payload = new Payload();

  /** `items` are those of the rules' `payload:` fields. */
  constructor(items: readonly string[]) {
    const distinct = [...new Set(items)];
    this.#items = ['', ...distinct].map((item) => ({ item, others: 0 }));
    this.#ids = new Map(distinct.map((item, place) => [item, place + 1]));
    const patterns = [...this.#ids].filter(([item]) => !signatureNames().has(item));
    this.#patterns = dispatchOf(patterns.map(([item, id]) => ({ id, pattern: parsePattern(item), check: undefined })));
  }

  /**
   * An id below 65,536 for what a payload fits, or 0. Offer a conversation's first `PAYLOAD_PACKETS` payloads until one
   * gives an id, and pass that to `identify` of the same `AppPorts`. `bytes` has what was captured between `from` and
   * `to`, and `ordinal` counts that direction's payloads from 0.
   *
   * `states[slot]` is one word that the caller keeps for the conversation, 0 at first. Without it, the signatures that
   * need two packets to agree, such as RTP's, never match.
   */
  match(
    protocol: number,
    bytes: Uint8Array,
    from: number,
    to: number,
    payloadLength: number,
    ordinal: number,
    states?: Uint32Array | Int32Array,
    slot = 0,
  ): number {
    // A short frame's padding is not payload.
    const end = Math.min(to, from + payloadLength, bytes.length);
    if (end <= from) return 0;
    const payload = this.#payload;
    let found = 0;
    const signatures = (this.#signatures[protocol] ?? this.#compile(protocol))[bytes[from]];
    for (let i = 0; i < signatures.length && found === 0; i++) {
      const { id, pattern, check } = signatures[i];
      if (!fitsPattern(pattern, bytes, from, end)) continue;
      if (check) {
        payload.bytes = bytes;
        payload.from = from;
        payload.captured = end - from;
        payload.length = payloadLength;
        payload.ordinal = ordinal;
        payload.slot = slot;
        if (states) payload.states = states;
        else payload.forgetStates();
      }
      if (!check || check(payload)) found = id;
    }
    const patterns = this.#patterns[bytes[from]];
    for (let i = 0; i < patterns.length; i++) {
      if (fitsPattern(patterns[i].pattern, bytes, from, end)) found = this.#join(found, patterns[i].id);
    }
    return found;
  }

  /** The signatures and patterns for which an id stands. */
  itemsOf(id: number): readonly string[] {
    const items: string[] = [];
    for (let next = id; next > 0 && next < this.#items.length; next = this.#items[next].others) {
      items.push(this.#items[next].item);
    }
    return items;
  }

  #compile(protocol: number): Dispatch {
    const tests = (SIGNATURES[protocol] ?? []).flatMap(([name, patterns, check]) => {
      const id = this.#ids.get(name);
      return id ? splitPatterns(patterns).map((text) => ({ id, pattern: parsePattern(text), check })) : [];
    });
    return (this.#signatures[protocol] = dispatchOf(tests));
  }

  /** Every item that fits is kept, since the best one's rule may yet fail on its ports or its AS. */
  #join(found: number, id: number): number {
    if (found === 0) return id;
    const key = found * (MAX_ID + 1) + id;
    const known = this.#sets.get(key);
    if (known !== undefined || this.#items.length > MAX_ID) return known ?? found;
    this.#sets.set(key, this.#items.length);
    return this.#items.push({ item: this.#items[id].item, others: found }) - 1;
  }
}
