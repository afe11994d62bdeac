// Cisco's ASA reports what a connection has carried since its last update, and at its teardown all of it again.

/** Packets and bytes of a record's own direction, and then of the other. */
export type Counts = [number, number, number, number];

interface Firewall {
  readonly iface: number;
  count(reason: 'connectionLimit'): void;
}

/** The parts of a flow record that tell one connection from another, and when it was sent. */
interface Report {
  readonly exporter: Firewall;
  readonly exported: number;
  readonly family: 4 | 6;
  readonly words: Int32Array;
  readonly protocol: number;
  readonly sport: number;
  readonly dport: number;
}

/** Values of the field firewallEvent. */
export enum FirewallEvent {
  CREATED = 1,
  DELETED = 2,
  UPDATED = 5,
}

/** A connection that has had no update for this long has lost its teardown. */
const STALE_MS = 86_400_000;
/** An update that its teardown has overtaken is close behind. */
const MAX_ENDED = 16_384;

interface Open {
  readonly exporter: Firewall;
  readonly counted: Counts;
  updatedAt: number;
}

/** Takes from `counts` as much as `credit` holds, and from `credit` the same. */
function offset(counts: Counts, credit: Counts): void {
  for (let n = 0; n < counts.length; n++) {
    const common = Math.min(counts[n], credit[n]);
    counts[n] -= common;
    credit[n] -= common;
  }
}

function keyOf({ exporter, family, words, protocol, sport, dport }: Report, id: number): string {
  const addresses = words.subarray(0, family === 4 ? 2 : 8);
  return [exporter.iface, id, protocol, sport, dport, ...addresses].join();
}

/** Remembers what the updates of open connections have counted. */
export class Connections {
  readonly #limit: number;
  readonly #open = new Map<string, Open>();
  /** What the latest teardowns counted beyond their updates, in two generations. */
  #ended = new Map<string, Counts>();
  #endedEarlier = new Map<string, Counts>();
  #refusals = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  /** Reduces `counts` to what has not been counted yet. `id` is the connection's number, or 0 if it has none. */
  countOnce(record: Report, event: FirewallEvent, id: number, counts: Counts): void {
    if (event === FirewallEvent.UPDATED) this.#update(keyOf(record, id), record, counts);
    else if (event === FirewallEvent.DELETED) this.#tearDown(keyOf(record, id), id, counts);
  }

  #update(key: string, { exporter, exported }: Report, counts: Counts): void {
    const credit = this.#ended.get(key) ?? this.#endedEarlier.get(key);
    if (credit) offset(counts, credit);
    if (counts.every((count) => count === 0)) return;
    const open = this.#open.get(key);
    if (open) {
      counts.forEach((count, n) => (open.counted[n] += count));
      open.updatedAt = exported;
    } else if (this.#hasRoom(exporter, exported)) {
      this.#open.set(key, { exporter, counted: [...counts], updatedAt: exported });
    } else {
      // What cannot be remembered is left for the teardown to count.
      counts.fill(0);
      exporter.count('connectionLimit');
    }
  }

  #tearDown(key: string, id: number, counts: Counts): void {
    const open = this.#open.get(key);
    if (open) offset(counts, open.counted);
    this.#open.delete(key);
    // Without a number, a late update cannot be told from one of the next connection.
    if (id === 0) return;
    if (this.#ended.size === MAX_ENDED) [this.#endedEarlier, this.#ended] = [this.#ended, new Map<string, Counts>()];
    this.#ended.set(key, [...counts]);
  }

  #hasRoom(exporter: Firewall, now: number): boolean {
    if (this.#open.size < this.#limit) return true;
    // A search of them all is too slow for each record.
    if (this.#refusals++ % Math.ceil(this.#limit / 16) !== 0) return false;
    for (const [key, open] of this.#open) {
      if (open.exporter === exporter && now - open.updatedAt > STALE_MS) this.#open.delete(key);
    }
    return this.#open.size < this.#limit;
  }
}
