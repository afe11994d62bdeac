import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError } from '@coral/base';
import type { ExporterHealth, Interval, Lookups } from '@coral/table';
import type { SourceSettings } from '../config/service-settings.ts';
import type { RecorderOptions } from '../recorder.ts';

const RETRY_MS = 5000;

export interface SourceHooks {
  /** Aborting ends the intervals, after those that are open. */
  readonly signal: AbortSignal;
  lookups(): Lookups;
  /** To be given each second's flows as they arrive. */
  onFresh(flows: Interval): void;
}

export interface LiveSource {
  readonly intervals: AsyncIterable<Interval>;
  exporters?(): readonly ExporterHealth[];
}

export type OpenSource = (settings: SourceSettings, hooks: SourceHooks) => LiveSource;

/** A source that is opened again when it fails or ends. One that fails before it has ever worked is a mistake. */
export class Feed {
  /** Why it is not being read. */
  problem: string | undefined;
  readonly #settings: SourceSettings;
  readonly #open: OpenSource;
  readonly #log: RecorderOptions['log'];
  #source: LiveSource | undefined;
  #hasWorked = false;

  constructor(settings: SourceSettings, open: OpenSource, log: RecorderOptions['log']) {
    [this.#settings, this.#open, this.#log] = [settings, open, log];
  }

  readonly exporters = (): readonly ExporterHealth[] => this.#source?.exporters?.() ?? [];

  async *intervals(hooks: SourceHooks, retryMs = RETRY_MS): AsyncGenerator<Interval> {
    const name = this.#settings.from.join(' ');
    const onFresh = (flows: Interval): void => {
      if (this.problem) this.#log.error(`${name}: reading again`);
      [this.problem, this.#hasWorked] = [undefined, true];
      hooks.onFresh(flows);
    };
    while (!hooks.signal.aborted) {
      let cause = `${name}: has ended`;
      try {
        yield* (this.#source = this.#open(this.#settings, { ...hooks, onFresh })).intervals;
      } catch (error) {
        if (error === hooks.signal.reason) return;
        if (!(error instanceof CoralError) || !this.#hasWorked) throw error;
        cause = error.message;
      }
      if (hooks.signal.aborted) return;
      if (cause !== this.problem) this.#log.error(`${cause}; trying again`);
      this.problem = cause;
      await sleep(retryMs, undefined, { signal: hooks.signal }).catch(() => {});
    }
  }
}
