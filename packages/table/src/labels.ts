/** A list may hold every AS. An array for all of them pays only once this share of them has been asked for. */
const DENSE_SHARE = 1 / 64;

/** Numbers distinct texts in first-seen order. */
export class LabelList {
  readonly labels: string[] = [];
  readonly #places = new Map<string, number>();

  placeOf(label: string): number {
    let place = this.#places.get(label);
    if (place === undefined) this.#places.set(label, (place = this.labels.push(label) - 1));
    return place;
  }

  /** Like `placeOf`, but it adds nothing. */
  find(label: string): number | undefined {
    return this.#places.get(label);
  }

  /** Turns places in another list into places in this one, and adds each label when it is first asked for. */
  translator(labels: readonly string[]): (place: number) => number {
    let placesPlusOne: Uint32Array | undefined;
    let untilDense = Math.floor(labels.length * DENSE_SHARE);
    return (place) => {
      if (placesPlusOne) return (placesPlusOne[place] ||= this.placeOf(labels[place]) + 1) - 1;
      if (--untilDense < 0) placesPlusOne = new Uint32Array(labels.length);
      return this.placeOf(labels[place]);
    };
  }
}
