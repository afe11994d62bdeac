import { parseInstant, parseSpan, usageError } from '@coral/base/internal';

/** As seconds, 2011 and 20110318 are in 1970, and 2011031812 is yet to come. */
function refuseBareDate(text: string): void {
  const [, year, month = '01', day = '01', hour, minute = '00'] =
    /^(199\d|20\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)?)?)?)?$/.exec(text) ?? [];
  const date = `${year}-${month}-${day}${hour ? `T${hour}:${minute}` : ''}`;
  if (parseInstant(date) === undefined || (hour && Number(text) < Date.now() / 1000)) return;
  throw usageError(`this looks like a date: write ${date}, or ${text}.0 for seconds since 1970`);
}

export function parseMoment(text: string): number {
  refuseBareDate(text.trim());
  const ago = parseSpan(text.trim());
  const moment = ago === undefined ? parseInstant(text.trim()) : Date.now() / 1000 - ago;
  if (moment !== undefined) return moment;
  throw usageError('expected a time such as 2026-01-06T14:00 (UTC) or 1767708000, or how long ago, such as 2h');
}

export function parseStep(text: string): number {
  const seconds = parseSpan(text.trim()) ?? parseSpan(`${text.trim()}s`);
  if (seconds !== undefined) return seconds;
  throw usageError('expected a length of time, such as 300, 5m or 1h');
}
