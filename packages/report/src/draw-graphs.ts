import { groupDigits, printable } from '@coral/base/internal';
import type { Counts, Ranking } from '@coral/store';
import { BYTES_FIRST } from '@coral/store/internal';
import { Answers, CHART_ENTRIES } from './answers.ts';
import { OTHER } from './charts/layers.ts';
import { seriesSvg, shareSvg, type Figure } from './charts/standalone.ts';
import { coloursOf } from './colours.ts';
import { graphFile } from './graph-file.ts';
import { titleOf } from './explore/titles.ts';
import { entryLabel } from './labels.ts';
import { OutputFolder } from './output-folder.ts';
import type { Choices, GraphType, Report } from './report.ts';
import { formatCaption } from './time.ts';
import { counterOf, formatShare } from './units.ts';
import { homeView, type View } from './view.ts';

/** The graphs to draw: one file for each combination of the choices, all in one folder. */
export interface GraphSet {
  /** Absent for all together. */
  readonly monitor?: string;
  /** What the graphs call the monitor. */
  readonly title?: string;
  readonly directory: string;
  /** A table's rows: 20, unless given. */
  readonly top?: number;
  /** The time zone of axes and captions: the report's, unless given. */
  readonly zone?: string;
  readonly choices: Choices;
}

function textTable(ranking: Ranking, { title, dimension, unit, names, credits, zone }: Figure): string {
  const counter = counterOf(unit);
  const row = (name: string, counts: Counts): string[] => [
    formatShare(counts[counter], ranking.total[counter]),
    ...BYTES_FIRST.map((each) => groupDigits(counts[each])),
    printable(name),
  ];
  const rows = [
    ['share', ...BYTES_FIRST, dimension],
    ...ranking.entries.map((entry) => row(entryLabel(dimension, entry.key, names), entry)),
    row(OTHER, ranking.other),
    row('Total', ranking.total),
  ];
  const widths = [0, 1, 2, 3].map((column) => Math.max(...rows.map((cells) => cells[column].length)));
  const lines = rows.map((cells) => cells.map((cell, column) => cell.padStart(widths[column] ?? 0)).join('  '));
  const short = Math.max(0, ...ranking.entries.map(({ shortfall }) => shortfall[counter]));
  const bound = short > 0 ? [`# An entry may be short by up to ${groupDigits(short)} ${counter}.`] : [];
  return [
    `# ${printable(title)}`,
    `# ${formatCaption(ranking, zone)}`,
    ...lines,
    ...bound,
    ...credits.map((text) => `# ${printable(text)}`),
    '',
  ].join('\n');
}

/** The files of one graph, by name. */
async function draw(answers: Answers, type: GraphType, view: View, subject: string): Promise<[string, string][]> {
  const title = `${subject}: ${titleOf(view.by)}, by ${view.counter}, last ${view.range}`;
  const { names, credits: all = [] } = answers.report;
  const credits = /^as_|_as$|country/.test(view.by) ? all.map(({ text }) => text) : [];
  const ranking = await answers.top(view, type === 'table' ? view.top : CHART_ENTRIES);
  const keys = ranking.entries.slice(0, CHART_ENTRIES).map(({ key }) => key);
  const colours = await coloursOf(answers, view.by, keys);
  const figure = { title, dimension: view.by, unit: view.counter, zone: view.zone, colours, names, credits };
  const text: [string, string] = [graphFile(type, view, true), textTable(ranking, figure)];
  if (type === 'table') return [text];
  if (type === 'pie') return [[graphFile(type, view), shareSvg(ranking, figure)], text];
  return [[graphFile(type, view), seriesSvg(await answers.series(answers.selection(view), view.by, keys), figure)]];
}

/** Writes SVG graphs and text tables, and returns their names. */
export async function drawGraphs(report: Report, set: GraphSet): Promise<string[]> {
  const { monitor, choices, zone = report.zone } = set;
  const answers = await Answers.open({ ...report, monitor, zone });
  answers.extent(monitor);
  const home = homeView(answers.report);
  const views = choices.sources.flatMap((by) =>
    choices.timescales.flatMap(({ name: range }) =>
      choices.counters.map((counter) => ({ ...home, by, range, counter, top: set.top ?? home.top })),
    ),
  );
  const output = new OutputFolder(set.directory);
  const names: string[] = [];
  for (const view of views) {
    for (const type of choices.types) {
      for (const [name, text] of await draw(answers, type, view, set.title ?? monitor ?? 'All monitors')) {
        output.save(name, text);
        names.push(name);
      }
    }
  }
  return names;
}
