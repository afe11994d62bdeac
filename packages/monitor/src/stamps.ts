// The files by which store_monitor_data tells create_report that there is something new.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ioError } from '@coral/base/internal';
import { monitorFolder } from '@coral/store/internal';
import type { ReportConfig } from './config/report-conf.ts';

export function lastDataPath({ rrd, store }: ReportConfig, monitor: string): string {
  return join((rrd ?? store).directory, monitorFolder(monitor), '.lastdata');
}

export function graphsDonePath({ graphs }: ReportConfig, monitor: string): string {
  return join(graphs.directory, monitorFolder(monitor), '.graphsdone');
}

export function writeStamp(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}

export function readStamp(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
