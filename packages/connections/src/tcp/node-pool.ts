/** The nodes of all connections' lists together. */
const MAX_NODES = 1 << 22;

/** A node's first word is the next node, or 0 at the end of a list. Two sequence numbers follow. */
export enum Node {
  END = 1,
  START,
  WORDS = 4,
}

/** Nodes for linked lists. A node is the place of its first word. In place of `START` it may hold a time. */
export class NodePool {
  readonly words = new Int32Array((MAX_NODES + 1) * Node.WORDS);
  /** A node's time is at `(node >> 1) + 1`. */
  readonly times = new Float64Array(this.words.buffer);
  #free = 0;
  #used = 0;

  /** A node that ends a list, or 0 if there is none left. */
  take(): number {
    const node = this.#free;
    if (node === 0) return this.#used < MAX_NODES ? ++this.#used * Node.WORDS : 0;
    this.#free = this.words[node];
    this.words[node] = 0;
    return node;
  }

  /** Returns the node that came next. */
  release(node: number): number {
    const next = this.words[node];
    this.words[node] = this.#free;
    this.#free = node;
    return next;
  }

  releaseAll(first: number): void {
    for (let node = first; node !== 0;) node = this.release(node);
  }
}
