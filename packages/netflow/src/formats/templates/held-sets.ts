import type { Limits } from '../../limits.ts';
import type { Domain } from '../../exporters/streams.ts';
import type { DataSet } from './data-set.ts';

/** About what the objects around a set's bytes take. */
const OVERHEAD = 512;

interface Held {
  readonly set: DataSet;
  readonly since: number;
}

/** Data sets that wait for their templates. */
export class HeldSets {
  readonly #limits: Limits;
  /** Oldest first. */
  readonly #all = new Set<Held>();
  readonly #byTemplate = new Map<Domain, Map<number, Set<Held>>>();
  #bytes = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Keeps a copy, or past the limits counts the set as lost. */
  hold(set: DataSet, now: number): void {
    const { exporter, id, view, start, end } = set;
    const { domain } = set.stream;
    const size = end - start + OVERHEAD;
    if (this.#bytes + size > this.#limits.heldBytes || exporter.heldBytes + size > this.#limits.heldBytesPerExporter) {
      return exporter.count('heldLimit');
    }
    const copy = new DataView(view.buffer.slice(view.byteOffset + start, view.byteOffset + end));
    const held = { set: { ...set, view: copy, start: 0, end: end - start }, since: now };
    const ids = this.#byTemplate.get(domain) ?? new Map<number, Set<Held>>();
    this.#byTemplate.set(domain, ids.set(id, (ids.get(id) ?? new Set<Held>()).add(held)));
    this.#all.add(held);
    this.#bytes += size;
    exporter.heldBytes += size;
    exporter.heldSets++;
  }

  /** Gives up the sets that waited for a template and may use this one, in order of arrival. */
  release(domain: Domain, id: number): Held[] {
    const waiting = [...(this.#byTemplate.get(domain)?.get(id) ?? [])];
    const released = waiting.filter(({ set }) => set.stream.template(id));
    for (const held of released) this.#remove(held);
    return released;
  }

  /** Counts the sets that have waited too long as undecodable. */
  expire(now: number): void {
    if (this.#all.size === 0) return;
    for (const held of this.#all) {
      if (now - held.since <= 1000 * this.#limits.heldSeconds) return;
      this.#remove(held).exporter.count('missingTemplate');
    }
  }

  #remove(held: Held): DataSet {
    const { set } = held;
    const { id, stream } = set;
    const ids = this.#byTemplate.get(stream.domain);
    ids?.get(id)?.delete(held);
    if (ids?.get(id)?.size === 0) ids.delete(id);
    if (ids?.size === 0) this.#byTemplate.delete(stream.domain);
    this.#all.delete(held);
    this.#bytes -= set.end + OVERHEAD;
    set.exporter.heldBytes -= set.end + OVERHEAD;
    set.exporter.heldSets--;
    return set;
  }
}
