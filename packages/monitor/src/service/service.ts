import { isDeepStrictEqual } from 'node:util';
import { alertMetrics, Delivery, type Alert, type AlertEvent, type Journal } from '@coral/alert';
import { CoralError } from '@coral/base';
import type { Report } from '@coral/report';
import { alertQuery } from '@coral/report/internal';
import type { Store } from '@coral/store';
import { AlertWatch, type Surroundings } from '../alerts/alert-watch.ts';
import { journalOf } from '../alerts/journal-of.ts';
import { openConfiguredStore } from '../config/data.ts';
import { describerOf } from '../display.ts';
import { Recorder, type RecorderOptions, type Settings } from '../recorder.ts';
import { Feed, type OpenSource } from './feed.ts';
import type { ServiceConfig } from './service-config.ts';

const TICK_MS = 1000;

export interface ServiceOptions<Config extends ServiceConfig> {
  /** Called at the start, and at each reload. */
  load(): Promise<Config>;
  present(config: Config): Promise<Pick<Report, 'names' | 'credits'>>;
  readonly openSource: OpenSource;
  readonly log: RecorderOptions['log'];
}

/** The parts of the file that are used once, by their names there. */
function fixedParts({ sources, server, report }: ServiceConfig): Record<string, unknown> {
  return {
    '[[sources]]': sources.map(({ reading }) => reading),
    '[server]': { ...server, url: undefined },
    "the store's directory": report.store.directory,
    '[clickhouse]': report.clickhouse,
  };
}

/** A whole monitor: its sources, their store, their alerts, and the report of both. */
export class Service<Config extends ServiceConfig = ServiceConfig> {
  /** It follows each reload. */
  readonly report: Report;
  readonly #options: ServiceOptions<Config>;
  readonly #store: Store;
  readonly #journal: Journal;
  readonly #feeds: readonly Feed[];
  #config: Config;
  #recorders: readonly Recorder[] = [];
  #watches: readonly AlertWatch[] = [];
  #delivery: Delivery;
  /** Events that wait while the receivers are being changed. */
  #held: AlertEvent[] | undefined;
  #address: string | undefined;
  #reloading = Promise.resolve();

  static async open<Config extends ServiceConfig>(options: ServiceOptions<Config>): Promise<Service<Config>> {
    const config = await options.load();
    const shown = await options.present(config);
    // The report only reads, which a store must exist for.
    const made = await openConfiguredStore(config.report, { log: options.log });
    await made.applySettings().finally(() => made.close());
    const store = await openConfiguredStore(config.report, { readOnly: true, log: options.log });
    const service = new Service(options, config, store);
    try {
      service.#show(shown);
      await service.#watchAnew();
      for (const [n, { reading }] of config.sources.entries()) {
        const load = async (): Promise<Settings> => {
          const { report, sources, loaders } = service.#config;
          return { config: report, map: sources[n].map, lookups: loaders };
        };
        const exporters = reading.isCollecting ? service.#feeds[n].exporters : undefined;
        const recorder = await Recorder.from(load, { isCollecting: reading.isCollecting, exporters, log: options.log });
        service.#recorders = [...service.#recorders, recorder];
      }
    } catch (error) {
      await service.close();
      throw error;
    }
    return service;
  }

  private constructor(options: ServiceOptions<Config>, config: Config, store: Store) {
    const { log } = options;
    [this.#options, this.#config, this.#store] = [options, config, store];
    this.#journal = journalOf(config.report.store.directory, log);
    this.#delivery = new Delivery({ receivers: config.openReceivers, journal: this.#journal, log });
    this.#feeds = config.sources.map(({ reading }) => new Feed(reading, options.openSource, log));
    this.report = {
      store,
      live: true,
      alerts: {
        list: (selection) => this.#journal.list(selection),
        metrics: () => alertMetrics(this.#delivery.status(), this.#config.rules.names),
      },
      problems: () =>
        [...this.#feeds, ...this.#recorders.map(({ ingest }) => ingest)].flatMap(({ problem }) => problem ?? []),
    };
  }

  get config(): Config {
    return this.#config;
  }

  /** Until `signal`, or until a source cannot be started. `address` is the report's, for the links in alerts. */
  async run(signal: AbortSignal, address?: string): Promise<void> {
    this.#address = address;
    const failed = new AbortController();
    const ending = AbortSignal.any([signal, failed.signal]);
    const timer = setInterval(() => {
      for (const [n, feed] of this.#feeds.entries())
        this.#send(this.#watches[n].tick(Date.now() / 1000, feed.exporters()));
    }, TICK_MS);
    const runs = this.#feeds.map((feed, n) => {
      const intervals = feed.intervals({
        signal: ending,
        lookups: () => this.#config.lookups,
        onFresh: (flows) => this.#send(this.#watches[n].add(flows)),
      });
      return this.#recorders[n].ingest.run(intervals, ending).finally(() => failed.abort());
    });
    const outcomes = await Promise.allSettled(runs);
    clearInterval(timer);
    for (const outcome of outcomes)
      if (outcome.status === 'rejected' && outcome.reason !== ending.reason) throw outcome.reason;
  }

  /** Reads the file again. If it is wrong, or changes what needs a restart, it says so and goes on as before. */
  reload(): Promise<void> {
    return (this.#reloading = this.#reloading.then(() =>
      this.#reload().catch((error: Error) =>
        this.#options.log.error(`${error.message}; the configuration stays as it was`),
      ),
    ));
  }

  /** Open alerts stay open, for the next run to go on with. */
  async close(): Promise<void> {
    await this.#reloading;
    await Promise.all([this.#delivery.close(), this.#store.close(), ...this.#recorders.map((it) => it.close())]);
  }

  async #reload(): Promise<void> {
    const { log } = this.#options;
    const [before, config] = [this.#config, await this.#options.load()];
    const [was, is] = [fixedParts(before), fixedParts(config)];
    const changed = Object.keys(is).find((name) => !isDeepStrictEqual(was[name], is[name]));
    if (changed) throw new CoralError('CORAL_USAGE', `a change to ${changed} needs a restart`);
    this.#show(await this.#options.present(config), config);
    this.#config = config;
    this.#held = [];
    try {
      // Closing records all that has been sent, so that new rules know each alert that is open.
      await this.#delivery.close();
      if (isDeepStrictEqual(before.specs, config.specs))
        for (const [n, watch] of this.#watches.entries()) watch.surroundings = this.#surroundings(n);
      else await this.#watchAnew();
    } finally {
      this.#delivery = new Delivery({ receivers: config.openReceivers, journal: this.#journal, log });
      this.#delivery.send(this.#held);
      this.#held = undefined;
    }
    await Promise.all(this.#recorders.map((it) => it.reload()));
    log.error('reloaded the configuration');
  }

  #show(shown: Pick<Report, 'names' | 'credits'>, { report }: Config = this.#config): void {
    Object.assign(this.report, shown, { title: report.title, zone: report.zone, describe: describerOf(report) });
  }

  #surroundings(n: number): Surroundings {
    const { sources, report, lookups } = this.#config;
    return { monitor: sources[n].map, routers: report.store.routers, lookups };
  }

  async #watchAnew(): Promise<void> {
    const recorded = await this.#journal.list();
    const known = [
      ...new Map([...recorded, ...(this.#held ?? []).map(({ alert }) => alert)].map((it) => [it.id, it])).values(),
    ];
    const monitors = this.#config.sources.flatMap(({ map }) => map.monitors);
    // No rule will see these again.
    const orphans = known.filter(({ state, monitor }) => state === 'open' && !monitors.includes(monitor));
    this.#send(orphans.map((alert) => ({ event: 'closed', alert: { ...alert, state: 'closed' } })));
    const linkTo = (alert: Alert): string | undefined => {
      const address = this.#config.server.url ?? this.#address;
      // Resolving a query against the address leaves out any token that it has.
      return address && new URL(alertQuery(alert), address).href;
    };
    const options = { rules: this.#config.rules, known, linkTo, log: this.#options.log };
    this.#watches = this.#feeds.map((_, n) => new AlertWatch(this.#surroundings(n), options));
  }

  #send(events: readonly AlertEvent[]): void {
    if (this.#held) this.#held.push(...events);
    else this.#delivery.send(events);
  }
}
