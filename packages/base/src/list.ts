/** The words of a typed list, in lower case. Blanks, commas or semicolons may stand between them. */
export function splitList(text: string): string[] {
  return text
    .toLowerCase()
    .split(/[\s,;]+/)
    .filter(Boolean);
}
