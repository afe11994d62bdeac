import { createRequire } from 'node:module';
import type { Time } from '@coral/base';
import { nanosOf, secondsOf, usageError } from '@coral/base/internal';

const SPECIFIER = /%([-+ #0_^]*)(\d{0,3})(?:\.(\d{1,3}))?[EO]?(.?)/gs;
const FROM_LIBRARY = 'aAbBCdDeFhHIklmMnpPrRStTuUwWyYz';
/** As the C locale spells them. */
const COMPOSITES: Record<string, string> = { c: '%a %b %e %H:%M:%S %Y', x: '%m/%d/%y', X: '%H:%M:%S' };
const DAY = 86_400_000;

/** Expands strftime's specifiers in local time, and `%s`, `%f` (microseconds) and `%i` (the counter). */
export function formatFileName(pattern: string, time: Time, counter = 0): string {
  return pattern.replace(
    SPECIFIER,
    (whole, flags: string, width: string, precision: string | undefined, letter: string) => {
      if (letter === '%') return '%';
      if (letter === 'f') return String(nanosOf(time)).padStart(9, '0').slice(0, 6);
      const isInteger = letter === 's' || letter === 'i';
      let text = isInteger ? String(letter === 's' ? secondsOf(time) : counter) : calendarField(letter, time);
      if (text === undefined)
        throw usageError(`${pattern}: ${whole} is not a time specifier; write %% for a percent sign`);

      if (precision) text = isInteger ? text.padStart(Number(precision), '0') : text.slice(0, Number(precision));
      if (isInteger && /[+ ]/.test(flags)) text = (flags.includes('+') ? '+' : ' ') + text;
      if (flags.includes('^')) text = text.toUpperCase();
      if (flags.includes('_')) text = text.replace(/^0+(?=\d)/, (zeros) => ' '.repeat(zeros.length));
      if (!flags.includes('-')) return text.padStart(Number(width), flags.includes('0') ? '0' : ' ');
      // With a width, `-` is printf's left alignment; without one it is strftime's "no padding".
      return width ? text.padEnd(Number(width)) : text.replace(/^[0 ]+(?=\d)/, '');
    },
  );
}

function calendarField(letter: string, time: Time): string | undefined {
  const date = new Date(secondsOf(time) * 1000);
  if (letter === 'Z') return zoneName(date);
  if (letter === 'j') return dayOfYear(date);
  if (letter === 'V' || letter === 'G' || letter === 'g') return isoWeekField(letter, date);
  const format = COMPOSITES[letter] ?? (letter && FROM_LIBRARY.includes(letter) ? `%${letter}` : undefined);
  if (!format) return undefined;
  // Loaded here, since most runs name no file by date.
  const strftime = createRequire(import.meta.url)('strftime') as (format: string, date: Date) => string;
  return strftime(format, date);
}

function zoneName(date: Date): string | undefined {
  const parts = new Intl.DateTimeFormat('en-US', { timeZoneName: 'short' }).formatToParts(date);
  return parts.find(({ type }) => type === 'timeZoneName')?.value;
}

/** The library's is a day short at midnight. */
function dayOfYear(date: Date): string {
  const day = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) - Date.UTC(date.getFullYear(), 0, 0);
  return String(day / DAY).padStart(3, '0');
}

/** An ISO 8601 week belongs to the year that holds its Thursday. The library lacks these three. */
function isoWeekField(letter: 'V' | 'G' | 'g', date: Date): string {
  const thursday = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate() + 4 - (date.getDay() || 7));
  const year = new Date(thursday).getUTCFullYear();
  const week = Math.floor((thursday - Date.UTC(year, 0, 1)) / (7 * DAY)) + 1;
  return String({ V: week, G: year, g: year % 100 }[letter]).padStart(2, '0');
}
