// Times are seconds since 1970, and are shown in UTC.
import type { Totals } from '@coral/store';

export { LAST_TIME, parseInstant, parseSpan } from '@coral/base/internal';

const DAY = 86_400;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 10_800, 21_600, 43_200];
const TICK_STEPS = [...TICK_SECONDS, ...[1, 2, 4, 7, 14].map((days) => days * DAY)];
const TICK_MONTHS = [1, 2, 3, 6, 12, 24, 60, 120, 600, 6000, 12_000];
const MAX_TICKS = 9;

/** `2026-01-06T00:05:00`. */
export function isoTime(time: number): string {
  return new Date(time * 1000).toISOString().slice(0, 19);
}

/** `2026-01-06T00:05:00Z`, with the microseconds if there are any. */
export function exactTime(time: number): string {
  const [whole, fraction] = time.toFixed(6).split('.');
  return `${isoTime(Number(whole))}${Number(fraction) > 0 ? `.${fraction}` : ''}Z`;
}

export function formatInstant(time: number): string {
  return `${isoTime(time).replace('T', ' ')} UTC`;
}

export function formatPeriod(from: number, to: number): string {
  const ends = [Math.floor(from), Math.ceil(to)];
  const hasSeconds = to - from < 3600 || (to - from < DAY && ends.some((time) => time % 60 !== 0));
  const [start, end] = ends.map((time) => formatInstant(time).slice(0, hasSeconds ? 19 : 16));
  return `${start} – ${end.startsWith(start.slice(0, 10)) ? end.slice(11) : end} UTC`;
}

/** The time that an answer covers, and what was asked for where that is less. */
export function formatCoverage({ from, to, asked }: Pick<Totals, 'from' | 'to' | 'asked'>): string {
  const period = formatPeriod(from, to);
  if (!asked) return period;
  const wanted = formatPeriod(asked.from, asked.to);
  return `${period}, widened to whole intervals${wanted === period ? '' : ` from ${wanted}`}`;
}

/** The same in less room, for a graph that stands alone and so must also say what it lacks. */
export function formatCaption({ from, to, asked, gaps = [] }: Pick<Totals, 'from' | 'to' | 'asked' | 'gaps'>): string {
  const remarks = [asked && 'widened', gaps.length > 0 && 'damaged in part'];
  return [formatPeriod(from, to), ...remarks.filter(Boolean)].join(', ');
}

/** `5 min`, `2 h`. */
export function formatSpan(seconds: number): string {
  const [size, name] = (
    [
      [DAY, 'd'],
      [3600, 'h'],
      [60, 'min'],
    ] as const
  ).find(([each]) => seconds % each === 0) ?? [1, 's'];
  return `${Number((seconds / size).toPrecision(6))} ${name}`;
}

/** Round instants for an axis, with their labels. */
export function timeTicks(from: number, to: number): { time: number; label: string }[] {
  const step = TICK_STEPS.find((each) => (to - from) / each < MAX_TICKS);
  const ticks = [];
  if (step) {
    for (let time = Math.ceil(from / step) * step; time <= to; time += step) {
      const date = new Date(time * 1000);
      const day = `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
      ticks.push({ time, label: time % DAY === 0 ? day : isoTime(time).slice(11, step < 60 ? 19 : 16) });
    }
    return ticks;
  }
  const months = TICK_MONTHS.find((each) => (to - from) / (each * 30.44 * DAY) < MAX_TICKS) ?? Infinity;
  for (let month = 0; Date.UTC(1970, month) <= to * 1000; month += months) {
    const label = month % 12 === 0 ? String(1970 + month / 12) : MONTHS[month % 12];
    if (Date.UTC(1970, month) >= from * 1000) ticks.push({ time: Date.UTC(1970, month) / 1000, label });
  }
  return ticks;
}
