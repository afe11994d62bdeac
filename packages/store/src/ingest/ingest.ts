import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError, type Log } from '@coral/base';
import { countOf, silentLog } from '@coral/base/internal';
import { countedOnce, type ExporterHealth, type Interval } from '@coral/table';
import type { Store } from '../store.ts';
import { keepsFlows } from '../settings.ts';
import { Summarizer, type StoreRules, type SummaryOptions } from '../summaries/summarizer.ts';
import type { Summary } from '../summaries/summary.ts';
import type { Added } from '../writing/monitor-write.ts';
import { Backlog } from './backlog.ts';
import { inBatches } from './in-batches.ts';
import { exportersByMonitor, keepExporters } from './keep-exporters.ts';
import { Overlaps } from './overlaps.ts';

/** Another program may change the store's settings. */
const SETTINGS_MS = 5000;
const [FIRST_PAUSE_MS, LONGEST_PAUSE_MS] = [250, 30_000];
/** The command line in a t2 file's header, where that file holds a collector's intervals as it wrote them. */
const COLLECTOR = /^coral collect\b(?!.* \| )/;

/** Where intervals go, and how they are summarized on the way. */
export interface Destination extends SummaryOptions {
  /** A function is asked before each write, and may open the store anew. */
  readonly store: Store | (() => Promise<Store>);
  /** For as long as the store has not been reached. */
  readonly routers?: StoreRules['routers'];
  /** More to do with what was stored. If it fails, the whole write is repeated. */
  afterStoring?(summaries: readonly Summary[]): Promise<void>;
  afterFailing?(): Promise<void>;
}

export interface IngestOptions {
  /** The intervals come straight from a collector. None is a replay, and an earlier run may have stored a part of one. */
  readonly isCollecting?: boolean;
  /** That collector's exporters, which `run` keeps up to date in the store. */
  readonly exporters?: () => readonly ExporterHealth[];
  /** Sees each interval, with each packet once, before it is summarized. */
  readonly onInterval?: (interval: Interval) => void;
  /** An interval that overlaps an earlier one of this stream goes to a monitor `NAME (2)`. */
  readonly separateOverlaps?: boolean;
  /** `error` is for what an operator must see at any verbosity. */
  readonly log?: Log & { error?(message: string): void };
}

/** A failure of a disk or a server, which may pass. */
export function isPassing(error: unknown): error is CoralError {
  return error instanceof CoralError && error.code === 'CORAL_IO';
}

/** The failure of a store that was given up on, with what that costs. */
function withLoss(error: unknown, unstored: number): unknown {
  if (!isPassing(error) || unstored === 0) return error;
  const lost = `${countOf(unstored, 'interval')} may not be stored`;
  return new CoralError('CORAL_IO', `${error.message}; ${lost}`, { cause: error });
}

/** The one way from intervals into a store. */
export class Ingest {
  /** Why the store is not being written, while that is being waited out. */
  problem: string | undefined;
  readonly #options: IngestOptions;
  readonly #log: Log;
  readonly #summarizer: Summarizer;
  readonly #overlaps = new Overlaps();
  readonly #runName = randomBytes(6).toString('hex');
  #destination: Destination;
  #reloading = Promise.resolve(true);
  #pieces = 0;
  /** The store's settings, as they were last seen. */
  #known: { readonly at: number; readonly top: number; readonly rules: StoreRules } | undefined;
  readonly #backlog = new Backlog();
  #isShedding = false;

  constructor(destination: Destination, options: IngestOptions = {}) {
    this.#destination = destination;
    this.#options = options;
    const { log = silentLog } = options;
    // Callers of storeIntervals have never needed an `info`.
    this.#log = { warn: (message) => log.warn(message), info: (message) => log.info?.(message) };
    this.#summarizer = new Summarizer(this.#log);
  }

  /** Changes the destination. If `load` fails it says so, goes on as before, and resolves to false. */
  reload(load: () => Promise<Destination>): Promise<boolean> {
    return (this.#reloading = this.#reloading.then(async () => {
      try {
        this.#destination = await load();
        this.#known &&= { ...this.#known, at: -Infinity };
        this.#log.info('reloaded the configuration');
        return true;
      } catch (error) {
        this.#tell(`${(error as Error).message}; the configuration stays as it was`);
        return false;
      }
    }));
  }

  /**
   * Stores intervals as they come, a live link's within a second. Given `patience`, it waits out a store that fails,
   * and reads on meanwhile, until that signal or the end of the intervals.
   */
  async run(intervals: AsyncIterable<Interval> | Iterable<Interval>, patience = AbortSignal.abort()): Promise<Added> {
    const ended = new AbortController();
    const waiting = AbortSignal.any([patience, ended.signal]);
    const all = { stored: 0, duplicates: 0, tooOld: 0 };
    const unstored = { count: 0 };
    const writing = inBatches(this.#summariesOf(intervals, ended, unstored), async (batch) => {
      const added = await this.#addPatiently(batch, waiting);
      unstored.count -= batch.length;
      for (const outcome of ['stored', 'duplicates', 'tooOld'] as const) all[outcome] += added[outcome];
      if (added.tooOld > 0)
        this.#log.warn(`left out ${countOf(added.tooOld, 'interval')} older than the store can take`);
    });
    const { exporters } = this.#options;
    const keeping = exporters && keepExporters(exporters, (all) => this.#recordExporters(all), ended.signal, this.#log);
    try {
      await writing;
    } catch (error) {
      // What was read while the store failed is lost with the batch that it failed on.
      throw withLoss(error, unstored.count);
    } finally {
      ended.abort();
      await keeping;
    }
    return all;
  }

  /** The first half of `run`, for a caller that must know when each of its pieces is safe. */
  async summarize(interval: Interval): Promise<Summary[]> {
    await this.#reloading;
    await this.#learnSettings();
    this.#options.onInterval?.(interval);
    const { monitor, lookups, top = this.#known?.top } = this.#destination;
    const { isCollecting, separateOverlaps } = this.#options;
    let summaries = await this.#summarizer.summarize(interval, { monitor, lookups, top }, await this.#rules());
    this.#backlog.add(summaries);
    if (isCollecting || COLLECTOR.test(interval.generatedBy ?? ''))
      summaries = summaries.map((it) => ({ ...it, isPart: true }));
    if (isCollecting) summaries = summaries.map((it) => ({ ...it, pieces: [`${this.#runName}:${this.#pieces++}`] }));
    return separateOverlaps ? summaries.map((summary) => this.#overlaps.separate(summary)) : summaries;
  }

  /** The second half. It tries again after each failure that may pass, for as long as `patience` allows. */
  record(summaries: readonly Summary[], patience: AbortSignal): Promise<Added> {
    return this.#addPatiently(summaries, patience).catch((error) => {
      throw withLoss(error, summaries.length);
    });
  }

  async #addPatiently(summaries: readonly Summary[], patience: AbortSignal): Promise<Added> {
    let cause: string | undefined;
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
      const destination = this.#destination;
      try {
        const added = await this.#backlog.write(summaries, async () => (await this.#store()).add(summaries));
        await destination.afterStoring?.(summaries);
        this.#log.info(`stored ${countOf(added.stored, 'interval')}, and had ${added.duplicates} already`);
        if (cause) this.#tell('storing again');
        this.problem = undefined;
        return added;
      } catch (error) {
        if (!isPassing(error)) throw error;
        await destination.afterFailing?.();
        if (patience.aborted) throw error;
        if (error.message !== cause || pause === LONGEST_PAUSE_MS) this.#tell(`${error.message}; trying again`);
        cause = this.problem = error.message;
      }
      await sleep(pause, undefined, { signal: patience }).catch(() => {});
    }
  }

  async *#summariesOf(
    intervals: AsyncIterable<Interval> | Iterable<Interval>,
    ended: AbortController,
    unstored: { count: number },
  ): AsyncGenerator<Summary[]> {
    try {
      for await (const interval of countedOnce(intervals)) {
        const summaries = await this.summarize(interval);
        unstored.count += summaries.length;
        yield summaries;
      }
    } finally {
      ended.abort();
    }
  }

  async #recordExporters(exporters: readonly ExporterHealth[]): Promise<void> {
    const store = await this.#store();
    for (const [monitor, own] of exportersByMonitor(exporters, this.#destination.monitor))
      await store.recordExporters(monitor, own);
  }

  async #store(): Promise<Store> {
    const { store } = this.#destination;
    return typeof store === 'function' ? store() : store;
  }

  /** While the store is down they stay as they were, since intervals cannot wait for it unsummarized. */
  async #learnSettings(): Promise<void> {
    const at = performance.now();
    if (this.#known && (this.#backlog.isFailing || at - this.#known.at < SETTINGS_MS)) return;
    try {
      const store = await this.#store();
      const settings = await store.settings();
      const detail = keepsFlows(settings) ? 'flows' : store.hasSeries ? 'series' : undefined;
      this.#known = { at, top: settings.top, rules: { routers: settings.routers, detail } };
    } catch (error) {
      if (!isPassing(error)) throw error;
    }
  }

  /** It waits for a store that is only slow. While one fails, the summaries matter more than the flows. */
  async #rules(): Promise<StoreRules> {
    const rules = this.#known?.rules ?? { routers: this.#destination.routers, detail: 'flows' };
    const mustShed = rules.detail === 'flows' && !(await this.#backlog.hasRoom());
    if (mustShed && !this.#isShedding)
      this.#tell('too many flows wait for the store; until it takes them, further intervals keep only their summaries');
    this.#isShedding = mustShed;
    return mustShed ? { ...rules, detail: 'series' } : rules;
  }

  #tell(message: string): void {
    const { log } = this.#options;
    if (log?.error) log.error(message);
    else log?.warn(message);
  }
}
