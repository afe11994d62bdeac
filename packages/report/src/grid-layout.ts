import { usageError } from '@coral/base/internal';
import { drawingsOf, type Axis, type Choices, type Report } from './report.ts';
import type { Page } from './page.ts';
import type { View } from './view.ts';

interface Axes {
  readonly rows: Axis;
  readonly columns: Axis;
}

/** The grid's axes, those that it has when the address names none, and its style's choices. */
export function layoutOf(view: View, report: Report): Axes & { usual: Axes; choices?: Choices } {
  const style = report.styles?.find(({ name }) => name === view.style);
  if (view.style !== undefined && !style) throw usageError(`style=${view.style}: no style has that name`);
  const usual = { rows: (style ?? report).rows ?? 'source', columns: (style ?? report).columns ?? 'type' };
  const { rows = usual.rows, columns = usual.columns } = view;
  if (rows === columns) throw usageError(`the grid's rows and columns are both ${rows}; choose two different things`);
  return { rows, columns, usual, choices: style?.choices };
}

/** Whether the page shows every value of this at once, so that there is none to choose or to name. */
export function isAxis(axis: Axis, view: View, report: Report): boolean {
  if (view.page !== 'grid') return false;
  const { rows, columns } = layoutOf(view, report);
  return axis === rows || axis === columns;
}

export function choicesOf(page: Page): Choices {
  return (page.view.page === 'grid' && layoutOf(page.view, page.answers.report).choices) || page.choices;
}

/** The grid with a counter that it offers, and for drawings with a range that was drawn. */
export function withinChoices(page: Page): Page {
  const { view } = page;
  const { counters, timescales } = choicesOf(page);
  const counter = counters.includes(view.counter) ? view.counter : counters[0];
  if (!drawingsOf(page.answers.report)) return page.with({ counter });
  const { name: range } = timescales.find(({ name }) => name === view.range) ?? timescales[0];
  return page.with({ counter, range, from: undefined, to: undefined });
}
