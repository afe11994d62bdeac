import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError, countOf, type Log } from '@coral/base';
import { Summarizer, type Added, type Lookups, type MonitorMap, type Store, type Summary } from '@coral/store';
import { openConfiguredStore, type LookupFiles } from './config/data.ts';
import { readReportConfig, type ReportConfig } from './config/report-conf.ts';
import { readSubinterfaces } from './config/subinterfaces.ts';
import { requireRrdtool, updateRrds } from './rrd.ts';
import { lastDataPath, writeStamp } from './stamps.ts';

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 30_000];

export interface RecorderOptions {
  readonly reportFile: string;
  readonly subinterfaceFile: string;
  readonly openLookups: (files: LookupFiles) => Lookups;
  readonly log: Log & { error(message: string): void };
}

interface Settings {
  readonly config: ReportConfig;
  readonly map: MonitorMap;
  readonly lookups: Lookups;
}

async function readSettings({ reportFile, subinterfaceFile, openLookups }: RecorderOptions): Promise<Settings> {
  const config = await readReportConfig(reportFile);
  const map = await readSubinterfaces(subinterfaceFile);
  const lookups = openLookups(config.lookups);
  // A bad file is found now, while the settings before it can still be kept.
  await Promise.all([lookups.asFinder(), lookups.countries(), lookups.appPorts(), config.rrd && requireRrdtool()]);
  return { config, map, lookups };
}

/** Puts summaries where the configuration says: in the store, in RRD files, and on record in `.lastdata`. */
export class Recorder {
  readonly #options: RecorderOptions;
  #settings: Settings;
  #reloading = Promise.resolve();
  #open: { readonly store: Store; readonly config: ReportConfig } | undefined;

  static async open(options: RecorderOptions): Promise<Recorder> {
    return new Recorder(options, await readSettings(options));
  }

  private constructor(options: RecorderOptions, settings: Settings) {
    this.#options = options;
    this.#settings = settings;
  }

  /** Reads the files again. If one is wrong it says so, and goes on as before. */
  reload(): Promise<void> {
    const { log } = this.#options;
    return (this.#reloading = this.#reloading.then(async () => {
      try {
        this.#settings = await readSettings(this.#options);
        log.info('reloaded the configuration');
      } catch (error) {
        log.error(`${(error as Error).message}; the configuration stays as it was`);
      }
    }));
  }

  /** One for each stream of intervals. It follows the configuration as that is reloaded. */
  summarizer(): Summarizer {
    return new Summarizer(async () => {
      await this.#reloading;
      const { config, map, lookups } = this.#settings;
      return { map, lookups, top: config.store.top, log: this.#options.log };
    });
  }

  /** Tries again after each failure of a disk or a server, for as long as `signal` allows. */
  async record(summaries: readonly Summary[], signal: AbortSignal): Promise<Added> {
    const { log } = this.#options;
    let cause: string | undefined;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        const added = await this.#write(summaries);
        if (cause) log.error('storing again');
        return added;
      } catch (error) {
        if (!(error instanceof CoralError) || error.code !== 'CORAL_IO') throw error;
        await this.close();
        if (signal.aborted) {
          const lost = `${countOf(summaries.length, 'interval')} may not be stored`;
          throw new CoralError('CORAL_IO', `${error.message}; ${lost}`, { cause: error });
        }
        if (error.message !== cause || pause === LONGEST_PAUSE_MS) log.error(`${error.message}; trying again`);
        cause = error.message;
      }
      await sleep(pause, undefined, { signal }).catch(() => {});
    }
  }

  async close(): Promise<void> {
    await this.#open?.store.close();
    this.#open = undefined;
  }

  async #write(summaries: readonly Summary[]): Promise<Added> {
    const { log } = this.#options;
    const { config } = this.#settings;
    if (this.#open?.config !== config) await this.close();
    this.#open ??= { config, store: await openConfiguredStore(config, { log }) };
    const added = await this.#open.store.add(summaries);
    if (config.rrd) await updateRrds(config.rrd, summaries);
    for (const [monitor, time] of new Map(summaries.map((it) => [it.monitor, it.time + it.duration]))) {
      writeStamp(lastDataPath(config, monitor), `${(time / 1e6).toFixed(6)}\n`);
    }
    log.info(`stored ${countOf(added.stored, 'interval')}, and had ${added.duplicates} already`);
    if (added.tooOld > 0) {
      log.warn(`${countOf(added.tooOld, 'interval')} from before interval_days of [store] could not be stored`);
    }
    return added;
  }
}
