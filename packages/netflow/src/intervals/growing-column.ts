import type { Field, ValueColumn } from '@coral/table';
import { hasLabels, LabelList } from '@coral/table/internal';
import { labelOf } from '../values/record-values.ts';

/** One optional field of rows that are still coming. It takes no room until it has a value. */
export class GrowingColumn {
  readonly #field: Field;
  readonly #list: LabelList | undefined;
  /** The places of labels that came as numbers, so that each is turned into text once. */
  readonly #placesOfNumbers = new Map<number, number>();
  #values = new Float64Array(0);

  constructor(field: Field) {
    this.#field = field;
    this.#list = hasLabels(field) ? new LabelList() : undefined;
  }

  /** A row that is never set is null. */
  set(row: number, cell: number | string): void {
    if (row >= this.#values.length) this.#resize(2 * row + 16);
    this.#values[row] = this.#list ? this.#placeOf(this.#list, cell) : Number(cell);
  }

  finish(count: number): ValueColumn {
    if (count > this.#values.length) this.#resize(count);
    return { field: this.#field, values: this.#values.subarray(0, count), labels: this.#list?.labels };
  }

  #placeOf(list: LabelList, cell: number | string): number {
    if (typeof cell === 'string') return list.placeOf(cell);
    let place = this.#placesOfNumbers.get(cell);
    if (place === undefined) this.#placesOfNumbers.set(cell, (place = list.placeOf(labelOf(this.#field, cell))));
    return place;
  }

  #resize(length: number): void {
    const old = this.#values;
    this.#values = new Float64Array(length).fill(NaN, old.length);
    this.#values.set(old);
  }
}
