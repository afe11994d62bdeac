/** What JavaScript adds to a page that works without it: tooltips, zooming by dragging, and live refresh. */
export const SCRIPT = String.raw`'use strict';
const REFRESH_MS = 10000;
const DRAG_PIXELS = 8;
const NEAR_PIXELS = 3;
const charts = new WeakMap();
const make = (tag, className = '', ...children) => {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
};
const tip = make('div', 'tip');
const cursor = make('div', 'cursor');
let drag;
let hasZoomed = false;
document.documentElement.classList.add('js');

function chartOf(figure) {
  if (!charts.has(figure)) charts.set(figure, JSON.parse(figure.dataset.chart));
  return charts.get(figure);
}

function fractionAt(figure, x) {
  const { left, width } = figure.getBoundingClientRect();
  return Math.max(0, Math.min(1, (x - left) / width));
}

/** The point under x, or just beside it, and its times. Where there is none, n is -1 and the times are those of x. */
function pointAt(figure, x) {
  const { from, to, spans } = chartOf(figure);
  const at = fractionAt(figure, x) * (to - from);
  const near = (NEAR_PIXELS * (to - from)) / figure.getBoundingClientRect().width;
  const within = (margin) => spans.findLastIndex(([start, end]) => start - margin <= at && at <= end + margin);
  const n = within(0) < 0 ? within(near) : within(0);
  const [start, end] = (spans[n] ?? [at, at]).map((offset) => Number((from + offset).toFixed(6)));
  return n < 0 ? { n, start: Math.floor(start), end: Math.ceil(end) } : { n, start, end };
}

function rateText(rate, symbol) {
  const power = Math.max(0, Math.floor(Math.log10(rate) / 3));
  return Number((rate / 1000 ** power).toPrecision(3)) + ' ' + ' kMGTPE'[power].trim() + symbol;
}

function chartTip(figure, x) {
  const { layers, symbol } = chartOf(figure);
  const { n, start, end } = pointAt(figure, x);
  if (n < 0) return [];
  const time = new Date(start * 1000).toISOString().slice(0, start % 60 === 0 && end - start >= 60 ? 16 : 19);
  const row = (mark, name, rate) => make('div', '', mark, make('span', '', name), rateText(rate, symbol));
  const rows = layers.map(({ name, colour, rates }) => row(make('i', 'swatch ' + colour), name, rates[n])).reverse();
  if (layers.length > 1) rows.push(row(make('i', 'swatch'), 'Total', layers.reduce((sum, it) => sum + it.rates[n], 0)));
  return [make('b', '', time.replace('T', ' ') + ' UTC'), ...rows];
}

/** A mark's title moves to our tooltip, so that the browser does not show its own as well. */
function markTip(mark) {
  const title = mark.querySelector(':scope > title');
  if (title) mark.setAttribute('aria-label', title.textContent);
  title?.remove();
  return mark.hasAttribute('aria-label') ? [mark.getAttribute('aria-label')] : [];
}

function showTip(content, { clientX, clientY }) {
  if (content.length === 0) return tip.remove();
  tip.replaceChildren(...content);
  document.body.append(tip);
  const fits = clientX + tip.offsetWidth + 24 < innerWidth;
  tip.style.left = Math.max(4, fits ? clientX + 16 : clientX - tip.offsetWidth - 16) + 'px';
  tip.style.top = Math.max(4, Math.min(clientY + 12, innerHeight - tip.offsetHeight - 4)) + 'px';
}

function highlight(item) {
  for (const mark of document.querySelectorAll('.faded')) mark.classList.remove('faded');
  for (const mark of item?.closest('.card').querySelectorAll('.area, .slice') ?? []) {
    mark.classList.toggle('faded', !mark.classList.contains(item.dataset.mark));
  }
}

function point(event) {
  const figure = drag?.figure ?? event.target.closest('.time');
  const title = event.target.matches('path, circle') ? markTip(event.target) : [];
  highlight(event.target.closest('[data-mark]'));
  showTip(figure ? chartTip(figure, event.clientX) : title, event);
  if (!figure) return cursor.remove();
  const ends = [drag?.x ?? event.clientX, event.clientX].map((x) => 100 * fractionAt(figure, x));
  cursor.style.left = Math.min(...ends) + '%';
  cursor.style.width = Math.abs(ends[1] - ends[0]) + '%';
  if (cursor.parentNode !== figure) figure.append(cursor);
}

function rest() {
  drag = undefined;
  tip.remove();
  cursor.remove();
}

document.addEventListener('pointermove', point);
document.addEventListener('pointercancel', rest);
document.addEventListener('scroll', () => tip.remove());
document.addEventListener('dragstart', (event) => drag && event.preventDefault());
document.addEventListener('click', (event) => hasZoomed && event.preventDefault());
document.addEventListener('change', ({ target }) => target.matches('select') && target.form.submit());
document.addEventListener('pointerdown', (event) => {
  const figure = event.target.closest('.time');
  hasZoomed = false;
  if (figure && event.button === 0 && chartOf(figure).zoom) drag = { figure, x: event.clientX };
  point(event);
});
document.addEventListener('pointerup', ({ clientX }) => {
  const { figure, x } = drag ?? {};
  drag = undefined;
  if (!figure || Math.abs(clientX - x) < DRAG_PIXELS) return;
  const url = new URL(location.href);
  const from = pointAt(figure, Math.min(x, clientX)).start;
  const to = pointAt(figure, Math.max(x, clientX)).end;
  url.searchParams.delete('range');
  url.searchParams.set('from', from);
  url.searchParams.set('to', to > from ? to : from + 1);
  hasZoomed = true;
  rest();
  location.assign(url);
});

async function refresh() {
  const isBusy = () => drag || document.querySelector('details[open], main :focus-visible');
  if (document.hidden || isBusy() || !document.querySelector('main[data-live]')) return;
  const response = await fetch(location.href);
  const fresh = new DOMParser().parseFromString(await response.text(), 'text/html');
  if (response.ok && !isBusy()) document.body.replaceChildren(...fresh.body.children);
  return response.ok;
}

(async () => {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
    const isFresh = await refresh().catch(() => false);
    if (isFresh === false) document.querySelector('.live')?.replaceChildren('Not answering');
  }
})();
`;
