import { CoralError } from '@coral/base';
import type { Counter, Counts } from './dimensions.ts';
import type { Level, Span } from './levels.ts';
import type { Part, Summary } from './summary.ts';

export const FORMAT_VERSION = 1;

export function checkFormat(store: string, version: unknown): void {
  if (version === FORMAT_VERSION) return;
  if (typeof version !== 'number' || version < FORMAT_VERSION)
    throw new CoralError('CORAL_MALFORMED', `${store}: the store's format version is damaged`);
  throw new CoralError(
    'CORAL_UNSUPPORTED',
    `${store}: the store has format version ${version}, and this release reads version ${FORMAT_VERSION}; upgrade Coral`,
  );
}

/** What a monitor has stored. Times are in microseconds. */
export interface Extent {
  readonly first: number;
  readonly end: number;
  readonly interval: number;
  readonly latest: Counts & { readonly time: number; readonly duration: number };
}

export interface MonitorState {
  readonly name: string;
  /** Rises with each save. */
  readonly revision: number;
  /** Absent until the first write is complete. */
  readonly extent?: Extent;
  /** By level: what begins earlier has expired. */
  readonly horizons: readonly number[];
  /** The hours of a write that has begun. If it never ends, the next write rolls them up. */
  readonly unsettled: readonly number[];
}

/** Adds up one part's rows by key. */
export interface Sum {
  /** Absent for all of them. */
  readonly monitor?: string;
  readonly spans: readonly Span[];
  readonly part: Part;
  readonly keys?: readonly string[];
  /** Also by multiples of this many microseconds. */
  readonly step?: number;
  /** Only the greatest rows, ties going to the lesser key. */
  readonly greatest?: { readonly by: Counter; readonly limit: number };
}

export interface SumRow {
  /** 0 where there is no step. */
  readonly time: number;
  readonly key: string;
  readonly values: ArrayLike<number>;
  /** The microseconds measured, as a mean over the monitors. Only for the part `total`. */
  readonly duration: number;
}

/** Where summaries lie. Rolling up, expiry and planning are the same above every back end. */
export interface Backend {
  states(monitor?: string): Promise<MonitorState[]>;
  saveState(state: MonitorState): Promise<void>;
  read(monitor: string, span: Span): Promise<Summary[]>;
  /** Each summary appears whole or not at all, in place of one that has the same time and fewer intervals. */
  write(monitor: string, level: Level, summaries: readonly Summary[]): Promise<void>;
  /** Frees what lies before the horizons, now or later. */
  expire(state: MonitorState): Promise<void>;
  sum(query: Sum): Promise<SumRow[]>;
  /** Keeps other processes from writing this monitor until the result is called. */
  lock?(monitor: string): Promise<() => void>;
  close(): Promise<void>;
}
