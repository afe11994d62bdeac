// What a store knows of a monitor besides its summaries. Times are in microseconds.
import type { Counts } from './dimensions.ts';
import type { Level, Stretch } from './levels.ts';
import type { Settings } from './settings.ts';

export interface Extent {
  readonly first: number;
  readonly end: number;
  /** The usual length of an interval. */
  readonly interval: number;
  readonly latest: Counts & { readonly time: number; readonly duration: number };
  /** The length of the longest interval. Absent in format 1. */
  readonly longest?: number;
  /** When the last interval that had a packet ended, or 0. Absent in format 1. */
  readonly lastTraffic?: number;
}

/** The time from which a monitor's data is aged: see `writing/age.ts`. */
export interface DataClock {
  /** When the newest interval began. */
  readonly at: number;
  /** Jumps on the way there that are not believed yet, in order of time. */
  readonly leaps: readonly Stretch[];
}

/** Intervals in a row that had no traffic, each of this `length`. They have no summaries. */
export interface QuietRun extends Stretch {
  readonly length: number;
}

/** A time that damage has cost its traffic (`all`), or this level's view of it (`detail`). */
export interface Loss extends Stretch {
  readonly level: Level;
  readonly lost: 'detail' | 'all';
}

/** Something that cannot be read as it was written. */
export interface Damage {
  /** A file's path, or a table's name. */
  readonly place: string;
  /** Follows the place in a sentence: `is missing`. */
  readonly cause: string;
}

/** A fault in a store, and what mending it does or did. */
export interface Finding extends Damage {
  /** `nothing` where it is made again exactly. */
  readonly lost: 'nothing' | 'detail' | 'all';
  readonly remedy: string;
  /** Where the damaged file was put. */
  readonly keptAs?: string;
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
  /** Absent in format 1, as are all that follow. */
  readonly clock?: DataClock;
  readonly quiet?: readonly QuietRun[];
  readonly losses?: readonly Loss[];
  /** A copy of the store's, in case its own record is damaged. */
  readonly settings?: Settings;
  /** By level, the times that have files. Only a back end that has files keeps this. */
  readonly files?: readonly (readonly Stretch[])[];
  /** The saved state could not be read, so this one knows only the name. */
  readonly damage?: Damage;
}

export type StoredMonitor = MonitorState & { readonly extent: Extent };

export function blankState(name: string): MonitorState {
  return { name, revision: 0, horizons: [0, 0, 0], unsettled: [] };
}
