import { isStored } from '../alerts/selection.ts';
import { choicesOf, isAxis } from '../grid-layout.ts';
import { markup, type Content, type Markup } from '../html.ts';
import type { Page } from '../page.ts';
import { drawingsOf, type Axis } from '../report.ts';
import { LAST_TIME, roundOutwards } from '../time.ts';
import type { PageName } from '../view.ts';
import { clockTime, UTC } from '../zone.ts';
import { fieldPicker, form, panel, picker, typedValue, type Choice } from './controls.ts';
import { capitalize } from '../units.ts';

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

function rangePicker(page: Page): Content {
  const { view } = page;
  const ranges = drawingsOf(page.answers.report) ? page.ranges(choicesOf(page)) : [...page.ranges(), 'all'];
  const choices = ranges.map((range) => ({
    text: range === 'all' ? 'All' : range,
    href: page.url({ range, from: undefined, to: undefined }),
    isCurrent: range === view.range && view.from === undefined && view.to === undefined,
  }));
  return picker('Time range', choices);
}

function datesPanel(page: Page): Content {
  const { zone } = page.view;
  const { from, to } = page.answers.selection(page.view);
  const field = (label: string, name: string, time: number): Markup => {
    // The field can show no other form of a time.
    const [typed] = /^\d{4,}-\d\d-\d\dT[\d:]+$/.exec(typedValue(page, 'dates', name) ?? '') ?? [];
    return markup`<label>${label} (${zone})<input type="datetime-local" step="1" name="${name}" value="${typed ?? clockTime(time, zone)}" required></label>`;
  };
  // Typed times are in the zone that the address names, and the report's own zone is otherwise left out of it.
  const isUnnamed = zone !== UTC && zone === page.answers.report.zone;
  return panel(page, 'dates', 'Dates', [
    isUnnamed && markup`<input type="hidden" name="zone" value="${zone}">`,
    field('From', 'from', from),
    field('To', 'to', Math.ceil(to)),
  ]);
}

function zonePanel(page: Page): Content {
  const { zone } = page.view;
  const field = markup`<label>Time zone<input name="zone" list="zones" value="${typedValue(page, 'zone', 'zone') ?? zone}" placeholder="Europe/Berlin" autocapitalize="off" spellcheck="false"></label><datalist id="zones"></datalist>
<button type="button" class="scripted" data-own-zone>Use mine</button>`;
  return panel(page, 'zone', zone, field);
}

function movePicker(page: Page): Content {
  const { from, to } = page.answers.selection(page.view);
  const move = (text: string, title: string, start: number, end: number): Choice => {
    const at = (fraction: number): number => Math.max(0, Math.min(LAST_TIME, from + fraction * (to - from)));
    const [first, last] = roundOutwards(Math.min(LAST_TIME - 1, at(start)), at(end));
    return { text, title, href: page.url({ from: first, to: last > first ? last : first + 1 }) };
  };
  return picker('Move in time', [
    move('‹', 'Earlier', -1, 0),
    move('−', 'Zoom out', -0.5, 1.5),
    move('+', 'Zoom in', 0.25, 0.75),
    move('›', 'Later', 1, 2),
  ]);
}

function comparisonToggle(page: Page): Content {
  const { compare } = page.view;
  if (page.view.page === 'distributions') return undefined;
  const choice = { text: 'Compare', title: 'Compare with the period before', isCurrent: compare };
  return picker('Comparison', [{ ...choice, href: page.url({ compare: !compare }) }], 'pills toggle');
}

/** What these pages have no use for. They compare nothing either. */
const OWN_AXES: Partial<Record<PageName, readonly Axis[]>> = {
  interfaces: [],
  statement: ['timescale'],
  exporters: ['counter', 'timescale'],
};

/** A folder has each of those pages only once. */
function fixedAxes({ view, site }: Page): readonly Axis[] {
  const own = OWN_AXES[view.page];
  return own && !site.isServed ? ['counter', 'timescale'] : (own ?? []);
}

/** Alerts have no counter, and there may be some where nothing is stored to give a range. */
export function alertsToolbar(page: Page): Markup {
  const { view, site, answers } = page;
  const isList = view.key === undefined && isStored(answers, view.monitor);
  return markup`<div class="toolbar">${[
    isList && [monitorPicker(page), rangePicker(page)],
    site.isServed && [isList && [datesPanel(page), movePicker(page)], zonePanel(page)],
  ]}</div>`;
}

/** The choices that every page of traffic shares. */
export function toolbar(page: Page): Markup {
  const { view, site, answers } = page;
  const isOpen = (axis: Axis): boolean => !isAxis(axis, view, answers.report) && !fixedAxes(page).includes(axis);
  const canAsk = site.isServed && !drawingsOf(answers.report);
  const { counters } = choicesOf(page);
  return markup`<div class="toolbar">${[
    isOpen('monitor') && monitorPicker(page),
    isOpen('counter') && view.page !== 'entry' && fieldPicker(page, 'Counter', 'counter', counters, capitalize),
    isOpen('timescale') && (site.isServed || view.page !== 'entry') && rangePicker(page),
    canAsk && [
      isOpen('timescale') && [datesPanel(page), movePicker(page)],
      !(view.page in OWN_AXES) && comparisonToggle(page),
      zonePanel(page),
    ],
  ]}</div>`;
}
