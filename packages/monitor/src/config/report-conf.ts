import type { Input } from '@coral/io';
import {
  DEFAULT_CHOICES,
  parseTimescale,
  parseZone,
  type Choices,
  type MonitorDescription,
} from '@coral/report/internal';
import { DIMENSIONS, type Dimension } from '@coral/store';
import { checkMonitorName } from '@coral/store/internal';
import { readChoices } from './choices.ts';
import { readData, type DataConfig } from './data.ts';
import { readServiceSettings } from './service-settings.ts';
import { oneOf, type Table } from './table.ts';
import { readToml } from './toml.ts';

export const MAX_GRAPH_ENTRIES = 1000;
export const DRAWN_CHOICES: Choices = { ...DEFAULT_CHOICES, timescales: ['1d', '1w', '30d', '1y'].map(parseTimescale) };

export interface RrdConfig {
  readonly directory: string;
  /** Seconds. */
  readonly step: number;
  readonly sources: readonly Dimension[];
}

/** The settings of report.conf: where data is stored, what is drawn, and where it is published. */
export interface ReportConfig extends DataConfig {
  readonly title?: string;
  /** The time zone in which graphs and pages show times. */
  readonly zone?: string;
  readonly rrd?: RrdConfig;
  readonly graphs: { readonly directory: string; readonly top?: number; readonly choices: Choices };
  readonly web?: { readonly directory: string; readonly pages: boolean };
  readonly monitors: ReadonlyMap<string, MonitorDescription>;
}

function readRrd(table: Table): RrdConfig | undefined {
  if (!table.isGiven) return undefined;
  return {
    directory: table.path('directory') ?? table.missing('directory', '"rrd"'),
    step: table.integer('step', 1, 3600) ?? 300,
    sources: table.list('sources', oneOf(DIMENSIONS)) ?? ['protocol', 'application'],
  };
}

function readWeb(table: Table): ReportConfig['web'] {
  if (!table.isGiven) return undefined;
  const directory = table.path('directory') ?? table.missing('directory', '"/var/www/traffic"');
  return { directory, pages: table.flag('pages') ?? false };
}

export function readDescription(table: Table, choices: Choices): MonitorDescription {
  return { title: table.text('title'), description: table.text('description'), choices: readChoices(table, choices) };
}

export function readReportSettings(top: Table): ReportConfig {
  const [graphs, monitors] = [top.table('graphs'), top.table('monitors')];
  const choices = readChoices(graphs, DRAWN_CHOICES);
  const describe = (name: string): [string, MonitorDescription] => [
    monitors.at(name, () => checkMonitorName(name)),
    readDescription(monitors.table(name), choices),
  ];
  return {
    title: top.text('title'),
    zone: top.text('zone', parseZone),
    ...readData(top),
    rrd: readRrd(top.table('rrd')),
    graphs: {
      directory: graphs.path('directory') ?? graphs.resolve('graphs'),
      top: graphs.integer('top', 1, MAX_GRAPH_ENTRIES),
      choices,
    },
    web: readWeb(top.table('web')),
    monitors: new Map(monitors.keys.map(describe)),
  };
}

/** Reads report.conf, or those settings in the file of `coral serve`. A mistake throws a `CoralError` that names its line. */
export function readReportConfig(file: string | Input): Promise<ReportConfig> {
  return readToml(file, (top) => {
    const config = readReportSettings(top);
    if (top.keys.includes('sources')) readServiceSettings(top);
    return config;
  });
}
