import { usageError } from '@coral/base/internal';
import { CHART_ENTRIES } from '../answers.ts';
import { graphFile } from '../graph-file.ts';
import { link, markup, type Content } from '../html.ts';
import { DIMENSION_TITLES } from '../labels.ts';
import type { Page } from '../page.ts';
import { capitalize, card, fieldPicker, picker } from '../parts/controls.ts';
import { rankingTable, shareFigure } from '../parts/ranking.ts';
import { seriesFigure } from '../parts/series.ts';
import { AXES, drawingsOf, type Axis, type Choices, type Drawings, type GraphType } from '../report.ts';
import type { View } from '../view.ts';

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
      return choices.sources.map((by) => ({ title: DIMENSION_TITLES[by], changes: { by } }));
    case 'monitor':
      return page.answers.monitorNames
        .slice(0, MAX_MONITORS)
        .map((name) => ({ title: name, changes: { monitor: name } }));
    case 'timescale': {
      const ranges = page.ranges(choices);
      return (ranges.length < choices.timescales.length ? [...ranges, 'all'] : ranges).map((range) => ({
        title: range === 'all' ? 'All time' : `Last ${range}`,
        changes: { range, from: undefined, to: undefined },
      }));
    }
  }
}

function drawnBody({ site }: Page, drawings: Drawings, view: View, title: string): Content {
  const { monitor = '', type = 'table' } = view;
  const file = graphFile(type, view);
  const text = drawings.read(monitor, file);
  if (text === undefined) return markup`<p class="note">This was not drawn for ${monitor}.</p>`;
  if (type === 'table') return markup`<pre>${text.split('\n').map((line) => markup`${line}\n`)}</pre>`;
  const address = `${site.root}graph?${new URLSearchParams({ monitor, file })}`;
  return link(address, markup`<img src="${address}" alt="${title}">`);
}

async function cell(page: Page, row: Stop, column: Stop): Promise<Content> {
  const { type, ...changes } = { ...page.view, ...row.changes, ...column.changes };
  const title = `${row.title} · ${column.title}`;
  const drawings = drawingsOf(page.answers.report);
  if (drawings) return card(title, drawnBody(page, drawings, { ...changes, type }, title));
  const part = page.with({ ...changes, page: type === 'timeseries' ? 'series' : 'top' });
  const { points } = await page.answers.totals(page.answers.selection(part.view));
  if (points.length === 0) return card(title, markup`<p class="note">Nothing is stored for this time.</p>`);
  const body =
    type === 'timeseries'
      ? seriesFigure(part, 'small')
      : type === 'pie'
        ? shareFigure(part)
        : rankingTable(part, { limit: CHART_ENTRIES, isBrief: true });
  return card(link(part.url({}), title), await body, undefined, 'low');
}

/** One characteristic changes down the rows and one across the columns; each of the others has one value. */
export async function gridPage(page: Page): Promise<Content> {
  const { view, answers } = page;
  const { styles = [] } = answers.report;
  const style = styles.find(({ name }) => name === view.style);
  if (view.style !== undefined && !style) throw usageError(`style=${view.style}: no style has that name`);
  const choices = style?.choices ?? page.choices;
  const usual = {
    rows: (style ?? answers.report).rows ?? 'source',
    columns: (style ?? answers.report).columns ?? 'type',
  };
  const { rows = usual.rows, columns = usual.columns } = view;
  if (rows === columns) throw usageError(`the grid's rows and columns are both ${rows}; choose two different things`);

  const fixed = page.with({
    type: view.type ?? choices.types[0],
    by: choices.sources.includes(view.by) ? view.by : choices.sources[0],
    counter: choices.counters.includes(view.counter) ? view.counter : choices.counters[0],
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
    lines.push(markup`<div class="line">${await Promise.all(across.map((column) => cell(fixed, row, column)))}</div>`);
  }
  const isCut = [rows, columns].includes('monitor') && answers.monitorNames.length > MAX_MONITORS;
  return markup`<div class="arrangement">${controls}</div><div class="grid">${lines}</div>
${isCut && markup`<p class="note">The grid shows the first ${MAX_MONITORS} of ${answers.monitorNames.length} monitors.</p>`}`;
}
