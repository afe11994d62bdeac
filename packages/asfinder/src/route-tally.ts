import { formatAddress } from '@coral/base';
import type { Prefix } from '@coral/ipmap';
import type { Origin } from './origin.ts';

/** How a `RouteTally` writes the origins of a prefix. */
export interface OriginStyle {
  /** Keep only the origin with the most entries. */
  readonly guess?: boolean;
  /** Follow each origin with `:` and its number of entries. */
  readonly counts?: boolean;
}

/** A prefix, and the ASes that announce it. */
export interface Route extends Prefix {
  /** Joined by `_`, in order of entries and then of number. */
  readonly origins: string;
}

interface Count {
  readonly origin: Origin;
  entries: number;
}

const LINES_PER_CHUNK = 4096;

function byEntries(a: Count, b: Count): number {
  const first = ({ origin }: Count): number => (typeof origin === 'number' ? origin : parseInt(origin.slice(1)));
  return b.entries - a.entries || first(a) - first(b) || (String(a.origin) < String(b.origin) ? -1 : 1);
}

/** Counts a BGP dump's entries by prefix and origin. */
export class RouteTally {
  /** Keyed by the address's size, its bytes and the length, a character each, so that keys sort as prefixes do. */
  readonly #prefixes = new Map<string, Count[]>();
  #prefix: Prefix | undefined;
  #counts: Count[] = [];

  get size(): number {
    return this.#prefixes.size;
  }

  /** Quickest when a prefix's entries come together, with one `Prefix` object. */
  add(prefix: Prefix, origin: Origin): void {
    if (prefix !== this.#prefix) {
      const key = String.fromCharCode(prefix.address.length, ...prefix.address, prefix.length);
      const known = this.#prefixes.get(key);
      this.#prefix = prefix;
      this.#counts = known ?? [{ origin, entries: 0 }];
      if (!known) this.#prefixes.set(key, this.#counts);
    }
    for (const count of this.#counts) if (count.origin === origin) return void count.entries++;
    this.#counts.push({ origin, entries: 1 });
  }

  /** IPv4 before IPv6, by address and then by length. */
  *routes(style: OriginStyle = {}): Generator<Route> {
    for (const key of [...this.#prefixes.keys()].sort()) {
      const counts = (this.#prefixes.get(key) ?? []).sort(byEntries).slice(0, style.guess ? 1 : undefined);
      const origins = counts.map(({ origin, entries }) => (style.counts ? `${origin}:${entries}` : origin)).join('_');
      yield { address: Buffer.from(key.slice(1, -1), 'latin1'), length: key.charCodeAt(key.length - 1), origins };
    }
  }

  /** The routes as pfx2as text, in pieces. */
  *text(style?: OriginStyle): Generator<string> {
    const lines: string[] = [];
    for (const { address, length, origins } of this.routes(style)) {
      lines.push(`${formatAddress(address)}\t${length}\t${origins}\n`);
      if (lines.length === LINES_PER_CHUNK) yield lines.splice(0).join('');
    }
    yield lines.join('');
  }
}
