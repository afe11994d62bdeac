import type { Log } from '@coral/base';
import type { Store } from '@coral/store';
import {
  Ingest,
  isPassing,
  type Added,
  type Destination,
  type IngestOptions,
  type MonitorMap,
  type Summary,
} from '@coral/store/internal';
import type { Interval, LookupLoaders, Lookups } from '@coral/table';
import { openConfiguredStore, type LookupFiles } from './config/data.ts';
import { readReportConfig, type ReportConfig } from './config/report-conf.ts';
import { readSubinterfaces } from './config/subinterfaces.ts';
import { requireRrdtool, updateRrds } from './rrd.ts';
import { lastDataPath, writeStamp } from './stamps.ts';

/** The configuration files of a `Recorder`, and how it gets its look-ups. */
export interface RecorderOptions {
  readonly reportFile: string;
  readonly subinterfaceFile: string;
  readonly openLookups: (files: LookupFiles) => LookupLoaders;
  readonly log: Log & { error(message: string): void };
}

/** @internal */
export interface Settings {
  readonly config: ReportConfig;
  readonly map: MonitorMap;
  readonly lookups: LookupLoaders;
}

/** @internal A bad file is found now, while the settings before it can still be kept. */
export async function loadNow(config: ReportConfig, loaders: LookupLoaders): Promise<Lookups> {
  const files = [loaders.asFinder(), loaders.countries(), loaders.appPorts(), loaders.networks?.()] as const;
  const [asFinder, countries, appPorts, networks] = await Promise.all([...files, config.rrd && requireRrdtool()]);
  return { asFinder, countries, appPorts, networks };
}

async function readSettings({ reportFile, subinterfaceFile, openLookups }: RecorderOptions): Promise<Settings> {
  const config = await readReportConfig(reportFile);
  const map = await readSubinterfaces(subinterfaceFile);
  const lookups = openLookups(config.lookups);
  await loadNow(config, lookups);
  return { config, map, lookups };
}

async function updateBesideStore(config: ReportConfig, summaries: readonly Summary[]): Promise<void> {
  if (config.rrd) await updateRrds(config.rrd, summaries);
  for (const [monitor, time] of new Map(summaries.map((it) => [it.monitor, it.time + it.duration]))) {
    writeStamp(lastDataPath(config, monitor), `${(time / 1e6).toFixed(6)}\n`);
  }
}

/**
 * Writes intervals to the store and the RRD files that report.conf names, and notes the time of the newest in
 * `.lastdata`.
 */
export class Recorder {
  readonly log: RecorderOptions['log'];
  readonly ingest: Ingest;
  readonly #load: () => Promise<Settings>;
  #open: { readonly store: Promise<Store>; readonly config: ReportConfig } | undefined;
  #reloads = 0;

  static async open(options: RecorderOptions): Promise<Recorder> {
    return Recorder.from(() => readSettings(options), { log: options.log });
  }

  /** @internal `load` is called now, and at each reload. */
  static async from(
    load: () => Promise<Settings>,
    options: IngestOptions & Pick<RecorderOptions, 'log'>,
  ): Promise<Recorder> {
    const settings = await load();
    const recorder = new Recorder(options, settings, load);
    // A store that is too new is refused now. One that is only down is reported when it is first needed.
    await recorder.#store(settings.config).catch((error) => {
      if (!isPassing(error)) throw error;
    });
    return recorder;
  }

  private constructor(
    options: IngestOptions & Pick<RecorderOptions, 'log'>,
    settings: Settings,
    load = async (): Promise<Settings> => settings,
  ) {
    this.log = options.log;
    this.#load = load;
    this.ingest = new Ingest(this.#destinationOf(settings), options);
  }

  /** How often the configuration has been read again. */
  get reloads(): number {
    return this.#reloads;
  }

  /** Reads the files again. If one is wrong it says so, and goes on as before. */
  async reload(): Promise<void> {
    if (await this.ingest.reload(async () => this.#destinationOf(await this.#load()))) this.#reloads++;
  }

  /** Summarizes an interval for each monitor, by the configuration that was last read. */
  summarize(interval: Interval): Promise<Summary[]> {
    return this.ingest.summarize(interval);
  }

  /** Tries again after each failure of a disk or a server, for as long as `signal` allows. */
  record(summaries: readonly Summary[], signal: AbortSignal): Promise<Added> {
    return this.ingest.record(summaries, signal);
  }

  async close(): Promise<void> {
    const open = this.#open;
    this.#open = undefined;
    await closeOnceOpen(open?.store);
  }

  #destinationOf({ config, map, lookups }: Settings): Destination {
    return {
      monitor: map,
      lookups,
      top: config.store.top,
      routers: config.store.routers,
      store: () => this.#store(config),
      afterStoring: (summaries) => updateBesideStore(config, summaries),
      // Opening it again reads a password that may have been put right.
      afterFailing: () => this.close(),
    };
  }

  #store(config: ReportConfig): Promise<Store> {
    if (this.#open?.config === config) return this.#open.store;
    const store = this.close().then(() => openConfiguredStore(config, { log: this.log }));
    const open = (this.#open = { config, store });
    store.catch(() => this.#open === open && (this.#open = undefined));
    return store;
  }
}

async function closeOnceOpen(opening: Promise<Store> | undefined): Promise<void> {
  await (await opening?.catch(() => undefined))?.close();
}
