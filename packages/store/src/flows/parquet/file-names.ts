// A file's name says all that is needed to choose it, to expire it, and to know that another has replaced it.
import { createHash } from 'node:crypto';
import { SECOND, type Stretch } from '../../levels.ts';
import { PERIODS } from '../layouts.ts';
import type { ShelfLayout } from '../shelf.ts';

export interface FileName {
  /** Stands for the monitor, whose own name may be too long. */
  readonly tag: string;
  /** The writes of one monitor in one period are numbered. A file holds those from `firstWrite` to `lastWrite`. */
  readonly firstWrite: number;
  readonly lastWrite: number;
  /** Whole seconds around its rows' own times and their intervals. */
  readonly reach: Stretch;
  readonly isLive: boolean;
}

export function tagOf(monitor: string): string {
  return createHash('sha256').update(monitor).digest('hex').slice(0, 16);
}

export function fileName({ tag, firstWrite, lastWrite, reach, isLive }: FileName): string {
  const seconds = `${Math.floor(reach.from / SECOND)}-${Math.ceil(reach.to / SECOND)}`;
  return `${tag}_${firstWrite}-${lastWrite}_${seconds}${isLive ? '_live' : ''}.parquet`;
}

export function parseFileName(name: string): FileName | undefined {
  const match = /^([\da-f]{16})_(\d+)-(\d+)_(\d+)-(\d+)(_live)?\.parquet$/.exec(name);
  if (!match) return undefined;
  const [firstWrite, lastWrite, from, to] = match.slice(2, 6).map(Number);
  return { tag: match[1], firstWrite, lastWrite, reach: { from: from * SECOND, to: to * SECOND }, isLive: !!match[6] };
}

/** As in `hour=2026-01-06T14`, which Spark and pandas take for a column. */
export function folderName({ period }: ShelfLayout, time: number): string {
  return `${period}=${new Date(Math.floor(time / 1000)).toISOString().slice(0, period === 'hour' ? 13 : 10)}`;
}

export function periodOfFolder(layout: ShelfLayout, name: string): Stretch | undefined {
  const from = 1000 * Date.parse(`${name.split('=')[1]}${layout.period === 'hour' ? '' : 'T00'}:00Z`);
  return from >= 0 && folderName(layout, from) === name ? { from, to: from + PERIODS[layout.period] } : undefined;
}
