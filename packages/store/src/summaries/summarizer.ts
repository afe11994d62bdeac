import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { IntervalPlaces } from '@coral/query/internal';
import { type Interval, type LookupLoaders, type Lookups, type Section } from '@coral/table';
import { NOTHING, plus, type Counts } from '../dimensions.ts';
import { countedPart, innerTraffic, lacksInterfaces, markBoundaries } from '../flows/boundaries.ts';
import { detailOf } from '../flows/detail.ts';
import type { RouterSettings } from '../routers.ts';
import { checkMonitorName } from '../monitor-name.ts';
import { FlowIndexes } from './flow-index.ts';
import { INNER, partsFrom, totalOf, WHOLE, type Summary } from './summary.ts';
import { entriesOf, topEntries, trafficOf } from './table-entries.ts';
import { identityOf } from './identity.ts';
import { sectionsByMonitor, type MonitorMap } from './monitor-map.ts';
import { checkTop } from '../top.ts';

export type { MonitorMap };

export interface SummaryOptions {
  /** A name takes all the traffic. */
  readonly monitor: string | MonitorMap;
  /** Without one, its dimensions have no entries. */
  readonly lookups?: Partial<LookupLoaders>;
  /** How many keys to keep by each counter. The default is the store's setting, or where there is no store 50. */
  readonly top?: number;
}

/** What follows from the settings of the store that a summary is for. */
export interface StoreRules {
  readonly routers?: readonly RouterSettings[];
  /** What to make for its shelves, where it has any. */
  readonly detail?: 'series' | 'flows';
}

const IDLE_PARTS = partsFrom((part) =>
  entriesOf((part === 'total' ? [WHOLE, 'ipv6', 'dropped'] : [WHOLE]).map((key) => [key, NOTHING])),
);

/** Makes summaries of one stream's intervals, in which each packet must stand once: see `countedOnce` of @coral/table. */
export class Summarizer {
  readonly #log: Log;
  readonly #warned = new Set<string>();
  readonly #places = new IntervalPlaces();

  constructor(log = silentLog) {
    this.#log = log;
  }

  /** One for each monitor. */
  async summarize(interval: Interval, options: SummaryOptions, rules: StoreRules = {}): Promise<Summary[]> {
    const { monitor, lookups: loaders = {}, top } = options;
    const lookups: Lookups = {
      asFinder: await loaders.asFinder?.(),
      countries: await loaders.countries?.(),
      appPorts: await loaders.appPorts?.(),
      networks: rules.detail && (await loaders.networks?.()),
    };
    const place = this.#places.next(interval);
    const duration = interval.pseudo ? 0 : Number(interval.duration / 1000n);
    const warn = (message: string): void => this.#warn(message);
    const onStranger = (address: string): void =>
      warn(`the router ${address} is not among those with boundaries, so its flows count only for its own interfaces`);

    if (lacksInterfaces(interval, rules.routers ?? []))
      warn('these exported flows lack --with router, so the boundaries cannot apply, and all of them count');

    return [...sectionsByMonitor(interval, monitor, warn)].map(([name, own], n) => {
      const head = { monitor: checkMonitorName(name), ...place, duration, intervals: 1 };
      const sections = markBoundaries(own, rules.routers ?? [], onStranger);
      const indexes = new FlowIndexes(lookups);
      // Drops belong to the capture, and must count once when monitors are added up.
      const parts = this.#partsOf(sections, n === 0 ? interval.droppedPackets : 0, lookups, indexes, top);
      const summary = parts
        ? { ...head, parts, pieces: [identityOf(place.time, duration, own)] }
        : { ...head, parts: IDLE_PARTS, repeats: interval.repeats };
      if (!rules.detail) return summary;
      const keepsFlows = rules.detail === 'flows';
      return {
        ...summary,
        detail: detailOf(sections, totalOf(summary), { keepsFlows, lookups, indexes, place, warn }),
      };
    });
  }

  /** Undefined where there was neither a flow nor a drop. */
  #partsOf(
    sections: readonly Section[],
    dropped: number,
    lookups: Lookups,
    indexes: FlowIndexes,
    top?: number,
  ): Summary['parts'] | undefined {
    const onUnknownFlows = (): void => this.#warn('flow counts that overflowed are stored as 0');
    const counted = sections.map((section) => ({ ...section, tables: section.tables.map(countedPart) }));
    const traffic = counted.flatMap((section) => trafficOf(section, lookups, onUnknownFlows, indexes));
    const inner = innerTraffic(sections);
    if (traffic.length === 0 && dropped === 0 && !inner) return undefined;
    const sum = (some: typeof traffic): Counts => some.map(({ total }) => total).reduce(plus, NOTHING);
    const total = entriesOf([
      [WHOLE, sum(traffic)],
      ['ipv6', sum(traffic.filter(({ isIpv6 }) => isIpv6))],
      ['dropped', { ...NOTHING, packets: dropped }],
      ...(inner ? [[INNER, inner] as const] : []),
    ]);
    return partsFrom((part) => (part === 'total' ? total : topEntries(traffic, part, checkTop(top))));
  }

  #warn(message: string): void {
    if (!this.#warned.has(message)) this.#log.warn(message);
    this.#warned.add(message);
  }
}
