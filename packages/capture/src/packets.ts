import { Packet, type PacketBatch } from '@coral/proto';

type Step = Promise<IteratorResult<Packet, undefined>>;

/**
 * One cursor, moved over every packet of some batches. An async generator would make several promises for each
 * packet; this hands out the same settled one until the batch runs out.
 */
export class PacketIterator implements AsyncIterableIterator<Packet> {
  readonly #batches: AsyncGenerator<PacketBatch>;
  readonly #packet = new Packet();
  readonly #ready: Step = Promise.resolve({ done: false, value: this.#packet });

  constructor(batches: AsyncGenerator<PacketBatch>) {
    this.#batches = batches;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Step {
    return this.#packet.advance() ? this.#ready : this.#nextBatch();
  }

  async return(): Step {
    this.#packet.index = this.#packet.batch.count;
    await this.#batches.return(undefined);
    return { done: true, value: undefined };
  }

  async #nextBatch(): Step {
    const step = await this.#batches.next();
    if (step.done) return { done: true, value: undefined };
    this.#packet.claim(step.value);
    return this.next();
  }
}
