import { alertmanagerReceiver, jsonLinesReceiver, webhookReceiver, type Receiver } from '@coral/alert';
import { checkOutputFile, checkOutputFolder } from '@coral/rotfile/internal';
import type { LookupLoaders, Lookups } from '@coral/table';
import { readSecret, type LookupFiles } from '../config/data.ts';
import { readReportSettings, type ReportConfig } from '../config/report-conf.ts';
import { readServiceSettings, type ReceiverSettings, type ServiceSettings } from '../config/service-settings.ts';
import { readToml } from '../config/toml.ts';
import { loadNow } from '../recorder.ts';

/** The file of `coral serve`, with all that it names read and checked. */
export interface ServiceConfig<Loaders extends LookupLoaders = LookupLoaders> extends ServiceSettings {
  readonly report: ReportConfig;
  readonly loaders: Loaders;
  readonly lookups: Lookups;
  readonly openReceivers: readonly Receiver[];
}

async function openReceiver({ kind, target, tokenFile }: ReceiverSettings): Promise<Receiver> {
  if (kind === 'file') {
    checkOutputFile(target);
    return jsonLinesReceiver(target === '-' ? process.stdout : target);
  }
  const options = { url: target, token: tokenFile && (await readSecret(tokenFile)) };
  return kind === 'webhook' ? webhookReceiver(options) : alertmanagerReceiver(options);
}

/** It writes nothing, and sends nothing. */
export async function loadServiceConfig<Loaders extends LookupLoaders>(
  file: string,
  openLookups: (files: LookupFiles) => Loaders,
): Promise<ServiceConfig<Loaders>> {
  const settings = await readToml(file, (top) => ({ report: readReportSettings(top), ...readServiceSettings(top) }));
  const { report, networks, receivers, server } = settings;
  checkOutputFolder(report.store.directory, { willCreate: true });
  for (const secret of [server.tokenFile, report.clickhouse?.passwordFile]) if (secret) await readSecret(secret);
  const loaders = { ...openLookups(report.lookups), ...(networks && { networks: async () => networks }) };
  return {
    ...settings,
    loaders,
    lookups: await loadNow(report, loaders),
    openReceivers: await Promise.all(receivers.map(openReceiver)),
  };
}
