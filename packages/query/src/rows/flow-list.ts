import { recordsOf, type Field, type FlowRecord, type Table } from '@coral/table';
import { inColumnOrder, pickRows } from '@coral/table/internal';
import { DERIVED_FIELDS, expectField } from '../fields.ts';
import { listedFields, type Answer, type Query } from '../query.ts';
import { greatestOf, refuseTooManyRows } from './greatest.ts';
import { valuesOf } from './table-values.ts';

interface Listed {
  readonly record: FlowRecord;
  readonly worth: number;
}

/** Keeps the flows that a query lists: the first ones, or the greatest. */
export class FlowList {
  readonly #sort: Field | undefined;
  readonly #limit: number;
  #optional: Field[] = [];
  #listed: Listed[] = [];
  /** A later flow must be worth more than this. */
  #least: number | undefined;

  constructor({ sort, limit = Infinity }: Query) {
    this.#sort = sort === undefined ? undefined : expectField(sort);
    this.#limit = limit;
  }

  /** Whether no more flows can change the answer. */
  get isComplete(): boolean {
    return !this.#sort && this.#listed.length >= this.#limit;
  }

  add(table: Table): void {
    const [sort, { rows }] = [this.#sort, table];
    const values = sort ? valuesOf(table, sort).values : new Float64Array(rows.count);
    const worthOf = (row: number): number => (sort?.name === 'first' ? -values[row] : values[row]);
    const least = this.#least;
    const contenders = [...values.keys()].filter((row) => least === undefined || worthOf(row) > least);
    const chosen = greatestOf(contenders, worthOf, (a, b) => a - b, this.#limit);
    const isDerived = sort && DERIVED_FIELDS.includes(sort);
    let n = 0;
    for (const record of recordsOf({ ...table, rows: pickRows(rows, chosen), reverse: undefined })) {
      const row = chosen[n++];
      this.#listed.push({ record: isDerived ? { ...record, [sort.name]: values[row] } : record, worth: worthOf(row) });
    }
    if (this.#listed.length >= 2 * this.#limit) this.#trim();
    refuseTooManyRows(Math.min(this.#listed.length, this.#limit));
  }

  /** Told of each table, even one with no flow that passes. */
  noteColumns({ rows }: Table): void {
    const added = (rows.columns ?? []).map(({ field }) => field).filter((field) => !this.#optional.includes(field));
    if (added.length > 0) this.#optional = inColumnOrder([...this.#optional, ...added]);
  }

  answer(): Answer {
    this.#trim();
    return {
      fields: listedFields({ sort: this.#sort?.name }, this.#optional),
      rows: this.#listed.map(({ record }) => record),
    };
  }

  /** The sort is stable, so of equals the first to come stay. */
  #trim(): void {
    this.#listed = greatestOf(
      this.#listed,
      ({ worth }) => worth,
      () => 0,
      this.#limit,
    );
    const last = this.#listed.at(this.#limit - 1)?.worth;
    this.#least = Number.isNaN(last) ? -Infinity : last;
  }
}
