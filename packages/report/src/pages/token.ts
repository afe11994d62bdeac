import { createHash } from 'node:crypto';
import { STYLE } from '../assets/files.ts';
import { Markup, markup } from '../html.ts';
import { hiddenFields } from '../parts/controls.ts';
import { frame } from './frame.ts';

/** Asks for the token, and then leads to the page in `query`. Nothing is served without it, so the style is inside. */
export function tokenPage(query: URLSearchParams, isWrong: boolean): { html: string; policy: string } {
  const hash = createHash('sha256').update(STYLE).digest('base64');
  const policy = `default-src 'none'; style-src 'sha256-${hash}'; img-src data:; form-action 'self'; base-uri 'none'`;
  const title = 'This report needs its token';
  const main = markup`<main><section class="card notice"><h1>${title}</h1>
<p>It is in the address that the server printed, or in the server’s token file.</p>
<form method="get">${hiddenFields([...query].filter(([name]) => name !== 'token'))}${isWrong && markup`<p class="mistake" role="alert">That is not this report’s token.</p>`}
<input hidden autocomplete="username" value="coral"><label>Token<input type="password" name="token" autocomplete="current-password" required autofocus></label><button>Open</button></form></section></main>`;
  const head = markup`<link rel="icon" href="data:,"><style>${new Markup(STYLE)}</style>`;
  return { html: frame({ title, main }, policy, head), policy };
}
