import { createKeyIndex, large, type KeyIndex } from '@coral/native/internal';
import { BATCH_CAPACITY } from '@coral/proto/internal';

enum Protocol {
  ICMP = 1,
  ICMP6 = 58,
}

/** The ICMP types that ask, each with the type that answers. These are the pairs of Community ID. */
const ICMP_PAIRS = {
  [Protocol.ICMP]: [8, 0, 10, 9, 13, 14, 15, 16, 17, 18],
  [Protocol.ICMP6]: [128, 129, 130, 131, 133, 134, 135, 136, 139, 140, 144, 145],
};

/** The type that the other direction has, or -1 for a message that has no answer. */
export function counterpartOf(protocol: Protocol, type: number): number {
  const place = ICMP_PAIRS[protocol].indexOf(type);
  return place < 0 ? -1 : ICMP_PAIRS[protocol][place ^ 1];
}

/** An index is rebuilt when it has this many keys more than one and a half times the open connections. */
const SPARE_KEYS = 1 << 16;

/** The keys of one family. */
class Keys {
  readonly index: KeyIndex;
  readonly words: Uint32Array;
  /** For each key in `words`, whose it is. */
  readonly rows = new Int32Array(BATCH_CAPACITY);
  count = 0;
  known = 0;

  constructor(readonly width: number) {
    this.index = createKeyIndex(4 * width);
    this.words = new Uint32Array(BATCH_CAPACITY * width);
  }
}

/** Gives both directions of a conversation one key, and knows which open connection has each key. */
export class ConversationIndex {
  /** After `assign`, by row: the key's number, doubled, plus 1 for IPv6. */
  readonly keys = new Int32Array(BATCH_CAPACITY);
  /** By row: 1 where the source stands second in the key. */
  readonly flips = new Uint8Array(BATCH_CAPACITY);
  /** By key: the slot of its open connection plus 1, or 0. */
  readonly slots: Int32Array;
  readonly #families = [new Keys(4), new Keys(10)];
  readonly #numbers = new Uint32Array(BATCH_CAPACITY);
  readonly #mask: number;

  /** `mask` keeps the bits of an IPv4 address that count. */
  constructor(capacity: number, mask: number) {
    this.slots = large(new Int32Array(2 * (Math.ceil(1.5 * capacity) + SPARE_KEYS + BATCH_CAPACITY)));
    this.#mask = mask;
  }

  /** The two addresses are at `at`. `kind` is the protocol, plus 256 where there are ports. */
  put(row: number, view: DataView, at: number, isIpv6: boolean, kind: number, ports: number): void {
    const family = this.#families[isIpv6 ? 1 : 0];
    const { words, width } = family;
    const to = Math.imul(family.count, width);
    family.rows[family.count++] = row;
    let isOneWay = false;
    if (kind === (256 | Protocol.ICMP) || kind === (256 | Protocol.ICMP6)) {
      const counterpart = counterpartOf(kind & 255, ports >>> 16);
      isOneWay = counterpart < 0;
      if (!isOneWay) ports = (ports & ~0xffff) | counterpart;
    }
    const swapped = (ports << 16) | (ports >>> 16);
    let flip: number;
    if (isIpv6) {
      let n = 12;
      while (n > 0 && view.getInt32(at + n) === view.getInt32(at + 16 + n)) n -= 4;
      const [src, dst] = [view.getInt32(at + n), view.getInt32(at + 16 + n)];
      flip = Number(!isOneWay && (src === dst ? ports > swapped : src > dst));
      for (n = 0; n < 8; n++) words[to + (n ^ (flip << 2))] = view.getInt32(at + 4 * n);
    } else {
      const src = view.getInt32(at) & this.#mask;
      const dst = view.getInt32(at + 4) & this.#mask;
      flip = src === dst ? Number(ports > swapped) : Number(src > dst);
      if (isOneWay) flip = 0;
      words[to + flip] = src;
      words[to + 1 - flip] = dst;
    }
    words[to + width - 2] = ports ^ ((ports ^ swapped) & -flip);
    words[to + width - 1] = kind | (isOneWay ? 512 : 0);
    this.flips[row] = flip;
  }

  /** Numbers the keys that were put since the last call. There may be up to a batch of them. */
  assign(): void {
    const [keys, numbers] = [this.keys, this.#numbers];
    this.#families.forEach((family, isIpv6) => {
      const { count, rows } = family;
      if (count > 0) family.known = family.index.assign(family.words, count, numbers);
      for (let n = 0; n < count; n++) keys[rows[n]] = (numbers[n] << 1) | isIpv6;
      family.count = 0;
    });
  }

  /** Forgets the keys that have no connection, if they are many. Each other one is given to `renumber`. */
  prune(open: number, renumber: (slot: number, key: number) => void): void {
    const { slots } = this;
    this.#families.forEach((family, isIpv6) => {
      const { index, width, known } = family;
      if (known <= 1.5 * open + SPARE_KEYS) return;
      const words = new Uint32Array(index.keys().buffer);
      let kept = 0;
      for (let number = 0; number < known; number++) {
        const slot = slots[2 * number + isIpv6];
        if (slot === 0) continue;
        slots[2 * number + isIpv6] = 0;
        slots[2 * kept + isIpv6] = slot;
        renumber(slot - 1, 2 * kept + isIpv6);
        for (let n = 0; n < width; n++) words[kept * width + n] = words[number * width + n];
        kept++;
      }
      index.clear();
      family.known = index.assign(words, kept, new Uint32Array(kept));
    });
  }

  close(): void {
    for (const { index } of this.#families) index.close();
  }
}
