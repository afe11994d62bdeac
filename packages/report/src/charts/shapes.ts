export const COLOURS = 24;

/** The class of the nth colour, or of the remainder. Colours come from the style sheet, for light and dark. */
export function colourClass(n: number | undefined): string {
  return n === undefined ? 'cx' : `c${n % COLOURS}`;
}

export function percent(fraction: number): string {
  return `${Number((100 * fraction).toFixed(2))}%`;
}

/** A coordinate, to a tenth. */
export function tenth(value: number): number {
  return Math.round(10 * value) / 10;
}

/** SVG text does not end in an ellipsis by itself. An AS number is left whole, since a part would read as another. */
export function shorten(text: string, length: number): string {
  const number = /(^| \()AS\d\S*$/.exec(text)?.[0] ?? '';
  const letters = [...text.slice(0, text.length - number.length)];
  const room = Math.max(2, length - number.length);
  return letters.length > room ? `${letters.slice(0, room - 1).join('')}…${number}` : text;
}
