import { CoralError } from '@coral/base';
import { isOutOfMemory, usageError } from '@coral/base/internal';
import type { Interval, Table } from '@coral/table';
import { sliceRows } from '@coral/table/internal';
import { IntervalPlaces, microRange, touches } from '../interval-places.ts';
import { checkQuery, isSummed, wholeFilter, type Answer, type Query } from '../query.ts';
import { FlowList } from './flow-list.ts';
import { GroupSums, STEP_ROWS } from './group-sums.ts';
import { holdsFlows } from './repeated-flows.ts';
import { selectRows } from './select-rows.ts';
import { compileFilter, type RowTest } from './test-rows.ts';

/** Answers a query from the tuple tables of intervals. Each packet must be in one row only, as `countedOnce` makes sure. */
export class QueryRun {
  readonly #query: Query;
  readonly #places = new IntervalPlaces();
  readonly #test: RowTest | undefined;
  readonly #sink: GroupSums | FlowList;

  /** It throws if the query has a mistake. */
  constructor(given: Query) {
    const query = (this.#query = checkQuery(given));
    const filter = wholeFilter(query);
    this.#test = filter.is === 'and' && filter.parts.length === 0 ? undefined : compileFilter(filter);
    this.#sink = isSummed(query) ? new GroupSums(query) : new FlowList(query);
  }

  /** Whether no more flows can change the answer. */
  get isComplete(): boolean {
    return this.#sink instanceof FlowList && this.#sink.isComplete;
  }

  /** It throws if the flows lack a field that the query names. */
  add(interval: Interval): void {
    const place = this.#query.intervals ? this.#places.next(interval) : undefined;
    if (place && !touches(place, microRange(this.#query))) return;
    for (const { tables } of interval.sections) {
      const other = tables.find((table) => !holdsFlows(table) && table.rows.count > 0);
      if (other && !tables.some(holdsFlows))
        throw usageError(`expected flows, and found the sums of a ${other.type.name}`);
      try {
        for (const table of tables.filter(holdsFlows)) this.#addTable(table, place && Math.floor(place.time / 1e6));
      } catch (cause) {
        if (!isOutOfMemory(cause)) throw cause;
        throw new CoralError('CORAL_LIMIT', 'out of memory for the groups; narrow the filter or the time', { cause });
      }
    }
  }

  /** Call this once, after the last interval. */
  answer(): Answer {
    const answer = this.#sink.answer();
    if (this.#sink instanceof GroupSums) this.#sink.close();
    return answer;
  }

  #addTable(table: Table, second: number | undefined): void {
    if (this.#sink instanceof FlowList) this.#sink.noteColumns(table);
    for (let from = 0; from < table.rows.count && !this.isComplete; from += STEP_ROWS) {
      const rows = sliceRows(table.rows, from, Math.min(table.rows.count, from + STEP_ROWS));
      const some = { ...table, rows, reverse: undefined, replies: undefined };
      this.#sink.add(this.#test ? selectRows(some, this.#test) : some, second);
    }
  }
}
