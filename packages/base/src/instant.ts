// Times as people type them, in seconds.

const DAY = 86_400;
const SPANS: Record<string, number> = { s: 1, m: 60, h: 3600, d: DAY, w: 7 * DAY, y: 365 * DAY };
/** The end of the year 9999. */
export const LAST_TIME = 253_402_300_799;

/** Reads a length such as `6h` or `30d`. */
export function parseSpan(text: string): number | undefined {
  const match = /^([1-9]\d{0,5})([smhdwy])$/.exec(text);
  return match ? Number(match[1]) * SPANS[match[2]] : undefined;
}

/** Reads seconds since 1970, or an ISO date and time, which is UTC unless it says otherwise. */
export function parseInstant(text: string): number | undefined {
  const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/i.exec(text);
  // Date.parse would take 30 February for 2 March.
  if (iso && new Date(iso[1]).getUTCDate() !== Number(iso[1].slice(8))) return undefined;
  const time = iso ? Date.parse(`${iso[1]}T${iso[2] ?? '00:00'}${iso[3] ?? 'Z'}`) / 1000 : Number(text);
  return (iso || /^\d+(\.\d+)?$/.test(text)) && time >= 0 && time <= LAST_TIME ? time : undefined;
}
