import { markup, type Content, type Markup } from '../html.ts';

export interface Tile {
  readonly label: string;
  /** A number, then perhaps a space and its unit. */
  readonly value: string;
  readonly note?: Content;
  readonly chart?: Markup;
}

/** A row of headline figures. */
export function tiles(all: readonly Tile[], kind = ''): Markup {
  const items = all.map(({ label, value, note, chart }) => {
    const [number, unit] = value.split(' ');
    return markup`<div class="card"><dt>${label}</dt><dd><b>${number}</b> ${unit}</dd><dd class="note">${note}</dd>${chart && markup`<dd>${chart}</dd>`}</div>`;
  });
  return markup`<dl class="tiles${kind && ` ${kind}`}">${items}</dl>`;
}
