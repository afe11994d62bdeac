import { ALERT_STYLE } from './alert-style.ts';
import { CHART_STYLE } from './chart-style.ts';
import { PAGE_STYLE } from './page-style.ts';
import { SCRIPT } from './script.generated.ts';

export const LOGO =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" aria-hidden="true"><path d="M12 22V9m0 8c-5 0-8-3-8-8m8 5c5 0 8-3 8-8m-8 3C9 8 8 6 8 3m4 6c2-1 3-3 3-6" fill="none" stroke="#ff7f66" stroke-width="2.6" stroke-linecap="round"/></svg>';

export const STYLE = CHART_STYLE + PAGE_STYLE + ALERT_STYLE;

/**
 * All that a page loads. The server has no other files, and reads none from disk. Every release's file has the
 * `mark` in it, which tells it from a user's own of that name.
 */
export const ASSETS = [
  { name: 'style.css', type: 'text/css; charset=utf-8', text: STYLE, mark: '.c0 { --mark: #0072b2;' },
  { name: 'report.js', type: 'text/javascript; charset=utf-8', text: SCRIPT, mark: 'main[data-live]' },
  { name: 'icon.svg', type: 'image/svg+xml', text: LOGO, mark: 'M12 22V9m0 8c-5 0-8-3-8-8' },
];
