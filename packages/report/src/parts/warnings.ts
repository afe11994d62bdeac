// What a reader must know before believing a page's figures.
import type { Monitor, Totals } from '@coral/store';
import { isAllAhead } from '../answers.ts';
import { markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatInstant, formatPeriod } from '../time.ts';

type Gap = NonNullable<Totals['gaps']>[number];

const MAX_LISTED = 5;

function gapText({ monitor, from, to, lost }: Gap): string {
  const cost = lost === 'all' ? 'its traffic is missing here' : 'only coarser sums are left';
  return `${monitor}, ${formatPeriod(from, to)}: a file of the store was damaged, and ${cost}.`;
}

function aheadText(monitor: Monitor): string {
  const { name, ahead = 0 } = monitor;
  if (isAllAhead(monitor))
    return `All the data of ${name} is stamped in the future, up to ${formatInstant(ahead)}; its clock is probably wrong.`;
  return `${name} has data stamped in the future, up to ${formatInstant(ahead)}; a clock was probably wrong. “All” includes it, and the other ranges end before it.`;
}

function listed(texts: readonly string[]): Content {
  const rest = texts.length - MAX_LISTED;
  const lines = rest > 0 ? [...texts.slice(0, MAX_LISTED), `There are ${rest} more like these.`] : texts;
  return lines.map((text) => markup`<p class="warning" role="note">${text}</p>`);
}

export function warnings({ answers, view }: Page, { gaps = [] }: Totals): Content {
  const ahead = answers.monitors.filter((it) => it.ahead !== undefined && (view.monitor ?? it.name) === it.name);
  return [listed(gaps.map(gapText)), listed(ahead.map(aheadText))];
}
