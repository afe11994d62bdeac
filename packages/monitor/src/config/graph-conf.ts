// graph.conf, which config_graphs writes and create_graphs reads.
import { join } from 'node:path';
import type { Input } from '@coral/io';
import type { GraphSet } from '@coral/report';
import { parseZone } from '@coral/report/internal';
import { checkMonitorName, monitorFolder } from '@coral/store/internal';
import { choiceSettings, readChoices } from './choices.ts';
import { dataText, readData, type DataConfig } from './data.ts';
import { DRAWN_CHOICES, MAX_GRAPH_ENTRIES, type ReportConfig } from './report-conf.ts';
import { readToml, tomlText } from './toml.ts';

export interface GraphConfig extends DataConfig {
  readonly sets: readonly GraphSet[];
}

/** The graphs that report.conf asks of one monitor. */
export function graphSetOf({ graphs, monitors, zone }: ReportConfig, monitor: string): GraphSet {
  const { title, choices = graphs.choices } = monitors.get(monitor) ?? {};
  return { monitor, title, directory: join(graphs.directory, monitorFolder(monitor)), top: graphs.top, zone, choices };
}

export function graphConfigText(config: ReportConfig, monitors: readonly string[]): string {
  const sets = monitors.map((monitor) => {
    const { choices, ...settings } = graphSetOf(config, monitor);
    return tomlText('[[graphs]]', { ...settings, ...choiceSettings(choices) });
  });
  return `# For create_graphs. Each [[graphs]] table draws every combination of its four lists.\n${dataText(config)}${sets.join('')}`;
}

export function readGraphConfig(file: string | Input): Promise<GraphConfig> {
  return readToml(file, (top) => {
    const data = readData(top);
    const sets = top.tables('graphs').map((table) => ({
      monitor: table.text('monitor', checkMonitorName),
      title: table.text('title'),
      directory: table.path('directory') ?? table.missing('directory', '"graphs/uplink"'),
      top: table.integer('top', 1, MAX_GRAPH_ENTRIES),
      zone: table.text('zone', parseZone),
      choices: readChoices(table, DRAWN_CHOICES),
    }));
    if (sets.length === 0) throw top.error(undefined, 'expected at least one [[graphs]] table');
    return { ...data, sets };
  });
}
