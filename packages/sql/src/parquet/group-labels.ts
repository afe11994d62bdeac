const NO_LIST: readonly string[] = [];

/**
 * Numbers one row group's texts in first-seen order. Batches mostly come with one long list, such as that of every AS,
 * and while they do its places are translated without a look at their texts.
 */
export class GroupLabels {
  labels: string[] = [];
  /** It has the first `#mapped` of the labels. */
  readonly #places = new Map<string, number>();
  #mapped = 0;
  #list = NO_LIST;
  /** For each of the list's labels, its place here plus one, or 0. */
  #known = new Int32Array(0);
  #used: number[] = [];

  placeOf(label: string): number {
    for (; this.#mapped < this.labels.length; this.#mapped++) this.#places.set(this.labels[this.#mapped], this.#mapped);
    return this.#places.get(label) ?? this.labels.push(label) - 1;
  }

  /** Puts the place here of each that is not NaN into `indexes` from `at` on, and returns where they end. */
  translate(list: readonly string[], places: Float64Array, indexes: Int32Array, at: number): number {
    if (list !== this.#list || list.length > this.#known.length) this.#changeList(list);
    const known = this.#known;
    for (let row = 0; row < places.length; row++) {
      if (!Number.isNaN(places[row])) indexes[at++] = (known[places[row] | 0] || this.#add(places[row] | 0)) - 1;
    }
    return at;
  }

  clear(): void {
    this.#changeList(this.#list);
    this.#places.clear();
    [this.labels, this.#mapped] = [[], 0];
  }

  #add(place: number): number {
    const [label, isOnlyList] = [this.#list[place], this.#used.length === this.labels.length];
    this.#used.push(place);
    return (this.#known[place] = isOnlyList ? this.labels.push(label) : this.placeOf(label) + 1);
  }

  #changeList(list: readonly string[]): void {
    if (list.length > this.#known.length) this.#known = new Int32Array(list.length);
    else for (const place of this.#used) this.#known[place] = 0;
    [this.#list, this.#used] = [list, []];
  }
}
