import { CoralError } from '@coral/base';
import type { ExporterHealth } from '@coral/table';
import type { Counter } from './dimensions.ts';
import type { Shelves } from './flows/shelf.ts';
import type { Level, Span } from './levels.ts';
import type { Settings } from './settings.ts';
import type { Damage, MonitorState } from './state.ts';
import type { Part, StoredSummary } from './summaries/summary.ts';

export type { Damage };

export const FORMAT_VERSION = 2;

export function checkFormat(store: string, version: number): void {
  if (version <= FORMAT_VERSION) return;
  throw new CoralError(
    'CORAL_UNSUPPORTED',
    `${store}: the store has format version ${version}, and this release reads up to version ${FORMAT_VERSION}; upgrade Coral`,
  );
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
  /** The monitors that get rows of their own. The rest are added together. */
  readonly apart?: readonly string[] | 'all';
  /** Only the greatest rows, ties going to the lesser key. */
  readonly greatest?: { readonly by: Counter; readonly limit: number };
  /** What the caller has no use for, and may come as 0. A query's cost follows the columns that it reads. */
  readonly unused?: readonly ('lengths' | 'bounds' | 'covers')[];
}

/** Besides the counts, it says of the summaries that were added what `StoredSummary` says of one. */
export interface SumRow extends Pick<StoredSummary, 'duration' | 'intervals' | 'begins' | 'ends'> {
  /** Empty unless the monitor was kept apart. */
  readonly monitor: string;
  /** 0 where there is no step. */
  readonly time: number;
  readonly key: string;
  readonly values: ArrayLike<number>;
}

export interface ExportersRecord {
  readonly monitor: string;
  readonly recordedAt: number;
  readonly exporters: readonly ExporterHealth[];
}

/** A damaged file, and the summaries that it should hold. */
export interface Fault extends Damage, Span {}

/** What a back end must do for its own files, where no server looks after them. */
export interface FileCare {
  /** Checks the files that the spans touch. `read` and `sum` pass over those that it finds damaged. */
  faults(state: MonitorState, spans: readonly Span[]): Promise<Fault[]>;
  /** Keeps a damaged file under another name, and returns that. The monitor's own copy stays until it is replaced. */
  setAside(monitor: string, damage: Damage): string | undefined;
  /** Removes a damaged file that nothing replaced. */
  discard(fault: Fault): void;
  /** Brings each sound file of format 1 to today's format, with a checksum. */
  upgrade(monitor: string): Promise<void>;
}

/** Where summaries lie. Rolling up, expiry, mending and planning are the same above every back end. */
export interface Backend {
  /** Neither is given for a new store, or one of format 1. */
  settings(): Promise<{ settings?: Settings; damage?: Damage }>;
  /** Also marks the store as having today's format. */
  saveSettings(settings: Settings): Promise<void>;
  states(monitor?: string): Promise<MonitorState[]>;
  saveState(state: MonitorState): Promise<void>;
  /** It leaves out any that cannot be read. */
  exporters(monitor?: string): Promise<ExportersRecord[]>;
  saveExporters(record: ExportersRecord): Promise<void>;
  read(monitor: string, spans: readonly Span[]): Promise<StoredSummary[]>;
  /** Each summary appears whole or not at all, in place of one that has the same time and fewer intervals. */
  write(monitor: string, level: Level, summaries: readonly StoredSummary[]): Promise<void>;
  /** Frees what lies before the horizons, now or later. */
  expire(state: MonitorState): Promise<void>;
  sum(query: Sum): Promise<SumRow[]>;
  /** Keeps other processes from writing this monitor, or without one the settings, until the result is called. */
  lock?(monitor?: string): Promise<() => void>;
  readonly files?: FileCare;
  /** Where the flows and the exact series lie. A store in memory has none unless it is told to keep flows. */
  readonly shelves?: Shelves;
  close(): Promise<void>;
}

export async function withLock<Result>(
  backend: Backend,
  monitor: string | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const unlock = await backend.lock?.(monitor);
  try {
    return await work();
  } finally {
    unlock?.();
  }
}

/** Saves the state as its next revision, and returns that. */
export async function saveState(backend: Backend, state: MonitorState): Promise<MonitorState> {
  const next = { ...state, revision: state.revision + 1 };
  await backend.saveState(next);
  return next;
}
