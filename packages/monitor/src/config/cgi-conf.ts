import type { Input } from '@coral/io';
import {
  AXES,
  DEFAULT_CHOICES,
  parseTimescale,
  parseZone,
  type Axis,
  type Choices,
  type Style,
} from '@coral/report/internal';
import { readChoices } from './choices.ts';
import { DRAWN_CHOICES } from './report-conf.ts';
import { readServer, type ServerSettings } from './server.ts';
import { oneOf, parseWords, type Table } from './table.ts';
import { readToml } from './toml.ts';

/** cgi.conf, which display_report reads. It has `report` or `directory`. */
export interface DisplayConfig {
  readonly title?: string;
  /** A report.conf, whose store gives every page. */
  readonly report?: string;
  /** What create_report drew, which gives the grid. */
  readonly directory?: string;
  readonly range: string;
  readonly zone?: string;
  readonly grid: Omit<Style, 'name'>;
  readonly styles: readonly Style[];
  readonly server: ServerSettings;
}

function readGrid(table: Table, otherwise: Omit<Style, 'name'>): Omit<Style, 'name'> {
  const axis = (key: 'rows' | 'columns'): Axis => table.text(key, oneOf(AXES)) ?? otherwise[key];
  const [rows, columns] = [axis('rows'), axis('columns')];
  if (rows === columns) throw table.error(undefined, `the rows and the columns are both ${rows}; choose two things`);
  return { rows, columns, choices: readChoices(table, otherwise.choices) };
}

export function readDisplayConfig(file: string | Input): Promise<DisplayConfig> {
  return readToml(file, (top) => {
    const [report, directory] = [top.path('report'), top.path('directory')];
    if (report === undefined && directory === undefined)
      top.missing('report', '"report.conf", or directory = "graphs"');
    if (report !== undefined && directory !== undefined)
      throw top.error('directory', 'expected this or report, not both');
    const choices: Choices = report === undefined ? DRAWN_CHOICES : DEFAULT_CHOICES;
    const grid = readGrid(top.table('grid'), { rows: 'source', columns: 'type', choices });
    return {
      ...{ title: top.text('title'), zone: top.text('zone', parseZone), report, directory, grid },
      range: top.text('range', (text) => (text === 'all' ? text : parseTimescale(text).name)) ?? '1d',
      styles: top.tables('style').map((table) => {
        return { name: table.text('name', parseWords) ?? table.missing('name', '"Trends"'), ...readGrid(table, grid) };
      }),
      server: readServer(top.table('server')),
    };
  });
}
