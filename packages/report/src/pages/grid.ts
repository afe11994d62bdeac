import { CHART_ENTRIES } from '../answers.ts';
import { choicesOf, isAxis, layoutOf } from '../grid-layout.ts';
import { link, markup, type Content } from '../html.ts';
import { titleOf } from '../explore/titles.ts';
import type { Page } from '../page.ts';
import { comparisonNote } from '../parts/comparison.ts';
import { card, fieldPicker, picker } from '../parts/controls.ts';
import { drawing } from '../parts/drawing.ts';
import { rankingTable, shareFigure } from '../parts/ranking.ts';
import { seriesFigure } from '../parts/series.ts';
import { AXES, drawingsOf, type Axis, type Choices, type GraphType } from '../report.ts';
import { formatInstant } from '../time.ts';
import type { View } from '../view.ts';
import { capitalize } from '../units.ts';

/** Along one axis. Each cell is a question or two to the store. */
const MAX_MONITORS = 24;
const TYPE_TITLES: Record<GraphType, string> = { timeseries: 'Time series', pie: 'Shares', table: 'Table' };
const AXIS_TITLES: Record<Axis, string> = {
  type: 'Graph type',
  timescale: 'Timescale',
  counter: 'Counter',
  source: 'Data source',
  monitor: 'Monitor',
};

interface Stop {
  readonly title: string;
  readonly changes: Partial<View>;
}

function stopsAlong(axis: Axis, page: Page, choices: Choices): Stop[] {
  switch (axis) {
    case 'type':
      return choices.types.map((type) => ({ title: TYPE_TITLES[type], changes: { type } }));
    case 'counter':
      return choices.counters.map((counter) => ({ title: capitalize(counter), changes: { counter } }));
    case 'source':
      return choices.sources.map((by) => ({ title: titleOf(by), changes: { by } }));
    case 'monitor':
      return page.answers.monitorNames
        .slice(0, MAX_MONITORS)
        .map((name) => ({ title: name, changes: { monitor: name, sharesRange: true } }));
    case 'timescale': {
      const ranges = page.ranges(choices);
      return (ranges.length < choices.timescales.length ? [...ranges, 'all'] : ranges).map((range) => ({
        title: range === 'all' ? 'All time' : `Last ${range}`,
        changes: { range, from: undefined, to: undefined },
      }));
    }
  }
}

/** Says so if the cell's monitor stopped before the cell's time ends. */
function stopNote({ answers, view }: Page): Content {
  const monitor = answers.monitors.find(({ name }) => name === view.monitor);
  if (!monitor || !view.sharesRange) return undefined;
  // Monitors do not all deliver an interval at the same moment.
  const slack = 2 * Math.max(...answers.monitors.map(({ interval }) => interval));
  const hasStopped = monitor.to + slack < Math.min(answers.selection(view).to, answers.extent(undefined).to);
  return (
    hasStopped && markup`<p class="warning" role="note">No data since ${formatInstant(monitor.to, view.zone)}.</p>`
  );
}

async function cell(page: Page, row: Stop, column: Stop): Promise<Content> {
  const { type, ...changes } = { ...page.view, ...row.changes, ...column.changes };
  const title = `${row.title} · ${column.title}`;
  const drawings = drawingsOf(page.answers.report);
  if (drawings) return card(title, drawing(page.site, drawings, { ...changes, type }, title));
  const part = page.with({ ...changes, page: type === 'timeseries' ? 'series' : 'top' });
  const { points } = await page.answers.unfiltered(page.answers.selection(part.view));
  if (points.length === 0) {
    return card(title, stopNote(part) || markup`<p class="note">Nothing is stored for this time.</p>`);
  }
  const hasOwnPeriod = isAxis('timescale', page.view, page.answers.report) && type !== 'pie';
  const body =
    type === 'timeseries'
      ? seriesFigure(part, 'small')
      : type === 'pie'
        ? shareFigure(part)
        : rankingTable(part, { limit: CHART_ENTRIES, isBrief: true });
  return card(
    link(part.url({}), title),
    [stopNote(part), await body, hasOwnPeriod && (await comparisonNote(part))],
    undefined,
    'low',
  );
}

/** One characteristic changes down the rows and one across the columns; each of the others has one value. */
export async function gridPage(page: Page): Promise<Content> {
  const { view, answers } = page;
  const { styles = [] } = answers.report;
  const { rows, columns, usual } = layoutOf(view, answers.report);
  const choices = choicesOf(page);

  const fixed = page.with({
    type: view.type ?? choices.types[0],
    by: choices.sources.find((by) => by === view.by) ?? choices.sources[0],
  });
  const axes = AXES.filter(
    (axis) => axis !== 'monitor' || answers.monitorNames.length > 1 || [rows, columns].includes(axis),
  );
  const axisPicker = (label: string, field: 'rows' | 'columns'): Content => {
    const [own, other] = field === 'rows' ? [rows, columns] : [columns, rows];
    const offered = axes.map((axis) => {
      // Choosing the other direction's axis swaps the two.
      const pair = [axis, axis === other ? own : other];
      const [down, across] = field === 'rows' ? pair : pair.reverse();
      const href = page.url({
        rows: down === usual.rows ? undefined : down,
        columns: across === usual.columns ? undefined : across,
      });
      return { text: AXIS_TITLES[axis], href, isCurrent: axis === own };
    });
    return picker(label, offered);
  };
  const single = (axis: 'type' | 'source', field: 'type' | 'by'): Content => {
    if (axis === rows || axis === columns) return undefined;
    const offered = stopsAlong(axis, page, choices).map(({ title, changes }) => {
      return { text: title, href: page.url(changes), isCurrent: changes[field] === fixed.view[field] };
    });
    return picker(AXIS_TITLES[axis], offered);
  };
  const plain = page.with({ rows: undefined, columns: undefined, type: undefined });
  const controls = Object.entries({
    Style: fieldPicker(
      plain,
      'Style',
      'style',
      [undefined, ...styles.map(({ name }) => name)],
      (it) => it ?? 'Default',
    ),
    Rows: axisPicker('Rows', 'rows'),
    Columns: axisPicker('Columns', 'columns'),
    [AXIS_TITLES.type]: single('type', 'type'),
    [AXIS_TITLES.source]: single('source', 'by'),
  }).map(([label, control]) => control && markup`<div><span>${label}</span>${control}</div>`);

  const across = stopsAlong(columns, page, choices);
  const lines = [];
  for (const row of stopsAlong(rows, page, choices)) {
    lines.push(
      markup`<div class="line">${await Promise.all(across.map((column) => page.panel(`${row.title} · ${column.title}`, () => cell(fixed, row, column))))}</div>`,
    );
  }
  const isCut = [rows, columns].includes('monitor') && answers.monitorNames.length > MAX_MONITORS;
  return markup`<div class="arrangement">${controls}</div><div class="grid">${lines}</div>
${isCut && markup`<p class="note">The grid shows the first ${MAX_MONITORS} of ${answers.monitorNames.length} monitors.</p>`}`;
}
