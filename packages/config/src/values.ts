import type { Time } from '@coral/base';
import { NANOS_PER_SECOND, parseSeconds, usageError } from '@coral/base/internal';

/** Seconds, or `hours:minutes[:seconds]`. Seconds may have decimals. */
export function parseDuration(text: string): Time {
  const clock = /^(\d{1,9}):(\d{1,9})(?::(.+))?$/.exec(text);
  const seconds = parseSeconds(clock ? (clock[3] ?? '0') : text);
  if (seconds === undefined) throw usageError('expected seconds or hours:minutes[:seconds], such as 300 or 0:05');
  return clock ? (BigInt(clock[1]) * 60n + BigInt(clock[2])) * 60n * NANOS_PER_SECOND + seconds : seconds;
}

export function parseCount(text: string, max = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
  throw usageError(max === Number.MAX_SAFE_INTEGER ? 'expected a whole number' : `expected a number from 0 to ${max}`);
}

/** No argument means on. */
export function parseSwitch(text: string): boolean {
  return text === '' || parseCount(text, 1) === 1;
}

export function requireText(text: string, what: string): string {
  if (text === '') throw usageError(`expected ${what}`);
  return text;
}
