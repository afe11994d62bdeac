import { statSync } from 'node:fs';
import { CoralError } from '@coral/base';
import { openStore, type Store, type StoreOptions } from '@coral/store';
import { openConfiguredStore } from './config/data.ts';
import { readReportConfig } from './config/report-conf.ts';

type Options = Pick<StoreOptions, 'readOnly' | 'log' | 'flows' | 'routers'>;

/** The store in a folder, or the one that a report.conf names. That file's own settings for it are left out. */
export async function openNamedStore(name: string, options: Options): Promise<Store> {
  const stats = statSync(name, { throwIfNoEntry: false, bigint: true });
  if (!stats && options.readOnly) throw new CoralError('CORAL_IO', `${name}: there is no such folder or file`);
  if (!stats || stats.isDirectory()) return openStore({ directory: name, ...options });
  const config = await readReportConfig(name);
  return openConfiguredStore({ ...config, store: { directory: config.store.directory, retention: {} } }, options);
}
