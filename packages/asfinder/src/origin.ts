/** An AS number, or a set of them as `{32,54}`. */
export type Origin = number | string;

export const MAX_AS = 0xffffffff;

/** Reads an AS number, plain or as asdot (`1.10` is 65546). */
export function parseAsNumber(text: string): number | undefined {
  const match = /^(?:(\d{1,5})\.)?(\d{1,10})$/.exec(text);
  if (!match || (match[1] !== undefined && Number(match[2]) > 0xffff)) return undefined;
  const number = Number(match[1] ?? 0) * 0x10000 + Number(match[2]);
  return number <= MAX_AS ? number : undefined;
}

export function setOf(members: readonly number[]): Origin {
  return `{${members.join(',')}}`;
}

/** A routing table's AS column with plain numbers and without entry counts; undefined if it is malformed. */
export function normalizeOrigins(column: string): string | undefined {
  const origins = column.split('_').map((origin) => {
    const text = origin.replace(/:\d+$/, '');
    const isBraced = text.startsWith('{') && text.endsWith('}');
    const members = (isBraced ? text.slice(1, -1) : text).split(',').map(parseAsNumber);
    if (!members.every((member) => member !== undefined)) return undefined;
    return isBraced ? setOf(members) : members.join(',');
  });
  return origins.includes(undefined) ? undefined : origins.join('_');
}
