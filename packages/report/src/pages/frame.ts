// What stands around every page.
import { LOGO } from '../assets/files.ts';
import { link, Markup, markup, type Content } from '../html.ts';
import type { Site } from '../page.ts';

export const CONTENT_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'";

interface Parts {
  readonly title: string;
  readonly main: Markup;
  readonly top?: Content;
  readonly foot?: Content;
}

/** `head` brings the style, within `policy`. */
export function frame({ title, main, top, foot }: Parts, policy: string, head: Markup): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}"><meta name="referrer" content="no-referrer">
<title>${title}</title>${head}</head>
<body><header class="top"><div><span class="brand">${new Markup(LOGO)}Coral</span>${top}</div></header>
${main}<footer>${foot}</footer></body></html>\n`.text;
}

export function document({ root }: Site, parts: Parts): string {
  const head = markup`<link rel="icon" href="${root}icon.svg"><link rel="stylesheet" href="${root}style.css">
<script async src="${root}report.js"></script>`;
  return frame(parts, CONTENT_POLICY, head);
}

/** Slow panels come before it. */
export const PAGE_END = '</body></html>\n';

export function notice(heading: string, text: Content): Markup {
  return markup`<section class="card notice"><h2>${heading}</h2><p>${text}</p></section>`;
}

export function errorDocument(site: Site, heading: string, message: string): string {
  const back = link(site.root || './', 'Go to the overview');
  const main = markup`<main>${notice(heading, [message, markup`<br>`, back])}</main>`;
  return document(site, { title: heading, main });
}
