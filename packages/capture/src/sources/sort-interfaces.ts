import { PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import { copyPackets } from './copy-packets.ts';
import type { HasInterfaces } from './interfaces.ts';

/** How far the interfaces of one file may run apart and still be sorted. */
const MAX_SORT_BYTES = 64 << 20;
/** How far to look for more interfaces, in a file that does not declare them. */
const LOOKAHEAD_BYTES = 2 << 20;
/** What a held packet costs beyond its bytes. */
const COLUMN_BYTES = 64;

interface Held {
  readonly batch: PacketBatch;
  readonly size: number;
  left: number;
}

/** Neighbouring packets of one interface. */
interface Run {
  readonly held: Held;
  at: number;
  readonly to: number;
  next?: Run;
}

/** Copies of packets, queued by interface. */
class InterfaceQueues {
  size = 0;
  /** The first and last run of each interface that has any. */
  readonly #queues = new Map<number, { first: Run; last: Run }>();

  add(from: PacketBatch): void {
    const batch = copyPackets(from);
    const held = { batch, size: batch.bytes.length + COLUMN_BYTES * batch.count, left: batch.count };
    this.size += held.size;
    for (let at = 0, to = 1; at < batch.count; at = to++) {
      while (to < batch.count && batch.iface[to] === batch.iface[at]) to++;
      const run = { held, at, to, next: undefined };
      const queue = this.#queues.get(batch.iface[at]);
      if (queue) queue.last = queue.last.next = run;
      else this.#queues.set(batch.iface[at], { first: run, last: run });
    }
  }

  /** Moves out the earliest packets for as long as `expected` interfaces all have one, and `reserve` bytes remain. */
  drain(into: PacketBatch, expected: number, reserve: number): void {
    while (
      this.#queues.size > 0 &&
      (this.size > MAX_SORT_BYTES || (this.#queues.size >= expected && this.size > reserve))
    ) {
      let best!: { first: Run };
      for (const queue of this.#queues.values()) if (!best || isEarlier(queue.first, best.first)) best = queue;
      const run = best.first;
      const { batch } = run.held;
      if (!into.append(batch, run.at)) return;
      if (--run.held.left === 0) this.size -= run.held.size;
      if (++run.at < run.to) continue;
      if (run.next) best.first = run.next;
      else this.#queues.delete(batch.iface[run.at - 1]);
    }
  }
}

function isEarlier(a: Run, b: Run): boolean {
  const x = a.held.batch;
  const y = b.held.batch;
  return (x.seconds[a.at] - y.seconds[b.at] || x.nanos[a.at] - y.nanos[b.at] || x.iface[a.at] - y.iface[b.at]) < 0;
}

/** Merges one file's interfaces by time. Each interface's own packets keep their order. */
export async function* sortInterfaces(file: HasInterfaces & AsyncIterable<PacketBatch>): AsyncGenerator<PacketBatch> {
  const queues = new InterfaceQueues();
  let sorted: PacketBatch | undefined;
  function* drain(expected: number, reserve: number): Generator<PacketBatch> {
    while (queues.size > 0) {
      sorted ??= new PacketBatch();
      sorted.reset(sorted.bytes.length > 0 ? sorted.bytes : new Uint8Array(2 * MAX_PACKET_BYTES));
      queues.drain(sorted, expected, reserve);
      if (sorted.count === 0) return;
      yield sorted;
    }
  }

  try {
    for await (const batch of file) {
      if (isOneInterface(file)) {
        yield batch;
        continue;
      }
      queues.add(batch);
      yield* drain(file.interfaces.filter(Boolean).length, file.declaresInterfaces ? 0 : LOOKAHEAD_BYTES);
    }
  } catch (error) {
    yield* drain(0, 0);
    throw error;
  }
  yield* drain(0, 0);
}

/** Such a file's packets need no sorting. */
export function isOneInterface(file: HasInterfaces): boolean {
  return file.declaresInterfaces && file.interfaces.length === 1;
}
