// A calendar month is written `2026-11`, and begins at midnight in a zone.
import type { TimeRange } from '@coral/store';
import { clockTime, timesShowing } from '../zone.ts';

export function parseMonth(text: string): string | undefined {
  return /^(19[7-9]|2[01]\d)\d-(0[1-9]|1[0-2])$/.test(text) ? text : undefined;
}

export function monthAt(time: number, zone: string): string {
  return clockTime(time, zone).slice(0, 7);
}

export function monthRange(month: string, zone: string): TimeRange {
  const [year, number] = month.split('-').map(Number);
  const [from, to] = [number - 1, number].map((n) => Math.max(0, timesShowing(Date.UTC(year, n) / 1000, zone)[0]));
  return { from, to };
}

export function monthName(month: string, length: 'long' | 'short' = 'long'): string {
  return new Date(`${month}-15`).toLocaleDateString('en-US', { timeZone: 'UTC', year: 'numeric', month: length });
}
