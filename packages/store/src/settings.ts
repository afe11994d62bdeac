// Settings belong to the store, so that a writer which was told none cannot undo another's.
import { usageError } from '@coral/base/internal';
import { LEVELS } from './levels.ts';
import type { RouterSettings } from './routers.ts';

/** For how many days each level of detail is kept. */
export interface Retention {
  readonly intervalDays: number;
  readonly hourlyDays: number;
  readonly dailyDays: number;
}

/** How many flows a store keeps. The oldest go first. */
export interface FlowBounds {
  /** 0 keeps none, and deletes those that it has. */
  readonly days: number;
  /** For all its monitors together. */
  readonly gigabytes: number;
}

export interface Settings {
  /** The retention, by level. */
  readonly days: readonly number[];
  /** How many keys a summary keeps by each counter. */
  readonly top: number;
  /** Flows are personal data, so a store that was made without them has no bounds, and keeps none until it is told to. */
  readonly flows?: FlowBounds;
  readonly routers?: readonly RouterSettings[];
}

/** What a writer was told in so many words. */
export interface GivenSettings {
  readonly retention?: Partial<Retention>;
  readonly top?: number;
  readonly flows?: Partial<FlowBounds>;
  readonly routers?: readonly RouterSettings[];
}

export const DEFAULT_DAYS = [14, 400, 3660];
export const DEFAULT_FLOWS: FlowBounds = { days: 14, gigabytes: 10 };
/** More than any disk. It stands for Infinity. */
const MOST_GIGABYTES = 1e9;
/** Longer than there have been packets. It stands for Infinity, which JSON lacks. */
export const FOR_EVER = 100_000;

/** The days of each level. One that is not given is never shorter than the level below it. */
export function retentionDays(given: Partial<Retention> = {}): number[] {
  const { intervalDays = DEFAULT_DAYS[0] } = given;
  const { hourlyDays = Math.max(intervalDays, DEFAULT_DAYS[1]) } = given;
  const { dailyDays = Math.max(hourlyDays, DEFAULT_DAYS[2]) } = given;
  if (!(1 <= intervalDays && intervalDays <= hourlyDays && hourlyDays <= dailyDays))
    throw usageError('expected to keep intervals for a day or more, hours at least as long, and days longer still');
  return [intervalDays, hourlyDays, dailyDays];
}

export function checkFlowBounds({ days = 0, gigabytes = 1 }: Partial<FlowBounds> = {}): void {
  if (!(days >= 0)) throw usageError(`${days}: expected to keep flows for 0 days or more`);
  if (!(gigabytes >= 0)) throw usageError(`${gigabytes}: expected to keep 0 gigabytes of flows or more`);
}

export function keepsFlows({ flows }: Pick<Settings, 'flows'>): boolean {
  return flows !== undefined && flows.days > 0 && flows.gigabytes > 0;
}

function flowsWithGiven(own: FlowBounds | undefined, given: Partial<FlowBounds> = {}): FlowBounds | undefined {
  if ((given.days ?? given.gigabytes) === undefined) return own;
  const { days, gigabytes } = own ?? DEFAULT_FLOWS;
  return {
    days: Math.min(given.days ?? days, FOR_EVER),
    gigabytes: Math.min(given.gigabytes ?? gigabytes, MOST_GIGABYTES),
  };
}

/** A level that was not given keeps its days, unless that would make a finer level outlast a coarser one. */
export function withGiven(settings: Settings, changes: GivenSettings): Settings {
  const { retention = {}, top = settings.top, routers = settings.routers } = changes;
  const given = [retention.intervalDays, retention.hourlyDays, retention.dailyDays];
  const days: number[] = [];
  for (const level of LEVELS) {
    const atMost = Math.min(...given.slice(level).map((coarser) => coarser ?? Infinity));
    const kept = given[level] ?? Math.max(days.at(-1) ?? 0, Math.min(settings.days[level], atMost));
    days.push(Math.min(kept, FOR_EVER));
  }
  return { days, top, flows: flowsWithGiven(settings.flows, changes.flows), routers };
}
