import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import type { Prefix } from '@coral/ipmap';
import { prefixContains } from '@coral/ipmap/internal';

const MAX_REMEMBERED = 8192;

export interface Sender {
  readonly name: string;
  readonly isAllowed: boolean;
}

/** Names the senders of datagrams, and checks them against an allow-list. */
export class Senders {
  readonly #allow: readonly Prefix[] | undefined;
  readonly #known = new Map<number | string, Sender>();

  constructor(allow: readonly Prefix[] | undefined) {
    this.#allow = allow;
  }

  /** For the 16 bytes at `at`, where IPv4 is mapped into IPv6. */
  at(view: DataView, at: number): Sender {
    const [a, b, c, d] = [view.getInt32(at), view.getInt32(at + 4), view.getInt32(at + 8), view.getInt32(at + 12)];
    const family = a === 0 && b === 0 && c === 0xffff ? 4 : 6;
    const key = family === 4 ? d : `${a} ${b} ${c} ${d}`;
    let sender = this.#known.get(key);
    if (sender) return sender;
    const address = new Uint8Array(view.buffer, view.byteOffset + at + (family === 4 ? 12 : 0));
    sender = {
      name: (family === 4 ? formatIpv4 : formatIpv6)(address),
      isAllowed: this.#allow?.some((prefix) => prefixContains(prefix, address, 0, family)) ?? true,
    };
    if (this.#known.size === MAX_REMEMBERED) this.#known.clear();
    this.#known.set(key, sender);
    return sender;
  }
}
