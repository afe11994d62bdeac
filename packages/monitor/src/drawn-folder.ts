import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';
import type { Choices, Drawings, MonitorDescription } from '@coral/report/internal';
import { monitorFolder } from '@coral/store/internal';
import { MONITOR_CONF, readMonitorConfig } from './config/monitor-conf.ts';
import { DRAWN_CHOICES } from './config/report-conf.ts';

/** What create_report drew or copied: a folder for each monitor, with its monitor.conf. */
export class DrawnFolder implements Drawings {
  readonly #directory: string;
  readonly #choices: Choices;

  /** Lists in `choices` that are not the default ones override each monitor's. */
  constructor(directory: string, choices: Choices) {
    try {
      this.#directory = realpathSync(directory);
    } catch (error) {
      throw ioError(directory, 'open', error);
    }
    this.#choices = choices;
  }

  async monitorNames(): Promise<string[]> {
    const folders = readdirSync(this.#directory).filter((name) =>
      existsSync(join(this.#directory, name, MONITOR_CONF)),
    );
    return folders.map((folder) => new URLSearchParams(`name=${folder}`).get('name') ?? '').sort();
  }

  read(monitor: string, file: string): string | undefined {
    const path = join(this.#directory, monitorFolder(monitor), file);
    // A link could lead out of the report.
    return existsSync(path) && realpathSync(path) === path ? readFileSync(path, 'utf8') : undefined;
  }

  async describe(monitor: string): Promise<MonitorDescription> {
    const config = await readMonitorConfig(join(this.#directory, monitorFolder(monitor), MONITOR_CONF));
    const given = Object.entries(this.#choices).filter(([key, list]) => list !== DRAWN_CHOICES[key as keyof Choices]);
    return { ...config, choices: { ...DRAWN_CHOICES, ...config.choices, ...Object.fromEntries(given) } };
  }
}
