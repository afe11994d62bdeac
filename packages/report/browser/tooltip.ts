import { clockTime, offsetName } from '../src/zone.ts';
import { chartOf, pointAt } from './chart.ts';
import { element } from './element.ts';

type Content = (Node | string)[];

const tip = element('div', 'tip');

/** Three digits and a multiplier, such as `12.3 Mbit/s`. */
function rateText(rate: number, symbol: string): string {
  const power = Math.max(0, Math.floor(Math.log10(rate) / 3));
  return `${Number((rate / 1000 ** power).toPrecision(3))} ${' kMGTPE'[power].trim()}${symbol}`;
}

/** The time under `x`, and each layer's rate then, from the top down. */
export function chartTip(figure: HTMLElement, x: number): Content {
  const { layers, symbol, zone, isMirrored } = chartOf(figure);
  const { index, start, end } = pointAt(figure, x);
  if (index < 0) return [];
  const needsSeconds = start % 60 !== 0 || end - start < 60;
  const time = clockTime(start, zone, end - start < 0.999 ? 3 : 0).slice(0, needsSeconds ? undefined : -3);
  const row = (swatch: string, name: string, rate: number): HTMLElement =>
    element('div', '', element('i', swatch), element('span', '', name), rateText(rate, symbol));
  const rows = layers.map(({ name, colour, rates }) => row(`swatch ${colour}`, name, rates[index])).reverse();
  const total = layers.reduce((sum, { rates }) => sum + rates[index], 0);
  if (layers.length > 1 && !isMirrored) rows.push(row('swatch', 'Total', total));
  return [element('b', '', `${time.replace('T', ' ')} ${offsetName(start, zone)}`), ...rows];
}

/** A mark's title moves to our tooltip, so that the browser does not show its own as well. */
export function markTip(mark: Element): Content {
  const title = mark.querySelector(':scope > title');
  if (title) mark.setAttribute('aria-label', title.textContent);
  title?.remove();
  const label = mark.getAttribute('aria-label');
  return label === null ? [] : [label];
}

/** A tap only shows the tooltip, so the way to the mark's page is in there. */
export function linkTip(mark: Element): Content {
  const href = mark.closest('a')?.getAttribute('href');
  if (!href) return [];
  const name = mark.matches('.area') ? mark.getAttribute('aria-label') : null;
  return [Object.assign(element('a', '', name ? `Open ${name} ›` : 'Open ›'), { href })];
}

export function showTip(content: Content, { clientX, clientY }: PointerEvent): void {
  if (content.length === 0) return hideTip();
  tip.replaceChildren(...content);
  document.body.append(tip);
  const fitsOnRight = clientX + tip.offsetWidth + 24 < innerWidth;
  tip.style.left = `${Math.max(4, fitsOnRight ? clientX + 16 : clientX - tip.offsetWidth - 16)}px`;
  tip.style.top = `${Math.max(4, Math.min(clientY + 12, innerHeight - tip.offsetHeight - 4))}px`;
}

export function hideTip(): void {
  tip.remove();
}
