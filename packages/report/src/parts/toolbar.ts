import { markup, type Content, type Markup } from '../html.ts';
import type { Page } from '../page.ts';
import { drawingsOf } from '../report.ts';
import { isoTime, LAST_TIME } from '../time.ts';
import { capitalize, fieldPicker, form, picker } from './controls.ts';

function monitorPicker(page: Page): Content {
  const names = page.answers.monitorNames;
  if (names.length < 2) return undefined;
  if (!page.site.isServed) {
    return fieldPicker(page, 'Monitor', 'monitor', [undefined, ...names], (name) => name ?? 'All monitors');
  }
  const options = names.map(
    (name) => markup`<option value="${name}"${name === page.view.monitor && markup` selected`}>${name}</option>`,
  );
  const all = !drawingsOf(page.answers.report) && markup`<option value="">All monitors</option>`;
  const select = markup`<select name="monitor" aria-label="Monitor">${all}${options}</select>`;
  return form(page, ['monitor'], select);
}

function timeControls(page: Page): Content {
  const { from, to } = page.answers.selection(page.view);
  const move = (text: string, title: string, start: number, end: number): Parameters<typeof picker>[1][number] => {
    const at = (fraction: number): number => Math.max(0, Math.min(LAST_TIME, from + fraction * (to - from)));
    const first = Math.min(LAST_TIME - 1, Math.floor(at(start)));
    return { text, title, href: page.url({ from: first, to: Math.max(first + 1, Math.ceil(at(end))) }) };
  };
  const moves = [
    move('‹', 'Earlier', -1, 0),
    move('−', 'Zoom out', -0.5, 1.5),
    move('+', 'Zoom in', 0.25, 0.75),
    move('›', 'Later', 1, 2),
  ];
  const field = (label: string, time: number): Markup =>
    markup`<label>${label} (UTC)<input type="datetime-local" step="1" name="${label.toLowerCase()}" value="${isoTime(time)}" required></label>`;
  const { compare } = page.view;
  const comparison = { text: 'Compare', title: 'Compare with the period before', isCurrent: compare };
  return [
    markup`<details><summary class="button">Dates</summary>
${form(page, ['range', 'from', 'to'], [field('From', from), field('To', Math.ceil(to))])}</details>`,
    picker('Move in time', moves),
    picker('Comparison', [{ ...comparison, href: page.url({ compare: !compare }) }], 'pills toggle'),
  ];
}

/** The choices that every page shares. */
export function toolbar(page: Page): Markup {
  const { view } = page;
  const hasStore = !drawingsOf(page.answers.report);
  const ranges = [...page.ranges(), ...(hasStore ? ['all'] : [])].map((range) => ({
    text: range === 'all' ? 'All' : range,
    href: page.url({ range, from: undefined, to: undefined }),
    isCurrent: range === view.range && view.from === undefined && view.to === undefined,
  }));
  return markup`<div class="toolbar">${[
    monitorPicker(page),
    view.page !== 'entry' && fieldPicker(page, 'Counter', 'counter', page.choices.counters, capitalize),
    (page.site.isServed || view.page !== 'entry') && picker('Time range', ranges),
    page.site.isServed && hasStore && timeControls(page),
  ]}</div>`;
}
