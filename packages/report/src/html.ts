import { printable } from '@coral/base/internal';

/** Text that is already HTML or SVG. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

const MAY_NEED_ESCAPES = /[^ -~]|[&<>"']/;

function escaped(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'string') return MAY_NEED_ESCAPES.test(content) ? escaped(content) : content;
  if (typeof content === 'number') return String(content);
  return content ? content.map(textOf).join('') : '';
}

/** A template in which every value is escaped unless it is Markup. Attribute values must stand in quotes. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  let text = parts[0];
  for (let n = 0; n < values.length; n++) text += textOf(values[n]) + parts[n + 1];
  return new Markup(text);
}

/** Plain content where there is nowhere to go. */
export function link(href: string | undefined, content: Content): Markup {
  return href === undefined ? markup`${content}` : markup`<a href="${href}">${content}</a>`;
}
