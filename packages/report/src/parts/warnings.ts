// What a reader must know before believing a page's figures.
import type { Missing, Monitor, Totals } from '@coral/store';
import { isAllAhead } from '../answers.ts';
import { markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { formatInstant, formatPeriod } from '../time.ts';

type Gap = NonNullable<Totals['gaps']>[number];

const MAX_LISTED = 5;
const NO_IP =
  'This time has no IPv4 or IPv6 packet, so every count is 0. Other frames, such as ARP, are not counted; crl_print_pkt shows them.';
const NO_LENGTH = 'All these packets have the same time, so they have counts and no rates.';

function gapText({ monitor, from, to, lost }: Gap, zone: string): string {
  const cost = lost === 'all' ? 'its traffic is missing here' : 'only coarser sums are left';
  return `${monitor}, ${formatPeriod(from, to, zone)}: a file of the store was damaged, and ${cost}.`;
}

function aheadText(monitor: Monitor, zone: string): string {
  const { name, ahead = 0 } = monitor;
  if (isAllAhead(monitor))
    return `All the data of ${name} is stamped in the future, up to ${formatInstant(ahead, zone)}; its clock is probably wrong.`;
  return `${name} has data stamped in the future, up to ${formatInstant(ahead, zone)}; a clock was probably wrong. “All” includes it, and the other ranges end before it.`;
}

function missingText({ monitor, from, to, field }: Missing, zone: string): string {
  const lack = field ? `the flows were stored without ${field}` : 'the flows are not held';
  return `${monitor}, ${formatPeriod(from, to, zone)}: ${lack}, so whatever needs them leaves that time out.`;
}

/** What the page's answers so far lack, and it has not yet said. */
export function missingWarnings({ missing, view, answers }: Page): Content {
  const said = answers.once(['said', view], () => new Set<string>());
  const texts = missing.map((it) => missingText(it, view.zone)).filter((text) => !said.has(text) && said.add(text));
  return listed(texts);
}

function listed(texts: readonly string[]): Content {
  const rest = texts.length - MAX_LISTED;
  const lines = rest > 0 ? [...texts.slice(0, MAX_LISTED), `There are ${rest} more like these.`] : texts;
  return lines.map((text) => markup`<p class="warning" role="note">${text}</p>`);
}

export function warnings({ answers, view }: Page, { gaps = [], points, total }: Totals): Content {
  const ahead = answers.monitors.filter((it) => it.ahead !== undefined && (view.monitor ?? it.name) === it.name);
  const isSilent = points.length > 0 && total.packets + total.bytes === 0 && gaps.length === 0;
  return [
    listed(gaps.map((gap) => gapText(gap, view.zone))),
    listed(ahead.map((monitor) => aheadText(monitor, view.zone))),
    isSilent && listed([NO_IP]),
    total.packets > 0 && points.every(({ seconds }) => seconds === 0) && listed([NO_LENGTH]),
  ];
}
