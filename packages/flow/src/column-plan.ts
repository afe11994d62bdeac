import type { Measure, TimedArrays } from '@coral/native/internal';
import type { Field, FieldGroup, Rows, ValueColumn } from '@coral/table';
import { fieldsOf, hasLabels, withLazyColumns } from '@coral/table/internal';
import { PACKET_MEASURES, type WordReader } from './measures.ts';

/** After a sample's key come its bytes, seconds and nanoseconds, and then the readers' words. */
export const USUAL_WORDS = 3;

/** What it takes to give flows the columns of some groups. */
export class ColumnPlan {
  /** Each adds a word to every sample. */
  readonly readers: readonly WordReader[];
  /** For the table that counts. */
  readonly measures: readonly Measure[];
  readonly #fields: readonly Field[];
  readonly #measured: readonly Field[];
  /** The fields that packets do not tell share one column of nulls. */
  #nulls = new Float64Array(0);

  constructor(groups: readonly FieldGroup[] = []) {
    // Look-ups and names need only a row's key, so they are added afterwards.
    this.#fields = fieldsOf(groups.filter((group) => group !== 'lookups' && group !== 'names'));
    this.#measured = this.#fields.filter(({ name }) => PACKET_MEASURES[name]);
    const sources = this.#measured.map(({ name }) => PACKET_MEASURES[name]!.from);
    this.readers = [...new Set(sources.filter((source) => source !== 'ipLength'))];
    this.measures = this.#measured.map(({ name, merge }) => {
      const { from, ...bits } = PACKET_MEASURES[name]!;
      return { ...bits, rule: merge, word: from === 'ipLength' ? 0 : USUAL_WORDS + this.readers.indexOf(from) };
    });
  }

  /** The table's arrays as rows with named columns. Arrays that wait on disk are not loaded. */
  rowsOf(arrays: TimedArrays): Rows {
    const plain = arrays as Omit<TimedArrays, 'columns'>;
    if (this.#fields.length === 0) return plain;
    return withLazyColumns(plain, () => this.#fields.map((field) => this.#columnOf(field, arrays)));
  }

  #columnOf(field: Field, { count, columns }: TimedArrays): ValueColumn {
    const measured = columns?.[this.#measured.indexOf(field)];
    if (measured) return { field, values: measured.values };
    if (this.#nulls.length < count) this.#nulls = new Float64Array(count).fill(NaN);
    return { field, values: this.#nulls.subarray(0, count), labels: hasLabels(field) ? [] : undefined };
  }
}
