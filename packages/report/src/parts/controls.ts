import { FORMER, FORMS, type FormName } from '../forms.ts';
import { markup, type Content, type Markup } from '../html.ts';
import { DIMENSION_TITLES } from '../labels.ts';
import type { Download, Page } from '../page.ts';
import { dimensionsOf, viewParameters, type View } from '../view.ts';

export interface Choice {
  readonly text: string;
  readonly href: string | undefined;
  readonly isCurrent?: boolean;
  readonly title?: string;
}

export function capitalize(word: string): string {
  return word[0].toUpperCase() + word.slice(1);
}

/** A row of links of which one is chosen. Those that lead nowhere are left out, and so is a row with no choice. */
export function picker(label: string, choices: readonly Choice[], kind = 'pills'): Content {
  const links = choices
    .filter(({ href, isCurrent }) => href !== undefined || isCurrent)
    .map(({ text, href, isCurrent, title }) => {
      const attributes = [
        href !== undefined && markup` href="${href}"`,
        isCurrent && markup` aria-current="true"`,
        title && markup` title="${title}" aria-label="${title}"`,
      ];
      return markup`<a${attributes}>${text}</a>`;
    });
  const isChoice = links.length > 1 || (links.length === 1 && choices.length === 1 && !choices[0].isCurrent);
  return (isChoice || kind === 'pills toggle') && markup`<nav class="${kind}" aria-label="${label}">${links}</nav>`;
}

/** A picker that sets one field of the view. */
export function fieldPicker<Field extends keyof View>(
  page: Page,
  label: string,
  field: Field,
  values: readonly View[Field][],
  textOf: (value: View[Field]) => string,
  kind?: string,
): Content {
  const choices = values.map((value) => {
    return { text: textOf(value), href: page.url({ [field]: value }), isCurrent: page.view[field] === value };
  });
  return picker(label, choices, kind);
}

export function dimensionPicker(page: Page): Content {
  const dimensions = dimensionsOf(page.view.page);
  return fieldPicker(page, 'Break down by', 'by', dimensions, (by) => DIMENSION_TITLES[by], 'chips');
}

export function lengthPicker(page: Page): Content {
  return fieldPicker(page, 'Entries', 'top', [10, 20, 50, 100], (top) => `Top ${top}`);
}

export function downloadLink(page: Page, kind: Download): Content {
  const href = page.site.csvUrl(kind, page.view);
  return href !== undefined && markup`<a class="button" href="${href}" download>CSV</a>`;
}

export function hiddenFields(parameters: readonly (readonly [string, string])[]): Content {
  return parameters.map(([name, value]) => markup`<input type="hidden" name="${name}" value="${value}">`);
}

/** A form that changes some fields of the view and keeps the rest. After Back, a browser must not fill it in again. */
export function form(page: Page, fields: readonly string[], content: Content): Markup {
  const kept = viewParameters(page.view, page.answers.report).filter(([name]) => !fields.includes(name));
  return markup`<form method="get" autocomplete="off">${hiddenFields(kept)}${content}<button>Show</button></form>`;
}

/** What the reader typed in a field, if its form was refused. */
export function typedValue({ mistake }: Page, form: FormName, field: string): string | undefined {
  return (mistake?.form === form && mistake.typed.get(field)) || undefined;
}

/** A form behind a button. It is open if it has a mistake to show. */
export function panel(page: Page, name: FormName, label: string, content: Content): Markup {
  const fields: readonly string[] = FORMS[name];
  const former = viewParameters(page.view, page.answers.report).filter(([field]) => fields.includes(field));
  const message = page.mistake?.form === name && page.mistake.message;
  const body = form(page, fields, [
    hiddenFields([[FORMER, String(new URLSearchParams(former))]]),
    message && markup`<p class="mistake" role="alert">${message}</p>`,
    content,
  ]);
  return markup`<details name="panel" class="${name}"${message && markup` open`}><summary class="button">${label}</summary>${body}</details>`;
}

export function card(title: Content, body: Content, tools?: Content, kind = ''): Markup {
  return markup`<section class="card ${kind}"><header><h2>${title}</h2><div class="tools">${tools}</div></header>${body}</section>`;
}

export function swatch(colour: string): Markup {
  return markup`<i class="swatch ${colour}"></i>`;
}
