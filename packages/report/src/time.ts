// Times are seconds since 1970, and are shown in a zone.
import { LAST_TIME, parseInstant, usageError } from '@coral/base/internal';
import type { Totals } from '@coral/store';
import { clockTime, findZone, offsetName, timesShowing, UTC } from './zone.ts';

export { LAST_TIME, parseSpan } from '@coral/base/internal';

const DAY = 86_400;
/** A period shorter than this is told to the millisecond. */
const BRIEF_SECONDS = 10;

export const ZONE_EXAMPLE = 'UTC or the name of a time zone, such as Europe/Berlin';

export function parseZone(text: string): string {
  const zone = findZone(text);
  if (zone === undefined) throw usageError(`expected ${ZONE_EXAMPLE}, not "${text.slice(0, 80)}"`);
  return zone;
}

/** Like `parseInstant`, but a time without an offset is the zone's. Of a time that comes twice, `which` picks one. */
export function parseTimeIn(text: string, zone: string, which: 'first' | 'last'): number | undefined {
  const reading = parseInstant(text);
  if (reading === undefined || !/^\d{4}-\d\d-\d\d([T ][\d:.]+)?$/i.test(text)) return reading;
  const time = timesShowing(reading, zone).at(which === 'first' ? 0 : -1)!;
  return Math.max(0, Math.min(LAST_TIME, time));
}

/** The nearest times outside a period that are worth writing: whole seconds, or milliseconds if it is brief. */
export function roundOutwards(from: number, to: number): [number, number] {
  if (to - from >= BRIEF_SECONDS) return [Math.floor(from), Math.ceil(to)];
  const millis = (time: number): number => Math.round(time * 1e6) / 1000;
  return [Math.floor(millis(from)) / 1000, Math.ceil(millis(to)) / 1000];
}

/** `2026-01-06T00:05:00Z`, with the microseconds if there are any. */
export function exactTime(time: number): string {
  return `${clockTime(time, UTC, 6).replace('.000000', '')}Z`;
}

export function formatInstant(time: number, zone: string): string {
  return `${clockTime(time, zone).replace('T', ' ')} ${offsetName(time, zone)}`;
}

export function formatPeriod(from: number, to: number, zone: string): string {
  const ends = roundOutwards(from, to);
  const hasSeconds = to - from < 3600 || (to - from < DAY && ends.some((time) => time % 60 !== 0));
  const digits = ends.every(Number.isInteger) ? 0 : 3;
  const [start, end] = ends.map((time) => {
    const text = clockTime(time, zone, digits).replace('T', ' ');
    return hasSeconds ? text : text.slice(0, -3);
  });
  const [first, last] = ends.map((time) => offsetName(time, zone));
  return `${start}${first === last ? '' : ` ${first}`} – ${end.startsWith(start.slice(0, 10)) ? end.slice(11) : end} ${last}`;
}

/** The time that an answer covers, and what was asked for where that is less. */
export function formatCoverage({ from, to, asked }: Pick<Totals, 'from' | 'to' | 'asked'>, zone: string): string {
  const period = formatPeriod(from, to, zone);
  if (!asked) return period;
  const wanted = formatPeriod(asked.from, asked.to, zone);
  return `${period}, widened to whole intervals${wanted === period ? '' : ` from ${wanted}`}`;
}

/** The same in less room, for a graph that stands alone and so must also say what it lacks. */
export function formatCaption(answer: Pick<Totals, 'from' | 'to' | 'asked' | 'gaps'>, zone: string): string {
  const { from, to, asked, gaps = [] } = answer;
  const remarks = [asked && 'widened', gaps.length > 0 && 'damaged in part'];
  return [formatPeriod(from, to, zone), ...remarks.filter(Boolean)].join(', ');
}

const SPAN_UNITS = [
  [DAY, 'd'],
  [3600, 'h'],
  [60, 'min'],
] as const;

/** Exactly: `5 min`, `90 s`, `20 ms`. */
export function formatSpan(seconds: number): string {
  const [size, name] = SPAN_UNITS.find(([each]) => seconds % each === 0) ?? (seconds < 1 ? [1e-3, 'ms'] : [1, 's']);
  return `${Number((seconds / size).toPrecision(6))} ${name}`;
}

/** Roughly: `1.5 min`, `22 h`. */
export function formatDuration(seconds: number): string {
  const [size, name] = SPAN_UNITS.find(([each]) => seconds >= each) ?? (seconds < 1 ? [1e-3, 'ms'] : [1, 's']);
  return `${Number((seconds / size).toPrecision(3))} ${name}`;
}
