// monitor.conf, which create_report writes beside a monitor's graphs, for display_report.
import type { Input } from '@coral/io';
import type { MonitorDescription } from '@coral/report/internal';
import { checkMonitorName } from '@coral/store/internal';
import { choiceSettings } from './choices.ts';
import { DRAWN_CHOICES, readDescription } from './report-conf.ts';
import { readToml, tomlText } from './toml.ts';

export const MONITOR_CONF = 'monitor.conf';

/** A monitor's name, and how the report presents it. */
export interface MonitorConfig extends MonitorDescription {
  readonly name: string;
}

export function monitorConfigText({ name, title, description, choices = DRAWN_CHOICES }: MonitorConfig): string {
  const settings = tomlText('', { name, title, description, ...choiceSettings(choices) });
  return `# Written by create_report, from report.conf.\n${settings}`;
}

/** Reads the TOML file that describes one monitor. */
export function readMonitorConfig(file: string | Input): Promise<MonitorConfig> {
  return readToml(file, (top) => ({
    name: top.text('name', checkMonitorName) ?? top.missing('name', '"uplink"'),
    ...readDescription(top, DRAWN_CHOICES),
  }));
}
