export const COLOURS = 10;

/** The class that colours the nth entry, or the remainder. Colours come from the style sheet, for light and dark. */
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

/** SVG text does not end in an ellipsis by itself. */
export function shorten(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join('')}…` : text;
}
