import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError, countOf, type Log } from '@coral/base';
import { Summarizer, type Added, type MonitorMap, type Store, type Summary } from '@coral/store';
import type { Interval, LookupLoaders } from '@coral/t2';
import { openConfiguredStore, type LookupFiles } from './config/data.ts';
import { readReportConfig, type ReportConfig } from './config/report-conf.ts';
import { readSubinterfaces } from './config/subinterfaces.ts';
import { requireRrdtool, updateRrds } from './rrd.ts';
import { lastDataPath, writeStamp } from './stamps.ts';

const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 30_000];

export interface RecorderOptions {
  readonly reportFile: string;
  readonly subinterfaceFile: string;
  readonly openLookups: (files: LookupFiles) => LookupLoaders;
  readonly log: Log & { error(message: string): void };
}

interface Settings {
  readonly config: ReportConfig;
  readonly map: MonitorMap;
  readonly lookups: LookupLoaders;
}

async function readSettings({ reportFile, subinterfaceFile, openLookups }: RecorderOptions): Promise<Settings> {
  const config = await readReportConfig(reportFile);
  const map = await readSubinterfaces(subinterfaceFile);
  const lookups = openLookups(config.lookups);
  // A bad file is found now, while the settings before it can still be kept.
  await Promise.all([lookups.asFinder(), lookups.countries(), lookups.appPorts(), config.rrd && requireRrdtool()]);
  return { config, map, lookups };
}

function isPassing(error: unknown): error is CoralError {
  return error instanceof CoralError && error.code === 'CORAL_IO';
}

/** Puts summaries where the configuration says: in the store, in RRD files, and on record in `.lastdata`. */
export class Recorder {
  readonly log: RecorderOptions['log'];
  readonly #options: RecorderOptions;
  readonly #summarizer: Summarizer;
  #settings: Settings;
  #reloading = Promise.resolve();
  #open: { readonly store: Store; readonly config: ReportConfig } | undefined;

  static async open(options: RecorderOptions): Promise<Recorder> {
    const recorder = new Recorder(options, await readSettings(options));
    // A store that is too new is refused now. One that is only down is reported when it is first needed.
    await recorder.#store(recorder.#settings.config).catch((error) => {
      if (!isPassing(error)) throw error;
    });
    return recorder;
  }

  private constructor(options: RecorderOptions, settings: Settings) {
    this.log = options.log;
    this.#options = options;
    this.#summarizer = new Summarizer(options.log);
    this.#settings = settings;
  }

  /** Reads the files again. If one is wrong it says so, and goes on as before. */
  reload(): Promise<void> {
    const { log } = this;
    return (this.#reloading = this.#reloading.then(async () => {
      try {
        this.#settings = await readSettings(this.#options);
        log.info('reloaded the configuration');
      } catch (error) {
        log.error(`${(error as Error).message}; the configuration stays as it was`);
      }
    }));
  }

  /** By the configuration as it is now. */
  async summarize(interval: Interval): Promise<Summary[]> {
    await this.#reloading;
    const { config, map, lookups } = this.#settings;
    return this.#summarizer.summarize(interval, { monitor: map, lookups, top: config.store.top });
  }

  /** Tries again after each failure of a disk or a server, for as long as `signal` allows. */
  async record(summaries: readonly Summary[], signal: AbortSignal): Promise<Added> {
    const { log } = this;
    let cause: string | undefined;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      try {
        const added = await this.#write(summaries);
        if (cause) log.error('storing again');
        return added;
      } catch (error) {
        if (!isPassing(error)) throw error;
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

  async #store(config: ReportConfig): Promise<Store> {
    if (this.#open?.config !== config) await this.close();
    return (this.#open ??= { config, store: await openConfiguredStore(config, { log: this.log }) }).store;
  }

  async #write(summaries: readonly Summary[]): Promise<Added> {
    const { log } = this;
    const { config } = this.#settings;
    const added = await (await this.#store(config)).add(summaries);
    if (config.rrd) await updateRrds(config.rrd, summaries);
    for (const [monitor, time] of new Map(summaries.map((it) => [it.monitor, it.time + it.duration]))) {
      writeStamp(lastDataPath(config, monitor), `${(time / 1e6).toFixed(6)}\n`);
    }
    log.info(`stored ${countOf(added.stored, 'interval')}, and had ${added.duplicates} already`);
    return added;
  }
}
