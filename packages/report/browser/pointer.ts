// Pointing shows a tooltip, and dragging across a time chart zooms in.
import { chartOf, fractionAt, pointAt } from './chart.ts';
import { element } from './element.ts';
import { chartTip, hideTip, linkTip, markTip, showTip } from './tooltip.ts';

/** A shorter drag is a click. */
const DRAG_PIXELS = 8;
const MARKS = 'path, circle';

const cursor = element('div', 'cursor');
let drag: { readonly figure: HTMLElement; readonly x: number } | undefined;
/** The click that ends a drag must not also follow the link beneath it. */
let hasZoomed = false;
/** A finger cannot point without pressing, so its press on a mark only points. */
let isTouching = false;

export function isDragging(): boolean {
  return drag !== undefined;
}

/** Fades every mark in the card but those of this item in its legend. */
function highlight(item: HTMLElement | null): void {
  for (const mark of document.querySelectorAll('.faded')) mark.classList.remove('faded');
  if (!item) return;
  for (const mark of item.closest('.card')?.querySelectorAll('.area, .slice') ?? []) {
    mark.classList.toggle('faded', !mark.classList.contains(item.dataset.mark!));
  }
}

function point(event: PointerEvent): void {
  const target = event.target as Element;
  if (target.closest('.tip')) return;
  const figure = drag?.figure ?? target.closest<HTMLElement>('.time');
  const title = target.matches(MARKS) ? markTip(target) : [];
  highlight(target.closest('[data-mark]'));
  const onward = event.pointerType === 'touch' && target.matches(MARKS) ? linkTip(target) : [];
  const isOnRates = figure && !target.matches('.alert-mark');
  showTip([...(isOnRates ? chartTip(figure, event.clientX) : title), ...onward], event);
  if (!figure) return cursor.remove();
  const ends = [drag?.x ?? event.clientX, event.clientX].map((x) => 100 * fractionAt(figure, x));
  cursor.style.left = `${Math.min(...ends)}%`;
  cursor.style.width = `${Math.abs(ends[1] - ends[0])}%`;
  if (cursor.parentNode !== figure) figure.append(cursor);
}

function stopPointing(): void {
  drag = undefined;
  hideTip();
  cursor.remove();
}

function beginDrag(event: PointerEvent): void {
  const figure = (event.target as Element).closest<HTMLElement>('.time');
  hasZoomed = false;
  isTouching = event.pointerType === 'touch';
  if (figure && event.button === 0 && chartOf(figure).zoom) drag = { figure, x: event.clientX };
  point(event);
}

function endDrag({ clientX }: PointerEvent): void {
  if (!drag) return;
  const { figure, x } = drag;
  drag = undefined;
  if (Math.abs(clientX - x) < DRAG_PIXELS) return;
  const from = pointAt(figure, Math.min(x, clientX)).start;
  const to = pointAt(figure, Math.max(x, clientX)).end;
  const url = new URL(location.href);
  url.searchParams.delete('range');
  url.searchParams.set('from', String(from));
  url.searchParams.set('to', String(to > from ? to : from + 1));
  hasZoomed = true;
  stopPointing();
  location.assign(url);
}

function holdLink(event: MouseEvent): void {
  // A click from the keyboard has no `detail`.
  const isOnMark = (event.target as Element).matches(MARKS);
  if (event.detail > 0 && (hasZoomed || (isTouching && isOnMark))) event.preventDefault();
}

export function followPointer(): void {
  document.addEventListener('pointermove', point);
  document.addEventListener('pointerdown', beginDrag);
  document.addEventListener('pointerup', endDrag);
  document.addEventListener('pointercancel', stopPointing);
  document.addEventListener('scroll', hideTip);
  document.addEventListener('dragstart', (event) => drag && event.preventDefault());
  document.addEventListener('click', holdLink);
}
