import { FIELD_NAMES } from '@coral/query/internal';
import { partsOf } from '../explore/breakdown.ts';
import { FORMER, FORMS, type FormName } from '../forms.ts';
import { markup, type Content, type Markup } from '../html.ts';
import { titleOf } from '../explore/titles.ts';
import type { Download, Page } from '../page.ts';
import { canShow, dimensionsOf, viewParameters, type View } from '../view.ts';

export interface Choice {
  readonly text: string;
  readonly href: string | undefined;
  readonly isCurrent?: boolean;
  readonly title?: string;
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

/** Beside the store's dimensions, where there are flows to ask. */
const OFFERED = ['domain', 'pro,service_port', 'src_net', 'dst_net', 'src_country,app,dst_net', 'src,service_port,dst'];

export function dimensionPicker(page: Page): Content {
  const { page: name, by } = page.view;
  const isOpen = page.canFilter && name !== 'map';
  const more = isOpen
    ? [...OFFERED.filter((it) => canShow(name, it) && (name === 'sankey') === partsOf(it).length > 2), by]
    : [];
  const chips = fieldPicker(
    page,
    'Break down by',
    'by',
    [...new Set([...dimensionsOf(name), ...more])],
    titleOf,
    'chips',
  );
  if (!isOpen) return chips;
  const example = name === 'sankey' ? 'src_as, app, dst_net' : 'src/24, dst_port';
  const options = FIELD_NAMES.map((field) => markup`<option value="${field}">`);
  const box = markup`<input name="by" value="${typedValue(page, 'fields', 'by')}" list="fields" aria-label="Other fields" placeholder="Any fields: ${example}" autocapitalize="off" spellcheck="false" required><datalist id="fields">${options}</datalist>`;
  return markup`<div class="breakdown">${chips}${correctable(page, 'fields', box, 'Show')}</div>`;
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
export function form(
  page: Page,
  fields: readonly string[],
  content: Content,
  button: Content = markup`<button>Show</button>`,
  attributes?: Content,
): Markup {
  const kept = viewParameters(page.view, page.answers.report).filter(([name]) => ![...fields, 'offset'].includes(name));
  return markup`<form method="get" autocomplete="off"${attributes}>${hiddenFields(kept)}${content}${button}</form>`;
}

/** What the reader typed in a field, if its form was refused. */
export function typedValue({ mistake }: Page, form: FormName, field: string): string | undefined {
  return (mistake?.form === form && mistake.typed.get(field)) || undefined;
}

/** A form that shows a mistake in it in its place. */
export function correctable(page: Page, name: FormName, content: Content, action: string): Markup {
  const fields: readonly string[] = FORMS[name];
  const parameters = viewParameters(page.view, page.answers.report);
  const former = hiddenFields([
    [FORMER, String(new URLSearchParams(parameters.filter(([it]) => fields.includes(it))))],
  ]);
  // A filter's message has further lines, which point at the place.
  const [reason, ...place] = page.mistake?.form === name ? page.mistake.message.split('\n') : [];
  const message =
    reason &&
    markup`<div class="mistake" role="alert"><p>${reason}</p>${place.length > 0 && markup`<pre tabindex="0">${place.map((line) => markup`${line}\n`)}</pre>`}</div>`;
  const completion =
    name === 'filter' &&
    markup` data-complete="${page.site.root}api/complete?${String(new URLSearchParams(parameters))}"`;
  return form(
    page,
    fields,
    [former, content],
    markup`<button>${action}</button>${message}`,
    markup` class="${name}-form"${completion}`,
  );
}

/** Such a form behind a button. It is open if it has a mistake to show. */
export function panel(page: Page, name: FormName, label: string, content: Content): Markup {
  const isOpen = page.mistake?.form === name;
  return markup`<details name="panel" class="${name}"${isOpen && markup` open`}><summary class="button">${label}</summary>${correctable(page, name, content, 'Show')}</details>`;
}

export function card(title: Content, body: Content, tools?: Content, kind = ''): Markup {
  return markup`<section class="card ${kind}"><header><h2>${title}</h2><div class="tools">${tools}</div></header>${body}</section>`;
}

export function swatch(colour: string): Markup {
  return markup`<i class="swatch ${colour}"></i>`;
}
