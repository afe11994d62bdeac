import { CoralError } from '@coral/base';
import { groupDigits, parseSeconds, secondsOf } from '@coral/base/internal';

const QUOTED_LENGTH = 60;

export function quoted(text: string): string {
  return `"${text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text}"`;
}

export function malformed(message: string): CoralError {
  return new CoralError('CORAL_MALFORMED', message);
}

export function expected(what: string, column: string, cell: string): CoralError {
  return malformed(`expected ${what} for ${column}, found ${quoted(cell)}`);
}

export function parseWhole(cell: string, column: string, max = Number.MAX_SAFE_INTEGER): number {
  if (/^\d+$/.test(cell) && Number(cell) <= max) return Number(cell);
  throw expected(`a whole number up to ${groupDigits(max)}`, column, cell);
}

export function parseTime(cell: string, column: string): bigint {
  const time = parseSeconds(cell);
  if (time !== undefined && secondsOf(time) < 2 ** 32) return time;
  throw expected('seconds since 1970, such as 1431155305.104623000', column, cell);
}
