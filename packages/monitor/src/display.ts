import type { Log } from '@coral/base';
import type { Report } from '@coral/report';
import { existingJournalOf } from './alerts/journal-of.ts';
import type { DisplayConfig } from './config/cgi-conf.ts';
import { openConfiguredStore, type LookupFiles } from './config/data.ts';
import { readReportConfig, type ReportConfig } from './config/report-conf.ts';
import { DrawnFolder } from './drawn-folder.ts';

/** A monitor's own choices say what is drawn beforehand, and a store can answer any. */
export function describerOf({ monitors }: ReportConfig): Report['describe'] {
  return (name) => ({ ...monitors.get(name), choices: undefined });
}

/** The report that cgi.conf describes. `present` gives the names and credits that go with some look-up files, and `log` hears of damage in the store. */
export async function openDisplay(
  { title, report: reportFile, directory = '', range, zone, grid, styles }: DisplayConfig,
  present: (files: LookupFiles) => Promise<Pick<Report, 'names' | 'credits'>>,
  log?: Log,
): Promise<{ report: Report; close(): Promise<void> }> {
  const layout = { title, range, styles, ...grid, live: true };
  if (reportFile === undefined) {
    const store = new DrawnFolder(directory, grid.choices);
    const report = { ...layout, ...(await present({})), store, describe: (name: string) => store.describe(name) };
    return { report, close: async () => {} };
  }
  const config = await readReportConfig(reportFile);
  const shown = await present(config.lookups);
  const store = await openConfiguredStore(config, { readOnly: true, log });
  const [describe, alerts] = [describerOf(config), existingJournalOf(config.store.directory, log)];
  const own = { title: title ?? config.title, zone: zone ?? config.zone };
  return { report: { ...layout, ...shown, ...own, store, describe, alerts }, close: () => store.close() };
}
