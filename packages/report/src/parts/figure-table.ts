import { markup, type Content, type Markup } from '../html.ts';

/** A table of figures. Where it is narrow, each row's figures stand under its name, with their headings. */
export function figureTable(
  subject: string,
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
): Markup {
  const lines = rows.map(
    ([name, ...cells]) =>
      markup`<tr><th scope="row">${name}</th>${cells.map((cell, n) => markup`<td data-heading="${headings[n]}">${cell}</td>`)}</tr>`,
  );
  return markup`<table class="figures"><thead><tr><th class="subject">${subject}</th>${headings.map((it) => markup`<th>${it}</th>`)}</tr></thead><tbody>${lines}</tbody></table>`;
}
