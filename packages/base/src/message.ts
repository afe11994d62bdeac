/** `48211` → `48,211`, without the start-up cost of Intl. */
export function groupDigits(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `countOf(2, 'packet')` → `2 packets`. */
export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${groupDigits(count)} ${count === 1 ? noun : plural}`;
}

/** Escapes what could drive a terminal, end a line or break a column. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code > 0xff ? `\\u${code.toString(16)}` : `\\x${code.toString(16).padStart(2, '0')}`;
  });
}

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P', 'E'];

/** Three significant digits and an SI prefix: `1.25 Gb/s`. */
export function formatSi(value: number, symbol = ''): string {
  const rounded = Number(value.toPrecision(3));
  const power = Math.max(0, Math.min(PREFIXES.length - 1, Math.floor(Math.log10(rounded) / 3)));
  const digits = rounded < 1 ? Number(rounded.toPrecision(2)) : Number((rounded / 1000 ** power).toPrecision(3));
  return `${digits} ${PREFIXES[power]}${symbol}`.trimEnd();
}
