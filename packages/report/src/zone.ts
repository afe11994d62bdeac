// Time zones, by their IANA names. The browser's script has this file too, so it imports nothing.

export const UTC = 'UTC';
const DAY = 86_400;

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(timeZone: string): Intl.DateTimeFormat {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  return format;
}

/** The zone's name as it should be spelled, or undefined if there is no such zone. */
export function findZone(text: string): string | undefined {
  const name = text.trim().replaceAll(' ', '_');
  if (name.toUpperCase() === UTC) return UTC;
  // Intl takes more: offsets in some versions, and abbreviations in senses of its own, such as BST for Bangladesh.
  if (!/^[a-z]+(\/[\w+-]+){1,2}$/i.test(name)) return undefined;
  try {
    const known = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
    if (known === UTC || known.toLowerCase() === name.toLowerCase()) return known;
    // Intl may answer with a former name, such as Europe/Kiev.
    return name.toLowerCase().replace(/^us(?=\/)|(?<![a-z])[a-z]/g, (letters) => letters.toUpperCase());
  } catch {
    return undefined;
  }
}

/** How many seconds the zone's clocks are ahead of UTC at that time. */
export function offsetAt(time: number, zone: string): number {
  if (zone === UTC) return 0;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /([+−-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(formatOf(zone).format(time * 1000)) ?? [];
  return (sign === '+' ? 1 : -1) * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)) || 0;
}

/** `UTC`, `UTC+1` or `UTC-3:30`. */
export function offsetName(time: number, zone: string): string {
  const offset = offsetAt(time, zone);
  const clock = new Date(Math.abs(offset) * 1000).toISOString().slice(11, 19);
  return offset === 0 ? UTC : `${UTC}${offset > 0 ? '+' : '-'}${clock.replace(/^0|(:00)+$/g, '')}`;
}

/** What the zone's clocks show, as `2026-01-06T00:05:00`, with so many digits of the second. */
export function clockTime(time: number, zone: string, digits = 0): string {
  const [whole, fraction] = time.toFixed(6).split('.');
  const text = new Date((Number(whole) + offsetAt(time, zone)) * 1000).toISOString().replace(/^\+0|\..*/g, '');
  return digits > 0 ? `${text}.${fraction.slice(0, digits)}` : text;
}

/**
 * When the zone's clocks show what a clock in UTC shows at `reading`. There are two such times in the hour that is
 * repeated. A reading in the hour that is left out is taken by the offset before the change.
 */
export function timesShowing(reading: number, zone: string): number[] {
  const offsets = [...new Set([reading - DAY, reading + DAY].map((time) => offsetAt(time, zone)))];
  const right = offsets.filter((offset) => offsetAt(reading - offset, zone) === offset);
  return (right.length > 0 ? right : [offsets[0]]).map((offset) => reading - offset);
}
