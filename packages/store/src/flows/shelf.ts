// Beside its summaries, a store has two tables whose rows are never changed: the flows, and the exact series.
// Each lies on a shelf. Times here are in microseconds.
import type { Answer, Query } from '@coral/query';
import type { Place } from '@coral/query/internal';
import type { ParquetBatch } from '@coral/sql/internal';
import type { Field } from '@coral/table';
import type { Finding } from '../state.ts';
import type { Stretch } from '../levels.ts';

export interface ShelfLayout {
  readonly name: 'flows' | 'series';
  /** The intervals that begin in one such period lie together. */
  readonly period: 'hour' | 'day';
  readonly fields: readonly Field[];
}

export type ColumnValues = NonNullable<ParquetBatch['values'][number]>;

/** Some rows, by the names of `tableColumns`. A column that is absent is null. */
export interface RowBatch {
  readonly count: number;
  readonly columns: ReadonlyMap<string, ColumnValues>;
}

/** What a shelf records of one delivery of one monitor's interval. */
export interface PieceHead extends Place {
  /** The identity of its summary. A shelf takes each only once. */
  readonly id: string;
  readonly rows: number;
  /** Its summary has these too, as its whole or as inner. A difference between the two shows what a shelf lacks. */
  readonly packets: number;
  /** The fields that were measured. */
  readonly fields: readonly string[];
  /** All of its rows' own times lie from `first` to `latest`, and so does its interval. */
  readonly first: number;
  readonly latest: number;
}

export interface Piece extends PieceHead {
  /** Without the columns of its monitor and its interval. Each batch may be written over by the next. */
  batches(): Iterable<RowBatch>;
}

/** The pieces of one monitor that begin in one step and have the same fields. */
export interface Held extends Pick<PieceHead, 'time' | 'ends' | 'packets' | 'fields'> {
  readonly monitor: string;
  readonly begins: number;
  /** The sum of their lengths. */
  readonly duration: number;
}

/** The least that a shelf can delete. */
export interface Holding extends Stretch {
  readonly bytes: number;
  /** Undefined stands for a monitor that is not among those that were named. */
  readonly monitors: readonly (string | undefined)[];
  /** It was stored at about the time that it is stamped with. */
  readonly isLive: boolean;
  drop(): Promise<void>;
}

export interface Limits {
  readonly signal: AbortSignal;
  readonly seconds: number;
  readonly bytes: number;
}

export interface Question {
  /** `checkQuery` has passed it. */
  readonly query: Query;
  readonly monitor: string | undefined;
  readonly limits: Limits;
}

export interface Shelf {
  /** Each piece appears whole or not at all. Call it under the monitor's lock. */
  add(monitor: string, pieces: readonly Piece[], isLive: (time: number) => boolean): Promise<void>;
  /** Of the intervals that the range touches. */
  held(monitor: string | undefined, range: Stretch, step: number): Promise<Held[]>;
  /** When the earliest interval begins, or undefined if there is none. */
  earliest(monitor: string | undefined): Promise<number | undefined>;
  /** A list of flows has the optional fields that any piece in its range has. */
  answer(question: Question): Promise<Answer>;
  /** Where the rows are files: a query for DuckDB that gives them all, or undefined if there are none. */
  viewSql?(): string | undefined;
  holdings(monitors: readonly string[]): Promise<Holding[]>;
  check(repair: boolean): Promise<Finding[]>;
  close(): Promise<void>;
}

export type Shelves = Readonly<Record<ShelfLayout['name'], Shelf>>;

/** Too little memory, in either database's words. */
export function isOverMemory(error: unknown): boolean {
  return /Out of Memory Error|Memory limit.*exceeded/i.test((error as Error).message);
}
