/**
 * A decoder's memory, passed on from one file to the next. Making it anew costs a small file many times its decoding,
 * mostly in the garbage collections that large allocations set off. One that nobody takes is collected.
 */
export class Spare<Item extends object> {
  readonly #create: () => Item;
  readonly #kept: WeakRef<Item>[] = [];

  constructor(create: () => Item) {
    this.#create = create;
  }

  take(): Item {
    while (this.#kept.length > 0) {
      const item = this.#kept.pop()?.deref();
      if (item) return item;
    }
    return this.#create();
  }

  /** Nothing may read or write the item any more. */
  keep(item: Item): void {
    this.#kept.push(new WeakRef(item));
  }

  /** Lends the item until `work` ends or is closed. After a failure it is not trusted again. */
  async *lend(work: (item: Item) => AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
    const item = this.take();
    let hasFailed = false;
    try {
      yield* work(item);
    } catch (error) {
      hasFailed = true;
      throw error;
    } finally {
      if (!hasFailed) this.keep(item);
    }
  }
}
