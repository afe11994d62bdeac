import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';
import { drawGraphs, writeReport, type Report } from '@coral/report';
import { GRAPH_FILE, OutputFolder } from '@coral/report/internal';
import type { Monitor, Store } from '@coral/store';
import { monitorFolder } from '@coral/store/internal';
import { graphSetOf } from './config/graph-conf.ts';
import { MONITOR_CONF, monitorConfigText } from './config/monitor-conf.ts';
import type { ReportConfig } from './config/report-conf.ts';
import { graphsDonePath, lastDataPath, readStamp, writeStamp } from './stamps.ts';

/** The options of `createReport`. */
export interface CreateOptions {
  /** Draw every monitor that has data, new or not. */
  readonly force?: boolean;
}

function changedAt(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs;
}

/** Another machine may be the one that writes to ClickHouse, and then the end of the data stands in for `.lastdata`. */
function hasNews(config: ReportConfig, { name, to }: Monitor): boolean {
  const done = graphsDonePath(config, name);
  const [stored, drawn = -Infinity] = [lastDataPath(config, name), done].map(changedAt);
  return stored === undefined ? parseFloat(readStamp(done) ?? '') !== to : stored >= drawn;
}

/** Stands for all that the configuration says about a monitor's graphs and where they go. */
function settingsDigest(config: ReportConfig, name: string): string {
  const settings = [graphSetOf(config, name), config.monitors.get(name), config.web, config.title];
  // Without folders' own paths, which depend on where the command is run from.
  const text = JSON.stringify(settings, (key, value) => (key === 'directory' ? undefined : value));
  return createHash('sha256').update(text).digest('hex');
}

/** Whether what was drawn is what the configuration asks for, and is in the web directory. */
function isAsConfigured(config: ReportConfig, { name }: Monitor): boolean {
  const isCopied = !config.web || existsSync(join(config.web.directory, monitorFolder(name), MONITOR_CONF));
  return isCopied && readStamp(graphsDonePath(config, name))?.split('\n')[1] === settingsDigest(config, name);
}

async function publish(config: ReportConfig, report: Report, name: string): Promise<void> {
  const set = graphSetOf(config, name);
  const files = await drawGraphs(report, set);
  const describe = (folder: OutputFolder): void =>
    folder.save(MONITOR_CONF, monitorConfigText({ name, ...config.monitors.get(name), choices: set.choices }));
  describe(new OutputFolder(set.directory));
  if (!config.web) return;

  const directory = join(config.web.directory, monitorFolder(name));
  const web = new OutputFolder(directory);
  for (const file of files) web.save(file, readFileSync(join(set.directory, file)));
  describe(web);
  web.removeStale(GRAPH_FILE);
  if (!config.web.pages) return;
  const described = { ...config.monitors.get(name), choices: undefined };
  const { title, zone = report.zone } = config;
  await writeReport({ ...report, title, zone, monitor: name, describe: () => described }, directory);
}

/** Draws the graphs of each monitor that has newer data or settings, copies them to the web directory, and returns those monitors. */
export async function createReport(
  config: ReportConfig,
  report: Report & { readonly store: Store },
  { force }: CreateOptions = {},
): Promise<string[]> {
  const monitors = (await report.store.monitors()).filter(
    (monitor) => force || hasNews(config, monitor) || !isAsConfigured(config, monitor),
  );
  for (const { name, to } of monitors) {
    const began = new Date();
    await publish(config, report, name);
    const done = graphsDonePath(config, name);
    writeStamp(done, `${to}\n${settingsDigest(config, name)}\n`);
    try {
      // Data that came while the graphs were being drawn is still news.
      utimesSync(done, began, began);
    } catch (error) {
      throw ioError(done, 'write', error);
    }
  }
  return monitors.map(({ name }) => name);
}
